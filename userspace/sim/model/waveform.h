// SPDX-License-Identifier: GPL-2.0-only
// Waveforms, from OTP or from the LUT registers, reduced to what they do to the ink.
#pragma once

#include <array>
#include <optional>

#include "model/glass.h"
#include "model/log.h"

namespace epaper::sim {

/// Its codes are 2 x old + new, with 1 for white; on three-colour glass, 2 x red + white.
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
    int second_mv = 0;  ///< VSH2 or VDHR
    bool second_is_red = false;

    Drive pulse(int level, int frames) const;
};

/// The waveform that OTP holds for a temperature, if it holds one.
std::optional<Waveform> otp_waveform(const Spec& spec, Temperature temperature, bool differential);

/// `lut` is the whole register of command 32.
Waveform solomon_waveform(Controller controller, Bytes lut, const Levels& levels);

struct PlayedTable {
    Drive drive;
    int frames = 0;
};
/// Plays one of the UC8179's tables, in groups of 6 bytes.
PlayedTable uc8179_table(Bytes table, const Levels& levels);

/// A table does not say what it is for, so its kind follows from what it does.
Waveform register_waveform(const Drives& drives, Time duration);

}  // namespace epaper::sim
