// SPDX-License-Identifier: LGPL-2.1-or-later
// What the families' descriptions share.
#pragma once

#include "waveform/format.h"

namespace epaper::waveform {

std::span<const Format> solomon_formats();
std::span<const Format> ultrachip_formats();

/// A minute at 50 Hz.
inline constexpr int counted_frames = 3000;

inline constexpr GreyCodes ones_are_black{3, 2, 1, 0};
inline constexpr GreyCodes ones_are_white{0, 1, 2, 3};

constexpr Range only(int code, int value) {
    return {code, code, value, 0};
}

/// Takes a phase's level from a byte that holds all four.
inline Level packed_level(unsigned levels, std::size_t phase) {
    return static_cast<Level>((levels >> (6 - 2 * phase)) & 3);
}

}  // namespace epaper::waveform
