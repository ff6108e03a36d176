// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <utility>

#include "frame/palette.h"

namespace epaper {

/// The colours that real inks can mix, relative to the paper's black and white.
///
/// A mix has black, white and at most two inks that are neighbours in hue. So grey has no colour
/// in it, and a hue stays near the truth even where the inks differ from their estimates.
class Gamut {
public:
    /// `glass` is all that the panel has, which tells how the palette's inks look.
    Gamut(const Palette& palette, Inks glass, const Curve& curve);

    /// The mix that reflects this colour's light, or else the one that looks closest.
    Mix mix_of(Rgb colour);

private:
    /// Mixes are solved at the nodes of a grid, when first needed, and interpolated between them.
    static constexpr int kStep = 16;
    static constexpr int kNodes = 256 / kStep + 1;

    const Mix& node(int index);
    std::optional<Mix> inside(const Light& wanted) const;
    Mix closest(const Light& wanted) const;

    Curve curve_;
    /// How far each code's light lies from the node below it towards the next.
    Curve fraction_{};
    /// The palette's colours, then white, then black.
    std::vector<Light> inks_;
    std::vector<std::pair<std::size_t, std::size_t>> neighbours_;
    std::vector<std::array<std::size_t, 3>> faces_;
    std::vector<std::optional<Mix>> nodes_;
};

}  // namespace epaper
