// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

// libvips reads BMP only through ImageMagick, which small systems leave out.
namespace epaper {

bool is_bmp(std::string_view start);

/// Decodes 1 to 32 bits a pixel, plain, run-length coded or with bit fields.
/// Throws Error with Exit::BadInput, naming the fault.
OpenDecoder open_bmp;

}  // namespace epaper
