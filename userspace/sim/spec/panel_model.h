// SPDX-License-Identifier: LGPL-2.1-or-later
// A panel as the simulator knows it, which is more than its users do.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "panels/panels.h"

namespace epaper::sim {

/// How the glass is wired, and what its OTP holds.
struct Insides {
    int source_offset = 0;  ///< the source pin of the first column
    bool x_reversed = false;
    bool y_reversed = false;
    int gate_order = 0;          ///< the GD and SM bits of Solomon command 01 that suit its gates
    std::string_view presets{};  ///< what OTP puts in registers at a reset: "21:0080 50:87"
    int max_celsius = 50;        ///< the top of its rated range
    std::array<int, all_modes.size()> slots{};
    GreyCodes grey_codes{};
    // What an IT8951's firmware holds
    std::string_view lut_version{};
    int a2_mode = 0;
    std::uint32_t buffer_address = 0;
    bool aligns_one_bit = false;  ///< one-bit areas must be multiples of 32 pixels
    /// Of proven drivers on this glass: paths below EPAPER_TEST_DATA, separated by spaces.
    std::string_view recordings{};

    /// The forced temperature that selects a mode, or 0 if something else does.
    int slot(Mode mode) const { return slots.at(static_cast<std::size_t>(mode)); }
    int& slot(Mode mode) { return slots.at(static_cast<std::size_t>(mode)); }
};

struct PanelModel : Panel, Insides {};

/// For one of panels().
PanelModel model_of(const Panel& panel);

struct ListedInsides {
    std::string_view panel;
    Insides insides;
};

std::span<const ListedInsides> panel_insides();

}  // namespace epaper::sim
