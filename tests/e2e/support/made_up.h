// SPDX-License-Identifier: GPL-2.0-only
// What the families' made-up tables share.
#pragma once

#include <algorithm>

#include "waveform/voltages.h"

namespace epaper::e2e {

/// One group of four phases: the first darkens, and the others lighten. The simulated ink goes
/// from black to white in 8 frames, and passes the greys after 3 and 5.
struct Group {
    std::array<std::uint8_t, 4> frames;
    /// Two bits a phase, for each pixel code: 2 x old bit + new bit.
    std::array<std::uint8_t, 4> levels;
    /// The glass has a colour, which the family's writer has to drive.
    bool coloured = false;
};

inline constexpr std::uint8_t kToBlack = 0b01'00'00'00;
inline constexpr std::uint8_t kViaBlackToDark = 0b01'10'00'00;
inline constexpr std::uint8_t kViaBlackToLight = 0b01'10'10'00;
inline constexpr std::uint8_t kViaBlackToWhite = 0b01'10'10'10;
inline constexpr std::uint8_t kToWhite = 0b00'10'10'10;

inline void place(waveform::Bytes& lut, std::size_t at, const waveform::Bytes& bytes) {
    std::ranges::copy(bytes, &lut.at(at));
}

/// These fill a record's zeroed LUT and its registers. They return false for another family.
bool made_up_solomon(waveform::Record& record, Controller controller, const Group& group);
bool made_up_ultrachip(waveform::Record& record, Controller controller, const Group& group);

}  // namespace epaper::e2e
