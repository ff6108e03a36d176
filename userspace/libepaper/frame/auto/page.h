// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/auto/plane.h"

namespace epaper {

/// What lies around each pixel, further off than a tile's margin reaches.
class Surroundings {
public:
    struct Tile {
        /// Of the luma within about 30 pixels.
        Plane mean;
        /// How much it is like a page and unlike a photograph, as a strength for solid fills.
        Plane for_fills;
        /// Likewise. Strokes need less evidence, since they are evidence themselves.
        Plane for_strokes;
    };

    explicit Surroundings(const Grid<Byte>& luma);

    /// For the tile whose `luma` starts at (`left`, `top`), which are even.
    Tile of(int left, int top, const Plane& luma) const;

private:
    /// These have half the picture's resolution.
    Grid<Byte> mean_{{}, 0};
    Grid<Byte> score_{{}, 0};
};

}  // namespace epaper
