// SPDX-License-Identifier: LGPL-2.1-or-later
// What else in a Raspberry Pi's boot configuration wants the panel's bus or pins.
#pragma once

#include <string>
#include <vector>

#include "overlay/overlay.h"
#include "setup/config.h"

namespace epaper::setup {

/// Other hardware in the way is for the user to decide on, since it may be the Pi's only network.
/// Each is a sentence that names the line.
struct Conflicts {
    std::vector<std::string> certain;
    /// Under a filter, or judged from no more than a parameter's name.
    std::vector<std::string> possible;
};

/// Comments out the lines that only arrange the bus, and do so against the panel. Returns the rest.
/// The configuration must load our overlay already.
Conflicts resolve_conflicts(Config& config, const overlay::Spec& spec);

}  // namespace epaper::setup
