// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string_view>

#include "frame/frame.h"

// libvips reads BMP only through ImageMagick, which small systems leave out.
namespace epaper {

inline constexpr std::size_t kBmpSignatureSize = 18;

bool is_bmp(std::string_view start);

/// Decodes 1 to 32 bits a pixel, plain, run-length coded or with bit fields, onto white.
/// Throws Error with Exit::BadInput, naming the fault.
Picture decode_bmp(std::string_view file);

}  // namespace epaper
