// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/auto/plane.h"
#include "frame/palette.h"

namespace epaper {

/// An ink, and how strongly it should replace a mix of dots.
struct Solid {
    Ink ink;
    Byte strength;
};

/// The ink that a designer meant by this colour: white for fafafa, red for d32f2f.
Solid solid_for(Rgb colour, const Palette& palette);

}  // namespace epaper
