// SPDX-License-Identifier: GPL-2.0-only
// The ink: a voltage moves it at a steady rate until it meets black or white.
#pragma once

#include <algorithm>
#include <cstdint>

#include "model/picture.h"

namespace epaper::sim {

/// The state of one pixel: its lightness from 0 to kWhiteInk, or kRedInk.
using Ink = std::uint8_t;

/// 8 frames at 15 V, in steps of half a volt for one frame. The shortest black/white tables in
/// use drive for 8 frames, and grey tables stop after about 3 and 5.
inline constexpr Ink kWhiteInk = 240;
inline constexpr Ink kRedInk = 255;

constexpr Ink ink_of(Color color) {
    return color == Color::red ? kRedInk : static_cast<int>(color) * kWhiteInk / 3;
}

constexpr Color color_of(Ink ink) {
    constexpr int step = kWhiteInk / 3;
    return ink == kRedInk ? Color::red : static_cast<Color>((ink + step / 2 - 1) / step);
}

/// What a waveform does to a pixel. Any chain of pulses reduces to one shift between two limits.
class Drive {
public:
    /// Leaves the pixel alone.
    Drive() = default;

    /// Ends at `color` from any start.
    static Drive to(Color color) {
        const int ink = color == Color::red ? 0 : ink_of(color);
        return {0, ink, ink, color == Color::red};
    }

    /// Positive voltages darken.
    static Drive pulse(int millivolts, int frames) {
        const int shift = -millivolts * frames / 500;
        if (shift == 0)
            return {};
        return {shift, std::clamp<int>(shift, 0, kWhiteInk),
                std::clamp<int>(kWhiteInk + shift, 0, kWhiteInk), false};
    }

    Drive then(const Drive& next) const {
        if (!next.moves_)
            return *this;
        return {shift_ + next.shift_, next.move(low_), next.move(high_), next.red_};
    }

    Drive times(int count) const {
        Drive all;
        for (int i = 0; i < count && moves_; ++i)
            all = all.then(*this);
        return all;
    }

    Ink operator()(Ink ink) const {
        if (!moves_)
            return ink;
        return red_ ? kRedInk : move(ink == kRedInk ? 0 : ink);
    }

    bool moves() const { return moves_; }
    /// Whether the colour that it leaves is the same from any start.
    bool absolute() const { return color_of((*this)(0)) == color_of((*this)(kWhiteInk)); }
    bool operator==(const Drive&) const = default;

private:
    Drive(int shift, int low, int high, bool red)
        : shift_(low == high ? 0 : shift), low_(low), high_(high), red_(red), moves_(true) {}

    int move(int ink) const { return std::clamp(ink + shift_, low_, high_); }

    int shift_ = 0;
    int low_ = 0;
    int high_ = kWhiteInk;
    bool red_ = false;
    bool moves_ = false;
};

}  // namespace epaper::sim
