// SPDX-License-Identifier: LGPL-2.1-or-later
// Pictures to dither, and measures of the result.
#pragma once

#include "frame/dither.h"
#include "frame/gamut.h"
#include "tests/support.h"

namespace epaper {

constexpr Rgb hex(unsigned colour) {
    return {static_cast<std::uint8_t>(colour >> 16), static_cast<std::uint8_t>(colour >> 8),
            static_cast<std::uint8_t>(colour)};
}

void paint(Picture& picture, Rect area, Rgb colour);
void paste(Picture& picture, int left, int top, const Picture& part);

/// Waves between two colours, with grain.
Picture scene(Size size, Rgb dark, Rgb light, unsigned seed = 1);
/// Cards with rows of small glyphs.
Picture seeded_page(Size size, unsigned seed);
/// Bars of many widths and a line, on a grid.
Picture seeded_chart(Size size, unsigned seed);
Picture seeded_photograph(Size size, unsigned seed);

double share_in(const Frame& frame, Rect area, Ink ink);
/// The luminance of the inks as they look, from 0 for black to 1 for white.
double light_in(const Frame& frame, Rect area, Inks glass);
/// CIE L*.
double lightness_of(double light);

}  // namespace epaper
