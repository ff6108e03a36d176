// SPDX-License-Identifier: GPL-2.0-only
// For the benchmark: what a refresh costs. kunit/epaper_traffic_test.c asserts the same limits.
#pragma once

#include <array>
#include <string>

#include "support/rig.h"

namespace epaper::e2e {

/// The change that the peers' recordings make.
inline constexpr Rect kSmallChange{16, 72, 40, 24};
inline constexpr long kFixedDelayLimitUs = 1000;
inline constexpr long kPlaneLimit = 8;

struct ByteTarget {
    const char* name;
    const char* panel;
    bool small_change;  ///< or else the first refresh after probe
    long bytes;
    long gxepd2;
    long waveshare;
};

inline constexpr std::array kByteTargets{
    ByteTarget{"small change, SSD1680 128x296", "waa0290a2aaa8nxxx000", true, 280, 290, 4933},
    ByteTarget{"small change, SSD1677 800x480", "gdeq0426t82", true, 290, 441, 48029},
    ByteTarget{"small change, UC8179 800x480", "gdey075t7", true, 144, 144, 48017},
    ByteTarget{"full from cold, 152x296 three-colour, no red", "kd027qvfsn008", false, 5750, 11293,
               11251},
    ByteTarget{"full from cold, SSD1677 800x480", "gdeq0426t82", false, 48150, 192082, 96005},
};

struct Cost {
    long bytes = 0;
    long fixed_delay_us = 0;
};

/// Throws unless the refresh is of the expected kind and leaves the right picture.
Cost measure(const ByteTarget& target);

/// The driver's frame and transfer buffers, in packed planes of the panel's size.
double memory_in_planes(const Rig& rig);

}  // namespace epaper::e2e
