// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <epaper/panels.h>

#include <chrono>
#include <cstdint>
#include <optional>

namespace epaper::sim {

using Time = std::chrono::nanoseconds;

/// What a Solomon controller does with its planes after a refresh in display mode 2.
enum class Planes : std::uint8_t { keep, copy, swap };

/// From RAM to picture, as a recording's header gives it. Registers do not alter it.
struct Mapping {
    int first_column = 0;
    bool x_reversed = false;
    bool y_reversed = false;  ///< the top row is the highest RAM row in use
};

/// One module: a controller, the contents of its OTP, and the glass bonded to it.
struct Spec {
    Panel panel;
    /// Unset: they swap if the driver turns ping-pong on, and are kept otherwise.
    std::optional<Planes> planes;
    bool planes_after_full = false;  ///< `planes` applies to display mode 1 as well
    /// Set for a replay. A recording says too little about its glass to blame the driver, so that
    /// glass has every waveform, and liberties that cannot spoil the picture are only notes.
    std::optional<Mapping> recorded;
    bool bilevel = false;  ///< the ink settles to black or white after each refresh

    bool lenient() const { return recorded.has_value(); }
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
