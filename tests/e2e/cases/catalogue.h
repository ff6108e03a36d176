// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <algorithm>

#include "support/testing.h"

namespace epaper::e2e {

/// The driver begins each picture from a reset, and sends the seller's commands in their order.
inline bool follows_list(const Panel& panel) {
    const auto from_file = [&](Mode mode) { return panel.waveform(mode).from_file; };
    return info(panel.controller).sellers_sequence && std::ranges::none_of(all_modes, from_file);
}

/// The driver agrees with the userspace table about the panel, and draws all its inks exactly.
void expect_first_picture(Rig& rig);

}  // namespace epaper::e2e
