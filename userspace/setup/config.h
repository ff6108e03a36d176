// SPDX-License-Identifier: LGPL-2.1-or-later
// config.txt and all that it includes, in the order in which a Raspberry Pi's firmware reads them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "setup/config_text.h"

namespace epaper::setup {

/// A card may move between models, so the only filters that are decided are [all] and [none].
enum class Applies { never, maybe, always };

struct Setting : Statement {
    std::size_t file;
    std::size_t line;
    Applies applies;
};

struct Parameter {
    std::string name;
    std::string value;
    /// The dtoverlay line itself, or a dtparam line after it.
    const Setting* setting;
};

/// An overlay with the parameters in its scope. The base tree has no name.
struct LoadedOverlay {
    std::string name;
    const Setting* setting;
    std::vector<Parameter> parameters{};
};

class Config {
public:
    /// Gives a file by its name on the boot partition, or nothing if there is none.
    using Reader = std::function<std::optional<ConfigText>(const std::string& name)>;

    /// Throws Error if the includes multiply beyond reason.
    Config(ConfigText main, Reader reader);

    /// config.txt comes first. A file is here once, however often it is included.
    [[nodiscard]] const std::vector<ConfigText>& files() const { return files_; }
    /// "/boot/config.txt, line 7"
    [[nodiscard]] std::string place(const Setting& setting) const;
    /// Whether any file has the heading that add_loader() writes.
    [[nodiscard]] bool has_heading() const;

    /// What a key may end up as. The first value is the one that no filter conditions.
    [[nodiscard]] std::vector<std::string> values(std::string_view key, std::string fallback) const;
    /// Those that may be loaded. They point into this object until the next edit.
    [[nodiscard]] std::vector<LoadedOverlay> overlays() const;

    /// Leaves exactly one line that loads our overlay, on every model. Of the lines that did,
    /// ours are removed, and the user's are commented out so that undo() brings them back.
    void load_once(bool loaders_are_ours);
    void disable(const std::vector<const Setting*>& settings);
    void undo(bool loaders_are_ours);

private:
    void read();
    void read(std::size_t file, std::vector<std::size_t>& open, Applies& applies);
    std::optional<std::size_t> file_named(const std::string& name);
    [[nodiscard]] std::vector<const Setting*> loaders() const;

    Reader reader_;
    std::vector<ConfigText> files_;
    std::vector<Setting> settings_;
    std::size_t lines_read_ = 0;
};

}  // namespace epaper::setup
