// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/setup/config_text.h"

#include <algorithm>

#include "epaper/error.h"

namespace epaper::setup {
namespace {

constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
constexpr std::string_view disabled = "# Disabled by epaperctl setup: ";
constexpr std::string_view heading = "# Added by epaperctl setup";
/// Follows the heading, so that undoing can leave the file unended again.
constexpr std::string_view ended_line = ", which also ended the line above";
constexpr std::string_view every_model = "[all]";
constexpr std::string_view overlay = "dtoverlay=epaper";

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// What follows "dtoverlay=", or nothing for any other line.
std::string_view overlay_named(std::string_view line) {
    const auto equals = line.find('=');
    const auto key = trimmed(line.substr(0, equals));
    if (equals == line.npos || (key != "dtoverlay" && key != "device_tree_overlay"))
        return {};
    return trimmed(line.substr(equals + 1));
}

bool conflicts(std::string_view line) {
    const auto value = overlay_named(line);
    const auto name = value.substr(0, value.find_first_of(",: \t#"));
    const bool moves_chip_select =
        name.starts_with("spi0-") && value.find("cs0_pin=") != value.npos;
    return name == "spi0-0cs" || name == "epaper" || moves_chip_select;
}

bool is_heading(std::string_view line) {
    return line.starts_with(heading);
}

}  // namespace

ConfigText::ConfigText(std::string_view bytes, const std::string& name) {
    if (bytes.find('\0') != bytes.npos) {
        throw Error(Exit::BadInput, name +
                                        " is not plain text, so the Pi cannot read it either\n"
                                        "If it was saved as UTF-16, save it again as UTF-8.");
    }
    if (bytes.starts_with(byte_order_mark)) {
        byte_order_mark_ = byte_order_mark;
        bytes.remove_prefix(byte_order_mark.size());
    }
    while (!bytes.empty()) {
        const auto text = bytes.substr(0, bytes.find_first_of("\r\n"));
        bytes.remove_prefix(text.size());
        const auto ending = bytes.substr(0, bytes.starts_with("\r\n") ? 2 : 1);
        bytes.remove_prefix(ending.size());
        lines_.push_back({std::string(text), std::string(ending)});
    }
}

std::string ConfigText::bytes() const {
    std::string all = byte_order_mark_;
    for (const auto& [text, ending] : lines_)
        all += text + ending;
    return all;
}

std::vector<std::string> ConfigText::includes() const {
    constexpr std::string_view keyword = "include ";
    std::vector<std::string> names;
    for (const auto& line : lines_) {
        if (const auto text = trimmed(line.text); text.starts_with(keyword))
            names.emplace_back(trimmed(text.substr(keyword.size())));
    }
    return names;
}

bool ConfigText::has_overlay() const {
    return std::ranges::any_of(lines_, is_heading, &Line::text);
}

bool ConfigText::disable_conflicts() {
    bool found = false;
    bool ours_follows = false;
    for (auto& line : lines_) {
        ours_follows |= is_heading(line.text);
        if (ours_follows && overlay_named(line.text).starts_with("epaper")) {
            ours_follows = false;
        } else if (conflicts(line.text)) {
            changes_.push_back("commented out " + std::string(trimmed(line.text)));
            line.text.insert(0, disabled);
            found = true;
        }
    }
    return found;
}

void ConfigText::add_overlay() {
    const auto loads_it = [](const Line& line) { return overlay_named(line.text) == "epaper"; };
    if (has_overlay() && std::ranges::any_of(lines_, loads_it))
        return;
    // The user may have deleted our line and left the heading.
    remove_overlay();

    const std::string ending = lines_.empty() || lines_[0].ending.empty() ? "\n" : lines_[0].ending;
    std::string first(heading);
    if (!lines_.empty() && lines_.back().ending.empty()) {
        lines_.back().ending = ending;
        first += ended_line;
    }
    for (const auto text : {std::string_view(first), every_model, overlay})
        lines_.push_back({std::string(text), ending});
    changes_.push_back("added " + std::string(overlay) + " for every model");
}

void ConfigText::remove_overlay() {
    auto line = std::ranges::find_if(lines_, is_heading, &Line::text);
    if (line == lines_.end())
        return;
    const bool was_unended = line->text.ends_with(ended_line);
    line = lines_.erase(line);

    const auto own = std::find_if(line, lines_.end(), [](const Line& candidate) {
        return overlay_named(candidate.text) == "epaper";
    });
    const auto at = line - lines_.begin();
    if (own != lines_.end()) {
        lines_.erase(own);
        changes_.push_back("removed " + std::string(overlay));
    }
    // Lines that the user has added since depend on the section.
    if (at + 1 == std::ssize(lines_) && lines_.back().text == every_model) {
        lines_.pop_back();
        if (was_unended && !lines_.empty())
            lines_.back().ending.clear();
    }
}

void ConfigText::undo() {
    remove_overlay();
    for (auto& line : lines_) {
        if (line.text.starts_with(disabled)) {
            line.text.erase(0, disabled.size());
            changes_.push_back("restored " + std::string(trimmed(line.text)));
        }
    }
}

}  // namespace epaper::setup
