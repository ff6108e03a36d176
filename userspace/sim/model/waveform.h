// SPDX-License-Identifier: LGPL-2.1-or-later
// Waveforms, from OTP or from the LUT registers, reduced to what they do to the ink.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "model/glass.h"
#include "model/log.h"

namespace epaper::sim {

/// Its codes are 2 x old + new, with 1 for white; on three-colour glass, 2 x colour + white.
struct Waveform {
    Mode kind = Mode::full;
    Drives drives;
    Time duration{};
    bool from_registers = false;
    std::optional<Temperature> temperature;
};

/// The three source levels of a LUT, after ground.
struct Levels {
    int high_mv = 0;
    int low_mv = 0;
    int second_mv = 0;                ///< VSH2 or VDHR
    std::optional<Color> second_ink;  ///< the one that this level brings up

    Drive pulse(int level, int frames) const;
};

/// Unset unless the glass has exactly three inks.
std::optional<Color> third_ink(const PanelModel& panel);

/// The waveform that OTP is known to hold for a temperature.
std::optional<Mode> otp_mode(const Spec& spec, Temperature temperature, bool differential);
/// What a chip that always finds a waveform takes where otp_mode() has none.
Mode enclosing_mode(const PanelModel& panel, Temperature temperature);
Waveform stored_waveform(const PanelModel& panel, Mode kind, Temperature temperature);
std::string to_string(Temperature temperature);

/// A byte of a LUT holds the levels of four phases, the first at the top.
constexpr int phase_level(std::uint8_t choice, int phase) {
    return choice >> (6 - 2 * phase) & 3;
}

struct PlayedTable {
    Drive drive;
    int frames = 0;

    /// Adds four phases, `count` times over.
    void play_group(std::uint8_t choice, Bytes lengths, int count, const Levels& levels);
};

/// A table does not say what it is for, so its kind follows from what it does.
Waveform register_waveform(const Drives& drives, Time duration);

}  // namespace epaper::sim
