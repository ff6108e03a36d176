// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "common/error.h"
#include "overlay/overlay.h"

namespace epaper::overlay {

int parse_vcom(std::string_view text) {
    // The driver and the binding have the same range. Labels from 1.15 to 2.59 are known.
    constexpr int kLeastMv = 200;
    constexpr int kMostMv = 2700;

    std::string digits(text);
    std::erase(digits, ' ');
    std::ranges::replace(digits, ',', '.');
    if (digits.ends_with('V') || digits.ends_with('v'))
        digits.pop_back();
    // VCOM is always negative, so the sign tells nothing.
    for (const std::string_view minus : {"-", "\u2212", "\u2013"}) {
        if (digits.starts_with(minus))
            digits.erase(0, minus.size());
    }
    double volts = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, volts, std::chars_format::fixed);
    const double millivolts = std::round(volts * 1000);
    if (error == std::errc() && stop == end && millivolts >= kLeastMv && millivolts <= kMostMv)
        return -static_cast<int>(millivolts);
    throw Error(Exit::Usage,
                fmt::format("--vcom takes the volts that are printed on the panel's ribbon, from "
                            "-{} to -{}, as in -1.78, and not '{}'",
                            kLeastMv / 1000.0, kMostMv / 1000.0, text));
}

}  // namespace epaper::overlay
