// SPDX-License-Identifier: LGPL-2.1-or-later
// The file of what is saved for a panel, whose format docs/settings.md promises.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/option_table.h"

namespace epaper::api {

/// The line that holds the answers to `epaperctl verify`.
inline constexpr const char* kVerified = "verified";

/// Its name in the file, if the option can be saved. The driver has a "dither" too.
std::optional<std::string> saved_name(const OptionInfo& option);
/// Null unless `name` is such a name.
const OptionInfo* saved_option(std::string_view name);
/// Null unless `name` is that of a setting which lasts.
const SettingInfo* saved_setting(std::string_view name);
/// In our spelling, if it is a name that the file can hold.
std::string spelt_as_saved(std::string_view name);

class SettingsFile {
public:
    struct Line {
        int number = 0;
        std::string name;
        std::string value;
    };
    /// Without a value, the name is forgotten.
    using Change = std::pair<std::string, std::optional<std::string>>;

    /// For a panel_key().
    static std::string path_for(const std::string& key);

    explicit SettingsFile(std::string path) : path_(std::move(path)) {}

    /// Unchecked, and without the comments. A missing file has none.
    std::vector<Line> read() const;
    /// Makes the folder, and throws unless change() has leave to write there.
    void require_writable() const;
    /// All or nothing, even at a power cut. Other lines stay as they are.
    void change(const std::vector<Change>& changes) const;

private:
    std::string text() const;

    std::string path_;
};

}  // namespace epaper::api
