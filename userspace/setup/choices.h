// SPDX-License-Identifier: LGPL-2.1-or-later
// What the user chose, as options of the command line.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace epaper::setup {

/// From an option's name to its value, as "--rotation" to "90". A flag has the value "true".
using Choices = std::map<std::string, std::string>;

struct ReadBack {
    /// Empty if the bytes are no overlay for a panel.
    Choices choices;
    /// They say all that it does.
    bool is_whole = false;
    /// It holds a panel and a board's preset, and nothing else.
    bool is_preset = false;
};

/// The options that write a compiled overlay again, as far as there are any.
ReadBack read_back(std::string_view blob);

}  // namespace epaper::setup
