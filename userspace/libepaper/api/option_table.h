// SPDX-License-Identifier: LGPL-2.1-or-later
// Every option of the libraries. epaperctl declares its own from this table, so a new option is a
// row here, a line in a public header, and the line that reads it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace epaper::api {

struct OptionInfo {
    enum class Kind : std::uint8_t { Flag, Word, Whole, Real, Text, InkList, Margins };

    const char* name;
    Kind kind;
    const char* help;
    const char* fallback = "";            ///< the default
    std::vector<std::string> words = {};  ///< of a Word
    double least = 0;                     ///< of a Whole or a Real
    double most = 0;
    const char* placeholder = "";  ///< what help calls the value

    /// Throws Error with Exit::Usage, which starts with `label`.
    void check(const std::string& label, const std::string& value) const;
};

/// Throws Error with Exit::Usage if there is none.
const OptionInfo& option_info(std::string_view name);

/// `first`, then the name of each ink that is no shade of grey.
std::vector<std::string> with_colours(std::vector<std::string> first);

}  // namespace epaper::api
