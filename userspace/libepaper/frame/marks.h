// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame/regions.h"

namespace epaper {

/// What a pixel near an even area turns out to be, once antialiasing and noise are set aside.
struct Mark {
    enum class Kind : std::uint8_t { Tone, Fill, Stroke };

    Kind kind;
    /// The pixel's own, the fill's or the stroke's.
    Rgb colour;
    /// Whether a stroke lies on dots, among which it needs an outline to be read.
    bool outlined = false;
};

/// Tells text and lines from the edges of areas, from JPEG's ringing and from detail in a sky.
class Marks {
public:
    /// The first three must outlive it. In a `scene`, faint shapes are tones even on a fill.
    Marks(const Picture& picture, const Regions& regions, const Solids& solids, bool scene)
        : picture_(picture), regions_(regions), solids_(solids), scene_(scene) {}

    /// Less contrast with the ground is never a mark.
    static constexpr int kLeastContrast = 8;

    /// For a pixel that has a ground, at least that contrast, and is no part of a photograph.
    Mark at(int x, int y);

private:
    std::optional<Ground> area_beyond(int x, int y, const Contrast& peak) const;
    bool is_noise(int x, int y, int peak);
    bool is_on_rule(int x, int y) const;

    const Picture& picture_;
    const Regions& regions_;
    const Solids& solids_;
    bool scene_;
    /// The strongest contrast within the reach of JPEG's ringing; 0 where the picture is clean.
    std::optional<Plane> ringing_;
};

}  // namespace epaper
