// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>

#include "panels/panels.h"

namespace epaper {

/// The driver begins each picture from a reset, sends the seller's commands in their order, and
/// takes no waveform file. Glass with a mode from a file is driven as on the UC8179 instead.
inline bool follows_list(const Panel& panel) {
    const auto from_file = [&](Mode mode) { return panel.waveform(mode).from_file; };
    return info(panel.controller).sellers_sequence && std::ranges::none_of(all_modes, from_file);
}

}  // namespace epaper
