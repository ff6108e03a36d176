// SPDX-License-Identifier: LGPL-2.1-or-later
// The options that describe a panel and its wiring, which overlay and setup share.
#pragma once

#include <optional>
#include <string>

#include "cli/command.h"
#include "overlay/overlay.h"

namespace epaper {

/// What the parser can store goes straight into `spec`, and the rest waits here as it was typed.
struct OverlayArgs {
    overlay::Spec spec;
    std::string panel;
    std::string board;
    std::string dc, reset, busy, power, front_light;
    std::string cs_gpios;
    std::string chip_selects;
    std::string vcom;
    std::string pinctrl;
    std::optional<int> width;
    std::optional<int> height;
    std::string colors;
};

/// Declares --panel and --board, --rotation, and the next two groups.
void add_overlay_options(cli::Command& command, OverlayArgs& args);
void add_wiring_options(cli::Command& command, OverlayArgs& args);
void add_glass_options(cli::Command& command, OverlayArgs& args);

/// With the board's presets filled in. Throws Error, naming the option that is wrong.
overlay::Spec spec_of(const OverlayArgs& args);

}  // namespace epaper
