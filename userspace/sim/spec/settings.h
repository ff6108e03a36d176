// SPDX-License-Identifier: LGPL-2.1-or-later
// Lists such as "name,key=value,flag", as `attach`, `set` and `fault` take them.
#pragma once

#include "common/error.h"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"

namespace epaper::sim {

/// Its functions throw Error, naming the key and what it takes.
struct Setting {
    std::string key;
    std::string value;

    Error bad(const std::string& expected) const {
        return {Exit::Usage, key + " takes " + expected + ", not '" + value + "'"};
    }

    template <class T>
    T as(T low, T high) const {
        if (const auto parsed = number(value, low, high))
            return *parsed;
        throw bad("a number from " + std::to_string(static_cast<long long>(low)) + " to " +
                  std::to_string(static_cast<long long>(high)));
    }

    /// The index of the value among `choices`.
    int one_of(std::initializer_list<std::string_view> choices) const {
        const auto* found = std::ranges::find(choices, value);
        if (found != choices.end())
            return static_cast<int>(found - choices.begin());
        std::string list;
        for (const std::string_view choice : choices)
            list.append(list.empty() ? "" : "|").append(choice);
        throw bad(list);
    }

    /// A bare key means 1.
    bool as_flag() const { return value.empty() || one_of({"0", "1"}) == 1; }
};

inline std::vector<Setting> parse_settings(std::string_view text) {
    std::vector<Setting> settings;
    for (const std::string_view item : split(text, ',')) {
        const std::size_t equals = std::min(item.find('='), item.size());
        settings.push_back({std::string(trim(item.substr(0, equals))),
                            std::string(item.substr(std::min(equals + 1, item.size())))});
    }
    return settings;
}

}  // namespace epaper::sim
