// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <random>

#include "base/picture.h"
#include "frame/frame.h"

namespace epaper::e2e {

/// A one-pixel frame, a different mark in each corner, a letter F and a patch of noise: no shift,
/// mirror or turn leaves it unchanged. Seeds differ in the noise, which is under an eighth of it.
Frame test_picture(Size size, Inks palette = inks::black_white, unsigned seed = 0);

/// Black becomes white, and all else black, so that every pixel of `area` changes.
[[nodiscard]] Frame inverted(Frame frame, Rect area);
[[nodiscard]] Frame inverted(const Frame& frame);

/// Fills `area`, which must lie within the frame, with random inks.
void scribble(Frame& frame, Rect area, Inks palette, std::mt19937& random);

/// A rectangle within `size`, of any scale from a pixel to the whole, often at an edge.
Rect random_rect(Size size, std::mt19937& random);

/// What the glass, in native orientation, shows of a frame when it is mounted at `rotation`.
sim::Picture on_glass(const Frame& frame, int rotation = 0);

}  // namespace epaper::e2e
