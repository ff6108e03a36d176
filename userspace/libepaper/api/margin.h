// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>
#include <array>

#include "common/error.h"
#include "common/values.h"

namespace epaper::api {

/// Top, right, bottom and left, from one number or four. Throws Error, which starts with `label`.
inline std::array<int, 4> parse_margins(const std::string& label, const std::string& value) {
    constexpr int kMostPixels = 10000;
    const auto commas = std::ranges::count(value, ',');
    if (commas != 0 && commas != 3)
        throw Error(
            Exit::Usage,
            label + ": '" + value + "' is neither one width nor four, as in TOP,RIGHT,BOTTOM,LEFT");
    std::array<int, 4> widths{};
    std::size_t at = 0;
    for (int& width : widths) {
        const std::size_t end = value.find(',', at);
        const std::size_t start = std::min(value.find_first_not_of(' ', at), value.size());
        width = static_cast<int>(
            checked_number(label, value.substr(start, end - start), true, 0, kMostPixels));
        at = commas ? end + 1 : 0;
    }
    return widths;
}

}  // namespace epaper::api
