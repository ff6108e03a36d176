// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper::helper {

/// What a helper program reads. Each defines this, and server.cpp has their main().
OpenDecoder open_served;

}  // namespace epaper::helper
