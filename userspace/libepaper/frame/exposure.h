// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame/frame.h"
#include "frame/palette.h"

namespace epaper {

/// The factor by which a dark scene's light must grow to be made out on paper. It is 1 for any
/// other picture, a dark theme included. The corners, where clocks and captions go, do not count.
float gain_for(const Picture& picture, const Palette& palette);

/// `curve` with that gain in the shadows, and with the palest tones made white.
Curve exposed(Curve curve, float gain);

}  // namespace epaper
