// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/picture.h"

// Where a picture goes on the display, and what goes around it.
namespace epaper {

/// The size of the whole picture on the display; with Fit::Cover it overhangs.
Size fitted(Size picture, Size display, Fit fit);

/// 90 if the picture then fills more of the display, or else 0.
int best_turn(Size picture, Size display);

/// Of what a crop cuts off a picture of this size, the percentages that are to its left and above
/// it.
std::array<int, 2> crop_shares(Size whole, const LoadOptions& options);

/// The middle of `area`.
Rect centred(Size size, Rect area);

/// Puts the picture in the middle of `area` on a white display. With `blur`, a blurred and
/// enlarged copy fills the rest of that area.
Picture laid_out(Picture picture, Size display, Rect area, bool blur);

}  // namespace epaper
