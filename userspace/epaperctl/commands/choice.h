// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "cli/command.h"

namespace epaper {

/// An option whose words stand for values. The first is the default.
template <typename Value>
class Choice {
public:
    Choice(std::initializer_list<std::pair<std::string, Value>> entries) : entries_(entries) {}

    void add_to(cli::Command& command, std::string names, const std::string& help) {
        std::vector<std::string> words;
        for (const auto& entry : entries_)
            words.push_back(entry.first);
        command.option(std::move(names), word_, help + " (default: " + words.front() + ")")
            .choices(words);
    }

    Value value() const {
        for (const auto& [word, meaning] : entries_)
            if (word == word_)
                return meaning;
        return entries_.front().second;
    }

private:
    std::vector<std::pair<std::string, Value>> entries_;
    std::string word_;
};

inline Choice<int> quarter_turns() {
    return {{"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}};
}

}  // namespace epaper
