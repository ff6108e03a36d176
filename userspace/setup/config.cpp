// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/config.h"

#include <strings.h>

#include <algorithm>

#include "common/error.h"

namespace epaper::setup {
namespace {

constexpr std::size_t most_lines = 100'000;

/// FAT ignores letter case.
bool same_name(const std::string& a, const std::string& b) {
    return strcasecmp(a.c_str(), b.c_str()) == 0;
}

constexpr const char* name_ends = ",: \t";

std::string overlay_name(const Setting& setting) {
    std::string name = setting.value.substr(0, setting.value.find_first_of(name_ends));
    for (const std::string_view suffix : {".dtbo", "-overlay"}) {
        if (name.ends_with(suffix))
            name.resize(name.size() - suffix.size());
    }
    return name;
}

/// Reads "a=1,b", in which b is on.
void add_parameters(LoadedOverlay& overlay, std::string text, const Setting& setting) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\t'; });
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.find(',', at), text.size());
        const auto item = text.substr(at, end - at);
        const auto equals = item.find('=');
        if (!item.empty()) {
            overlay.parameters.push_back({item.substr(0, equals),
                                          equals == item.npos ? "on" : item.substr(equals + 1),
                                          &setting});
        }
    }
}

}  // namespace

Config::Config(ConfigText main, Reader reader) : reader_(std::move(reader)) {
    files_.push_back(std::move(main));
    read();
}

void Config::read() {
    settings_.clear();
    lines_read_ = 0;
    std::vector<std::size_t> open;
    Applies applies = Applies::always;
    read(0, open, applies);
}

// An include stands for the file's text, so a filter holds on into the file and out of it.
void Config::read(std::size_t file, std::vector<std::size_t>& open, Applies& applies) {
    lines_read_ += files_[file].size();
    if (lines_read_ > most_lines) {
        throw Error(Exit::BadInput, files_[0].path() + " has more than " +
                                        std::to_string(most_lines) + " lines, with its includes");
    }
    open.push_back(file);
    for (std::size_t line = 0; line < files_[file].size(); ++line) {
        Statement statement = files_[file].statement(line);
        if (statement.key == "[") {
            applies = statement.value == "all"    ? Applies::always
                      : statement.value == "none" ? Applies::never
                                                  : Applies::maybe;
        } else if (statement.key == "include") {
            if (const auto next = file_named(statement.value);
                next && std::ranges::count(open, *next) == 0)
                read(*next, open, applies);
        } else if (!statement.key.empty()) {
            settings_.push_back({std::move(statement), file, line, applies});
        }
    }
    open.pop_back();
}

std::optional<std::size_t> Config::file_named(const std::string& name) {
    auto text = reader_(name);
    if (!text)
        return std::nullopt;
    for (std::size_t file = 0; file < files_.size(); ++file) {
        if (same_name(files_[file].path(), text->path()))
            return file;
    }
    files_.push_back(std::move(*text));
    return files_.size() - 1;
}

std::string Config::place(const Setting& setting) const {
    return files_[setting.file].path() + ", line " + std::to_string(setting.line + 1);
}

bool Config::has_heading() const {
    return std::ranges::any_of(files_, &ConfigText::has_heading);
}

std::vector<std::string> Config::values(std::string_view key, std::string fallback) const {
    std::vector<std::string> found{std::move(fallback)};
    for (const Setting& setting : settings_) {
        if (setting.key != key || setting.applies == Applies::never)
            continue;
        if (setting.applies == Applies::always)
            found.clear();
        if (std::ranges::count(found, setting.value) == 0)
            found.push_back(setting.value);
    }
    return found;
}

std::vector<LoadedOverlay> Config::overlays() const {
    std::vector<LoadedOverlay> found{{"", nullptr}};
    for (const Setting& setting : settings_) {
        if (setting.applies == Applies::never)
            continue;
        if (setting.key == "dtparam") {
            add_parameters(found.back(), setting.value, setting);
        } else if (setting.key == "dtoverlay") {
            found.push_back({overlay_name(setting), &setting});
            if (const auto end = setting.value.find_first_of(name_ends); end != std::string::npos)
                add_parameters(found.back(), setting.value.substr(end + 1), setting);
        }
    }
    return found;
}

std::vector<const Setting*> Config::loaders() const {
    std::vector<const Setting*> found;
    for (const Setting& setting : settings_) {
        if (setting.key == "dtoverlay" && same_name(overlay_name(setting), "epaper"))
            found.push_back(&setting);
    }
    return found;
}

void Config::load_once(bool loaders_are_ours) {
    const auto lines = loaders();
    if (loaders_are_ours && lines.size() == 1 && lines[0]->applies == Applies::always &&
        files_[lines[0]->file].is_plain_loader(lines[0]->line))
        return;
    for (const Setting* setting : lines) {
        if (loaders_are_ours)
            files_[setting->file].remove(setting->line);
        else
            files_[setting->file].disable(setting->line);
    }
    for (auto& file : files_)
        file.remove_headings();
    files_[0].add_loader();
    read();
}

void Config::disable(const std::vector<const Setting*>& settings) {
    for (const Setting* setting : settings)
        files_[setting->file].disable(setting->line);
    read();
}

void Config::undo(bool loaders_are_ours) {
    if (loaders_are_ours) {
        for (const Setting* setting : loaders())
            files_[setting->file].remove(setting->line);
    }
    for (auto& file : files_) {
        file.remove_headings();
        file.restore_disabled_lines();
    }
    read();
}

}  // namespace epaper::setup
