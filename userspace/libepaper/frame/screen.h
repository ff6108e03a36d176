// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <span>

#include "frame/gamut.h"

namespace epaper {

/// Turns tones into dots of blue noise, mixed from the inks' real colours.
class Screen {
public:
    /// `palette` and `curve` must outlive it.
    Screen(const Palette& palette, Inks glass, const Curve& curve);

    /// Writes the inks for a part of row `y` that starts at `x`.
    void put(std::span<const Rgb> colours, int x, int y, Ink* inks);

private:
    Mix mix_of(Rgb colour);
    Ink pick(const Mix& mix, float threshold) const;

    const Palette& palette_;
    const Curve& curve_;
    std::optional<Gamut> gamut_;
    std::vector<Ink> by_lightness_;
};

}  // namespace epaper
