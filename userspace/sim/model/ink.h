// SPDX-License-Identifier: LGPL-2.1-or-later
// The ink: a voltage moves it at a steady rate until it meets black or white.
#pragma once

#include <algorithm>
#include <cstdint>

#include "base/picture.h"
#include "panels/inks.h"

namespace epaper::sim {

/// The state of one pixel: its lightness from 0 to kWhiteShade, or above that a coloured ink.
using Shade = std::uint8_t;

/// 8 frames at 15 V, in steps of half a volt for one frame. The shortest black/white tables in
/// use drive for 8 frames, and grey tables stop after about 3 and 5.
inline constexpr Shade kWhiteShade = 240;

constexpr bool is_coloured(Shade shade) {
    return shade > kWhiteShade;
}

constexpr Shade shade_of(Color color) {
    const auto ink = static_cast<Ink>(color);
    return is_grey(ink) ? rgb_of(ink)[0] * kWhiteShade / 255 : kWhiteShade + static_cast<int>(ink);
}

constexpr Color color_of(Shade shade) {
    constexpr int step = kWhiteShade / 3;
    return static_cast<Color>(is_coloured(shade) ? shade - kWhiteShade
                                                 : (shade + step / 2 - 1) / step);
}

/// What a waveform does to a pixel. Any chain of pulses reduces to one shift between two limits.
class Drive {
public:
    /// Leaves the pixel alone.
    Drive() = default;

    /// Ends at `color` from any start.
    static Drive to(Color color) {
        const Shade shade = shade_of(color);
        return is_coloured(shade) ? Drive(0, 0, 0, shade) : Drive(0, shade, shade, 0);
    }

    /// Positive voltages darken.
    static Drive pulse(int millivolts, int frames) {
        const int shift = -millivolts * frames / 500;
        if (shift == 0)
            return {};
        return {shift, std::clamp<int>(shift, 0, kWhiteShade),
                std::clamp<int>(kWhiteShade + shift, 0, kWhiteShade), 0};
    }

    Drive then(const Drive& next) const {
        if (!next.moves_)
            return *this;
        return {shift_ + next.shift_, next.move(low_), next.move(high_), next.colour_};
    }

    Drive times(int count) const {
        Drive all;
        for (int i = 0; i < count && moves_; ++i)
            all = all.then(*this);
        return all;
    }

    Shade operator()(Shade shade) const {
        if (!moves_)
            return shade;
        return colour_ ? colour_ : move(is_coloured(shade) ? 0 : shade);
    }

    bool moves() const { return moves_; }
    /// Whether the colour that it leaves is the same from any start.
    bool absolute() const { return color_of((*this)(0)) == color_of((*this)(kWhiteShade)); }
    bool operator==(const Drive&) const = default;

private:
    Drive(int shift, int low, int high, Shade colour)
        : shift_(low == high ? 0 : shift), low_(low), high_(high), colour_(colour), moves_(true) {}

    int move(int shade) const { return std::clamp(shade + shift_, low_, high_); }

    int shift_ = 0;
    int low_ = 0;
    int high_ = kWhiteShade;
    Shade colour_ = 0;  ///< the coloured ink that it ends on, if any
    bool moves_ = false;
};

}  // namespace epaper::sim
