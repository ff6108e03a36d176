// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string_view>

#include "frame/frame.h"

namespace epaper {

/// The orientation, 1 to 8, in EXIF data from its TIFF header on. Broken data is upright.
int exif_orientation(std::string_view exif);

/// The orientation that turns a picture clockwise by 0, 90, 180 or 270 degrees.
int orientation_for_turn(int degrees);

/// How a picture that is stored with this orientation is to be seen.
Picture oriented(Picture picture, int orientation);

}  // namespace epaper
