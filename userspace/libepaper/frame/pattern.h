// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/frame.h"

namespace epaper {

/// A one-pixel frame, scales along the top and left edges, one to four dots in the corners
/// (clockwise from top left) and a letter F: any shift, mirror or turn shows.
Frame ruler_pattern(Size size);

/// Squares of `cell` pixels, black at the top left. Small ones load the booster hardest.
Frame checkerboard_pattern(Size size, int cell);

/// One upright bar for each ink, from black on the left to white on the right.
Frame bars_pattern(Size size, Inks palette);

}  // namespace epaper
