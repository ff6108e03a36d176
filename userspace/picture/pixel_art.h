// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/picture.h"

namespace epaper {

/// If the picture is a code or pixel art, scales it as near to `fit` as a whole number of pixels
/// for each module allows. The result is no larger than the display.
std::optional<Picture> in_whole_modules(const Picture& picture, Size display, Fit fit,
                                        std::array<int, 2> focus, Inks inks);

}  // namespace epaper
