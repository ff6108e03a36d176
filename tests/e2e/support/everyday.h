// SPDX-License-Identifier: GPL-2.0-only
// For the benchmark: what people do with a panel all day, at the default settings.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <vector>

#include "support/rig.h"

namespace epaper::e2e {

inline constexpr long kClockTickLimit = 600;
inline constexpr std::array kClockPanels{"waa0290a2aaa8nxxx000", "gdeq0426t82", "gdey075t7",
                                         "gdey075t7,supply"};

/// Two patches of 40x24 pixels, in opposite corners.
std::vector<Rect> clock_fields(Size size);

/// Shows a picture on each panel, then inverts `fields` of it `ticks` times, calling `pause` before
/// each. Returns each panel's refreshes after the first. Throws if a picture is wrong.
std::vector<std::vector<Report::Refresh>> tick(std::deque<Rig>& rigs,
                                               std::vector<Rect> (*fields)(Size), int ticks,
                                               const std::function<void()>& pause);

}  // namespace epaper::e2e
