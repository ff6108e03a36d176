// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdio>

#include "picture/image.h"

// libvips stops reading a JPEG file at the last row, but damage in the middle often shows only as
// bytes left over after it. So the pixels come from libjpeg, and the metadata from libvips.
namespace epaper {

/// Decodes the whole file, reduced by the largest power of two, up to 8, that `scale` allows.
/// The result is grey, RGB or CMYK. Unless `salvage` is set, corrupt data throws Error.
vips::Image decode_jpeg(std::FILE* file, double scale, bool salvage);

}  // namespace epaper
