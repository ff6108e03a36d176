// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>

#include "frame/auto/plane.h"
#include "frame/palette.h"

namespace epaper {

/// The screen for fine greys. A pixel takes one of the two levels that it lies between: by blue
/// noise in a photograph, and the nearer one on a page.
class Ladder {
public:
    explicit Ladder(const Palette& palette);

    /// Inks the part of row `y` that starts at `left`. `flat` is how much each pixel is on a page.
    void put(const Byte* luma, const Byte* flat, int left, int y, std::span<Ink> part) const;

private:
    struct Step {
        std::array<Ink, 2> inks;
        /// How many of the noise's levels take the lighter ink.
        std::int16_t lighter;
    };

    /// For each luma.
    std::array<Step, 256> steps_{};
};

}  // namespace epaper
