// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame/palette.h"

namespace epaper {

/// Picks single inks for what must not be a mix of dots: pages, signal colours and strokes.
class Solids {
public:
    /// Both must outlive it.
    Solids(const Palette& palette, const Curve& curve) : palette_(palette), curve_(curve) {}

    /// The coloured ink that a person would name on seeing this colour.
    std::optional<Ink> named(Rgb colour) const;

    /// The ink for a flat area of this colour, if one is close enough.
    std::optional<Ink> for_fill(Rgb colour) const;

    /// The ink that sets off a stroke from its ground. The colour may be paled by antialiasing.
    Ink for_stroke(Rgb colour, Rgb ground) const;

private:
    const Palette& palette_;
    const Curve& curve_;
};

}  // namespace epaper
