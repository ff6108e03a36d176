// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <string_view>

#include "frame/frame.h"

namespace epaper {

/// A number in the first directory of a TIFF file or of EXIF data; for a list, its offset.
std::optional<std::uint32_t> tiff_tag(std::string_view exif, unsigned tag);

/// The orientation, 1 to 8, in EXIF data from its TIFF header on. Broken data is upright.
int exif_orientation(std::string_view exif);

/// The orientation that turns a picture clockwise by 0, 90, 180 or 270 degrees.
int orientation_for_turn(int degrees);

/// How a picture that is stored with this orientation is to be seen.
Picture oriented(Picture picture, int orientation);

}  // namespace epaper
