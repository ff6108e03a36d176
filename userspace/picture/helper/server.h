// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "picture/decoder.h"

namespace epaper::helper {

/// What a helper program reads. Each defines this, and server.cpp has their main().
OpenDecoder open_served;

}  // namespace epaper::helper
