// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/formats/image.h"

namespace epaper {

/// Any depth and colour space to 8-bit grey or RGB, with transparency blended onto `backdrop`.
/// A profile for those stays attached.
vips::Image to_opaque_8_bit(vips::Image image, std::uint8_t backdrop);

}  // namespace epaper
