// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/palette.h"

namespace epaper {

/// The colours that real inks can mix, relative to the paper's black and white.
///
/// A mix has black, white and at most two inks that are neighbours in hue. So grey has no colour
/// in it, and a hue stays near the truth even where the inks differ from their estimates.
class Gamut {
public:
    Gamut(const Palette& palette, const Appearance& looks);

    /// The mix that reflects this light. A colour beyond the inks' reach keeps its hue, and gives
    /// up some lightness and some chroma, so that its shades stay apart.
    Mix mix_of(const Light& light) const;

private:
    /// Light as its luminance, and as a point in the plane of hues, where grey is the origin.
    struct Colour {
        explicit Colour(const Light& light);

        float luminance;
        float x;
        float y;
    };

    /// The shares of the coloured inks that give the colour's chroma, even if they exceed 1.
    Mix chroma_of(const Colour& wanted) const;

    /// In the order of Palette::colours().
    std::vector<Colour> inks_;
    std::vector<std::size_t> by_hue_;
};

}  // namespace epaper
