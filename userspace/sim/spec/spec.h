// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "spec/panel_model.h"

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace epaper::sim {

using Time = std::chrono::nanoseconds;

/// What a Solomon controller does with its planes after a refresh in display mode 2. `swap`
/// exchanges their contents. `ping_pong` exchanges which RAM commands 24 and 26 reach, and a reset
/// or a refresh in mode 1 undoes that.
enum class Planes : std::uint8_t { keep, copy, swap, ping_pong };

/// From RAM to picture, as a recording's header gives it. Registers do not alter it.
struct Mapping {
    int first_column = 0;
    bool x_reversed = false;
    bool y_reversed = false;  ///< the top row is the highest RAM row in use
};

/// One module: a controller, the contents of its OTP, and the glass bonded to it.
struct Spec {
    PanelModel panel;
    /// Unset: they are kept, unless the driver turns ping-pong on.
    std::optional<Planes> planes;
    bool planes_after_full = false;  ///< `planes` applies to display mode 1 as well
    /// The traffic is a recording's, so liberties that cannot spoil the picture are only notes.
    bool replay = false;
    /// Set where only a recording's header describes the glass. That says too little to blame the
    /// driver, so such glass has every waveform.
    std::optional<Mapping> recorded;
    std::string presets;            ///< from a header, in the form of the panel's own
    bool bilevel = false;           ///< the ink settles to black or white after each refresh
    bool keeps_registers = false;   ///< a pulse on the reset line leaves them as they are
    bool glass_loop = true;         ///< a conductor round the edge lets the chip test the glass
    bool ready_in_refresh = false;  ///< HRDY stays high, and only a register tells the end
    int vcom_mv = 1780;             ///< below zero, as printed on the ribbon of an IT8951's glass
    bool busy_after_off = false;  ///< BUSY stays active after power-off, until power-on or a reset
};

/// What the sensors and self-tests find.
struct Conditions {
    double internal_celsius = 23;
    std::optional<double> external_celsius;  ///< unset if no I2C sensor is fitted
    int supply_mv = 3300;
    bool booster_works = true;
    bool glass_intact = true;
};

}  // namespace epaper::sim
