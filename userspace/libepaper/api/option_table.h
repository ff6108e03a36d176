// SPDX-License-Identifier: LGPL-2.1-or-later
// Every option of the libraries, and every setting of the driver. epaperctl declares its own from
// these tables. A new option is a row, a name in <epaper/epaper.h>, a keyword in Python, and the
// line that reads it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace epaper::api {

struct OptionInfo {
    enum class Kind : std::uint8_t { Flag, Word, Whole, Real, Text, InkList, Margins, Place };

    const char* name;
    Kind kind;
    const char* help;
    const char* fallback = "";            ///< the default
    std::vector<std::string> words = {};  ///< of a Word
    double least = 0;                     ///< of a Whole or a Real
    double most = 0;
    const char* placeholder = "";  ///< what help calls the value

    /// The value in our spelling. Throws Error with Exit::Usage, which starts with the name.
    std::string checked(const std::string& value) const;
};

const std::vector<OptionInfo>& all_options();
/// Throws Error with Exit::Usage if there is none.
const OptionInfo& option_info(std::string_view name);

/// One of the driver's writable attributes. It takes one of `words`, or else a number.
struct SettingInfo {
    const char* name;
    const char* help;
    const char* fallback;  ///< the driver's default; null if it cannot be read
    std::vector<std::string> words = {};
    int least = 0;
    int most = 0;
    bool refreshes = false;
    bool several = false;  ///< it takes any of the words, with spaces between
};

std::vector<SettingInfo> all_settings();

/// `first`, then the name of each ink that is no shade of grey.
std::vector<std::string> with_colours(std::vector<std::string> first);

}  // namespace epaper::api
