// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame/auto/plane.h"

namespace epaper {

/// How much each part of a picture is like a page and unlike a photograph, as a strength.
class Pageness {
public:
    explicit Pageness(const Grid<Byte>& luma);

    /// For the tile whose `luma` starts at (`left`, `top`), which are even.
    Plane for_fills(int left, int top, const Plane& luma) const;
    /// Likewise. Strokes need less evidence, since they are evidence themselves.
    Plane for_strokes(int left, int top, const Plane& luma) const;

private:
    /// The score has half the picture's resolution.
    Plane::Stock stock_;
    Plane score_;
};

}  // namespace epaper
