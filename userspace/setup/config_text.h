// SPDX-License-Identifier: LGPL-2.1-or-later
// One file of a Raspberry Pi's boot configuration. What no edit concerns stays byte for byte.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace epaper::setup {

/// What the firmware makes of a line. Both parts are empty for a comment.
struct Statement {
    /// In lower case, and by its usual name. A filter has the key "[".
    std::string key;
    std::string value;
};

class ConfigText {
public:
    /// Throws Error, naming the file, if the firmware could not read it either.
    ConfigText(std::string_view bytes, std::string path);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::string bytes() const;
    /// What the edits so far have done, a phrase each.
    [[nodiscard]] const std::vector<std::string>& changes() const { return changes_; }

    /// Lines keep their numbers, which count from 0, through every edit.
    [[nodiscard]] std::size_t size() const { return lines_.size(); }
    [[nodiscard]] Statement statement(std::size_t line) const;
    /// Whether the line loads our overlay in a form that every firmware surely reads.
    [[nodiscard]] bool is_plain_loader(std::size_t line) const;
    [[nodiscard]] bool has_heading() const;
    [[nodiscard]] bool has_disabled_lines() const;

    void disable(std::size_t line);
    void restore_disabled_lines();
    void remove(std::size_t line);
    /// Appends a heading, and lines that load our overlay on every model.
    void add_loader();
    /// Takes back what remains of that once the loading line is removed.
    void remove_headings();

private:
    /// A removed line has neither part.
    struct Line {
        std::string text;
        std::string ending;

        [[nodiscard]] bool exists() const { return !text.empty() || !ending.empty(); }
    };

    /// The last one before `end` that has not been removed, or null.
    Line* line_before(std::size_t end);

    std::string path_;
    std::string byte_order_mark_;
    std::vector<Line> lines_;
    std::vector<std::string> changes_;
};

}  // namespace epaper::setup
