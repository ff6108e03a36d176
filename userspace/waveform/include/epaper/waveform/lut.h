// SPDX-License-Identifier: GPL-2.0-only
// Register LUTs, unpacked into what each output does and for how long.
#pragma once

#include "epaper/waveform/record.h"

namespace epaper::waveform {

/// The two-bit level codes, which both families share.
enum class Level : std::uint8_t { ground, high, low, second_high };

struct Timing {
    int group;
    /// 'A' to 'D'.
    char phase;
    int frames;
    /// How often the phase runs, with every repeat counted.
    int runs;

    bool operator==(const Timing&) const = default;
};

/// One output's phases, without those that are skipped.
struct Track {
    enum class Drives : std::uint8_t { pixels, vcom, border };

    Drives drives = Drives::pixels;
    std::vector<Timing> timing{};
    /// One for each entry of timing.
    std::vector<Level> levels{};

    [[nodiscard]] int frames() const;
    [[nodiscard]] int frames_at(Level level) const;
};

/// In register order: LUT0 to LUT3 and VCOM (Solomon), or commands 20 to 25 (UC8179).
/// Empty for the SSD1683, whose layout is unconfirmed. The LUT must have the controller's size.
std::vector<Track> unpack(Controller controller, const Bytes& lut);

/// The length of the longest track.
int total_frames(const std::vector<Track>& tracks);

/// The frame-rate code of one group of an SSD1680, SSD1681 or SSD1677 LUT.
int solomon_rate_code(Controller controller, const Bytes& lut, int group);

}  // namespace epaper::waveform
