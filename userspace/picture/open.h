// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "picture/decoder.h"

namespace epaper {

/// Chooses the decoder by the input's content.
OpenDecoder open_picture;

}  // namespace epaper
