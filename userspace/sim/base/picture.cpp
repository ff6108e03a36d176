// SPDX-License-Identifier: LGPL-2.1-or-later
#include "base/picture.h"

#include <fmt/format.h>
#include "panels/inks.h"

namespace epaper::sim {

std::string_view to_string(Color color) {
    return to_string(static_cast<Ink>(color));
}

std::string difference(const Picture& shown, const Picture& expected) {
    if (shown.width != expected.width || shown.height != expected.height) {
        return fmt::format("the glass is {}x{}, the picture {}x{}", shown.width, shown.height,
                           expected.width, expected.height);
    }
    std::size_t count = 0;
    std::size_t first = 0;
    for (std::size_t i = 0; i < shown.pixels.size(); ++i) {
        if (shown.pixels[i] != expected.pixels[i] && count++ == 0)
            first = i;
    }
    if (count == 0)
        return {};
    return fmt::format("{} pixels differ; ({}, {}) is {} instead of {}", count, first % shown.width,
                       first / shown.width, to_string(shown.pixels[first]),
                       to_string(expected.pixels[first]));
}

}  // namespace epaper::sim
