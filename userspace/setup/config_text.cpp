// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/config_text.h"

#include <algorithm>
#include <cctype>

#include "common/error.h"

namespace epaper::setup {
namespace {

constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
/// The firmware ignores the rest of a line.
constexpr std::size_t longest_line = 98;

// These marks are in users' files, so every release must know them.
constexpr std::string_view disabled = "# Disabled by epaperctl setup: ";
constexpr std::string_view heading = "# Added by epaperctl setup";
/// Follows the heading, so that undoing can leave the file unended again.
constexpr std::string_view ended_line = ", which also ended the line above";
constexpr std::string_view every_model = "[all]";
constexpr std::string_view loader = "dtoverlay=epaper";

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string_view without_comment(std::string_view text) {
    return trimmed(text.substr(0, std::min(text.find('#'), longest_line)));
}

std::string lower_case(std::string_view text) {
    std::string lower;
    for (const unsigned char c : text)
        lower += static_cast<char>(std::tolower(c));
    return lower;
}

bool has_mark(std::string_view text, std::string_view mark) {
    return text.substr(std::min(text.find_first_not_of(" \t"), text.size())).starts_with(mark);
}

}  // namespace

ConfigText::ConfigText(std::string_view bytes, std::string path) : path_(std::move(path)) {
    if (bytes.find('\0') != bytes.npos) {
        throw Error(Exit::BadInput, path_ +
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
        all.append(text).append(ending);
    return all;
}

Statement ConfigText::statement(std::size_t line) const {
    const auto text = without_comment(lines_[line].text);
    if (text.starts_with('['))
        return {"[", lower_case(text.substr(1, text.find(']') - 1))};
    const auto end = std::min(text.find_first_of("= \t"), text.size());
    auto value = trimmed(text.substr(end));
    if (value.starts_with('='))
        value = trimmed(value.substr(1));
    std::string key = lower_case(text.substr(0, end));
    if (key == "device_tree_overlay" || key == "device_tree_param")
        key.replace(0, key.rfind('_') + 1, "dt");
    return {key, std::string(value)};
}

bool ConfigText::is_plain_loader(std::size_t line) const {
    // Whether a bare CR ends a line for the firmware is not documented.
    const auto& [text, ending] = lines_[line];
    return text.starts_with(loader) && without_comment(text) == loader && ending != "\r" &&
           (line == 0 ? byte_order_mark_.empty() : lines_[line - 1].ending != "\r");
}

bool ConfigText::has_heading() const {
    return std::ranges::any_of(lines_,
                               [](const Line& line) { return has_mark(line.text, heading); });
}

bool ConfigText::has_disabled_lines() const {
    return std::ranges::any_of(lines_,
                               [](const Line& line) { return has_mark(line.text, disabled); });
}

void ConfigText::disable(std::size_t line) {
    auto& text = lines_[line].text;
    if (has_mark(text, disabled))
        return;
    changes_.push_back("commented out " + std::string(trimmed(text)));
    text.insert(0, disabled);
}

void ConfigText::restore_disabled_lines() {
    for (auto& line : lines_) {
        if (has_mark(line.text, disabled)) {
            line.text.erase(line.text.find('#'), disabled.size());
            changes_.push_back("restored " + std::string(trimmed(line.text)));
        }
    }
}

void ConfigText::remove(std::size_t line) {
    if (lines_[line].exists())
        changes_.push_back("removed " + std::string(trimmed(lines_[line].text)));
    lines_[line] = {};
}

ConfigText::Line* ConfigText::line_before(std::size_t end) {
    while (end > 0 && !lines_[end - 1].exists())
        --end;
    return end == 0 ? nullptr : &lines_[end - 1];
}

void ConfigText::add_loader() {
    std::string ending = "\n";
    for (const auto& line : lines_) {
        if (line.ending.ends_with('\n'))
            ending = line.ending;
    }
    std::string first(heading);
    if (Line* last = line_before(lines_.size()); last != nullptr && last->ending.empty()) {
        last->ending = ending;
        first += ended_line;
    }
    for (const auto text : {std::string_view(first), every_model, loader})
        lines_.push_back({std::string(text), ending});
    changes_.push_back("added " + std::string(loader) + " for every model");
}

void ConfigText::remove_headings() {
    for (std::size_t at = lines_.size(); at-- > 0;) {
        if (!has_mark(lines_[at].text, heading))
            continue;
        const bool was_unended = lines_[at].text.ends_with(ended_line);
        lines_[at] = {};
        // Lines that the user has added since depend on the section.
        Line* last = line_before(lines_.size());
        if (last == nullptr || last != lines_.data() + at + 1 || last->text != every_model)
            continue;
        *last = {};
        if (last = line_before(at); was_unended && last != nullptr)
            last->ending.clear();
    }
}

}  // namespace epaper::setup
