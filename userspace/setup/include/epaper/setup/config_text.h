// SPDX-License-Identifier: GPL-2.0-only
// Edits of a Raspberry Pi's config.txt. Whatever they do not concern stays byte for byte.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace epaper::setup {

class ConfigText {
public:
    /// Throws Error, naming the file, if the firmware could not read it either.
    ConfigText(std::string_view bytes, const std::string& name);

    [[nodiscard]] std::string bytes() const;
    /// What the edits so far have done, a phrase each.
    [[nodiscard]] const std::vector<std::string>& changes() const { return changes_; }
    /// The files that its include lines name.
    [[nodiscard]] std::vector<std::string> includes() const;
    [[nodiscard]] bool has_overlay() const;

    /// Comments out the lines that would take the panel's chip select, or load it twice.
    /// Returns whether there were any.
    bool disable_conflicts();
    /// Loads the overlay on every model.
    void add_overlay();
    /// Takes back both.
    void undo();

private:
    struct Line {
        std::string text;
        std::string ending;
    };

    void remove_overlay();

    std::string byte_order_mark_;
    std::vector<Line> lines_;
    std::vector<std::string> changes_;
};

}  // namespace epaper::setup
