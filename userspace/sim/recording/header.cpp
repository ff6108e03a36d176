// SPDX-License-Identifier: GPL-2.0-only
#include "recording/header.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "recording/text.h"

namespace epaper::sim {
namespace {

constexpr auto npos = std::string_view::npos;

std::string_view value_of(const Header& header, const std::string& key) {
    const auto found = header.find(key);
    return found == header.end() ? std::string_view() : found->second;
}

std::invalid_argument bad(const Header& header, const std::string& key, std::string_view expected) {
    if (!header.contains(key))
        return std::invalid_argument(fmt::format("the header lacks '# {}: {}'", key, expected));
    return std::invalid_argument(
        fmt::format("the header has '{}: {:.60}'; expected {}", key, header.at(key), expected));
}

/// Takes the next run of digits off `text`.
std::optional<int> next_number(std::string_view& text, int low, int high) {
    constexpr std::string_view digits = "0123456789";
    text.remove_prefix(std::min(text.find_first_of(digits), text.size()));
    const std::string_view run = text.substr(0, text.find_first_not_of(digits));
    text.remove_prefix(run.size());
    return number(run, low, high);
}

Controller controller_of(const Header& header) {
    const std::string_view text = value_of(header, "controller");
    for (const Controller controller : bare_controllers) {
        if (contains(text, to_string(controller)))
            return controller;
    }
    // GxEPD2's names for two of them.
    if (contains(text, "gd7965"))
        return Controller::uc8179;
    if (contains(text, "ssd1682"))
        return Controller::ssd1681;
    throw bad(header, "controller", "SSD1680, SSD1681, SSD1683, SSD1677 or UC8179");
}

Mapping mapping_of(const Header& header, int sources) {
    Mapping mapping;
    for (const std::string_view part : split(value_of(header, "glass"), ',')) {
        std::string_view item = trim(part);
        const bool reversed = contains(item, "revers") || contains(item, "mirror");
        const bool direction = reversed || contains(item, "normal");
        std::optional<int> offset;
        if (item.starts_with('x') && direction)
            mapping.x_reversed = reversed;
        else if (item.starts_with('y') && direction)
            mapping.y_reversed = reversed;
        else if (contains(item, "offset") && !contains(item, " -") &&
                 (offset = next_number(item, 0, sources - 1)))
            mapping.first_column = *offset;
        else if (trim(part).starts_with("source") || item.starts_with("x ") ||
                 item.starts_with("y "))
            throw bad(header, "glass", "source-offset N, x normal|reversed, y normal|reversed");
    }
    return mapping;
}

/// The line is prose. What the picture depends on comes after "only if" or "relies on".
void read_old_ram(std::string_view text, Spec& spec) {
    if (text.empty())
        return;
    const std::size_t condition = std::min(text.find("only if"), text.find("relies on"));
    spec.planes = text.starts_with("ping-pong") ? Planes::ping_pong : Planes::keep;
    if (condition == npos && contains(text, "written by"))
        return;
    text.remove_prefix(condition == npos ? 0 : condition);
    const std::size_t copy = text.find("cop");
    const std::size_t swap = std::min(text.find("swap"), text.find("exchang"));
    const std::size_t keep =
        std::min({text.find("keep"), text.find("neither"), text.find("does not")});
    if (std::min(copy, swap) < keep)
        spec.planes = copy < swap ? Planes::copy : Planes::swap;
    spec.planes_after_full = contains(text, "mode 1") || contains(text, "every refresh") ||
                             contains(text, "any refresh") || contains(text, "full refresh");
}

/// The slots are those that Good Display uses; a header that names a known panel has its own.
void give_every_waveform(Panel& panel, bool grey, bool partial) {
    const bool ultrachip = panel.controller == Controller::uc8179;
    panel.full_ms = panel.coloured() ? 20000 : 4000;
    panel.fast = {Support::standard, 1500, 0};
    if (partial)
        panel.partial = {Support::standard, 500, ultrachip ? 0x6e : 0};
    if (ultrachip || grey) {
        panel.grey = {Support::standard, 2500, ultrachip ? 0x5f : 0x5a};
        panel.grey_codes = ultrachip ? GreyCodes{0, 2, 1, 3} : GreyCodes{3, 2, 1, 0};
    }
}

}  // namespace

Spec spec_from_header(const Header& header) {
    Spec spec;
    Panel& panel = spec.panel;
    panel.name = "recorded";
    panel.controller = controller_of(header);
    const ControllerInfo& chip = info(panel.controller);

    std::string_view resolution = value_of(header, "resolution");
    const std::optional<int> width = next_number(resolution, 1, chip.sources);
    const std::optional<int> height = next_number(resolution, 1, chip.gates);
    if (!width || !height)
        throw bad(header, "resolution", fmt::format("WxH, up to {}x{}", chip.sources, chip.gates));
    panel.width = *width;
    panel.height = *height;

    const std::string_view colours =
        value_of(header, header.contains("colors") ? "colors" : "colours");
    if (!contains(colours, "white") && !contains(colours, "bw"))
        throw bad(header, "colours", "black/white or black/white/red");
    if (contains(colours, "red") || contains(colours, "yellow") || contains(colours, "bwr"))
        panel.inks = inks::black_white_red;
    const bool grey = contains(colours, "grey") || contains(colours, "gray");
    spec.bilevel = !grey;

    spec.recorded = mapping_of(header, chip.sources);
    read_old_ram(value_of(header, "old-ram"), spec);
    // On three-colour glass, display mode 2 is differential only where the header speaks of it.
    give_every_waveform(panel, grey, !panel.coloured() || spec.planes.has_value());
    if (const Panel* known = find_panel(value_of(header, "panel"))) {
        panel.grey = known->grey;
        panel.grey_codes = known->grey_codes;
    }
    return spec;
}

}  // namespace epaper::sim
