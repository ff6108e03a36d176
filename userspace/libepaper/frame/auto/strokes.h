// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/auto/plane.h"

namespace epaper {

/// The strengths with which pixels are to do without their light inks, or their dark ones.
struct Strokes {
    /// How far beyond a pixel its surroundings matter.
    static constexpr int kReach = 18;

    Plane darken;
    Plane lighten;
    /// How far a pixel is stroke or paper, and not a coloured ground that must keep its colour.
    Plane pure;
};

/// Makes text and lines solid and clears the dots beside them, as far as `page` allows.
Strokes find_strokes(const Plane& luma, const Plane& mean, const Plane& page);

}  // namespace epaper
