// SPDX-License-Identifier: LGPL-2.1-or-later
// The one place that knows American spellings. Names and values are compared through it.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace epaper {

inline std::string british(std::string_view text) {
    constexpr std::pair<std::string_view, std::string_view> kWords[] = {
        {"color", "colour"}, {"gray", "grey"}, {"center", "centre"}};
    std::string result(text);
    for (const auto& [theirs, ours] : kWords)
        for (auto at = result.find(theirs); at != result.npos; at = result.find(theirs, at))
            result.replace(at, theirs.size(), ours);
    return result;
}

/// Whether they are equal but for such spellings.
inline bool same_word(std::string_view a, std::string_view b) {
    return british(a) == british(b);
}

}  // namespace epaper
