// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "picture/image.h"

// Colour is brought to sRGB in two steps, so that the costly one runs on the scaled picture.
namespace epaper {

/// Any depth and colour space to 8-bit grey or RGB, with transparency blended onto white.
vips::Image to_opaque_8_bit(vips::Image image);

/// The result of to_opaque_8_bit() to three sRGB bands, through its embedded profile if it has one.
vips::Image to_srgb(vips::Image image);

}  // namespace epaper
