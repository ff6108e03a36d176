// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/header.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "base/hex.h"
#include "base/text.h"
#include "model/traits.h"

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

/// The first that the prose names, and of two that begin alike the longer.
const Traits& controller_of(const Header& header) {
    const std::string text =
        fmt::format("{} {}", value_of(header, "controller"), value_of(header, "family"));
    const Traits* best = nullptr;
    std::size_t best_at = npos;
    std::size_t best_size = 0;
    std::string names;
    for (const Traits* chip : all_traits()) {
        names.append(names.empty() ? "one of " : ", ").append(to_string(chip->controller));
        for (const std::string_view name : {to_string(chip->controller), chip->alias}) {
            const std::size_t at = name.empty() ? npos : text.find(name);
            if (at < best_at || (at != npos && at == best_at && name.size() > best_size)) {
                best = chip;
                best_at = at;
                best_size = name.size();
            }
        }
    }
    if (!best)
        throw bad(header, "controller", names);
    return *best;
}

std::string_view colours_of(const Header& header) {
    return value_of(header, header.contains("colors") ? "colors" : "colours");
}

bool has_grey(const Header& header) {
    return contains(colours_of(header), "grey") || contains(colours_of(header), "gray");
}

Inks inks_of(const Header& header, const Traits& chip) {
    const std::string_view colours = colours_of(header);
    if (info(chip.controller).greys == 16)
        return inks::black_white;
    if (!contains(colours, "white") && !contains(colours, "bw"))
        throw bad(header, "colours", "black/white, then any others, as in black/white/red");
    Inks found = contains(colours, "bwr") ? inks::black_white_red : inks::black_white;
    for (const Ink ink : inks::seven_colours.list()) {
        // Two planes hold one colour, where a header may name a choice of them.
        if (contains(colours, to_string(ink)) && (!chip.has_planes() || found.size() < 3))
            found.add(ink);
    }
    return found;
}

/// From "50 87, 61 6800d4" to "50:87 61:6800d4".
std::string presets_of(const Header& header) {
    std::string presets;
    if (!header.contains("preset"))
        return presets;
    for (const std::string_view item : split(value_of(header, "preset"), ',')) {
        const std::vector<std::uint8_t> bytes = parse_hex(item);
        if (bytes.size() < 2 || bytes.size() > 16)
            throw bad(header, "preset", "a command and up to 15 parameters, in hex");
        for (std::size_t i = 0; i < bytes.size(); ++i)
            presets += fmt::format("{}{:02x}", i == 0 ? " " : i == 1 ? ":" : "", bytes[i]);
    }
    return presets;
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

bool assumes_kept_registers(const Header& header) {
    return contains(value_of(header, "assume"), "registers survive a reset");
}

void read_planes(const Header& header, Spec& spec) {
    read_old_ram(value_of(header, "old-ram"), spec);
    if (contains(value_of(header, "assume"), "planes change places"))
        spec.planes = Planes::swap;
}

/// A header that names a known panel has that one's slots instead.
void give_every_waveform(PanelModel& panel, const Traits& chip, bool grey, bool partial) {
    panel.full = {Support::standard, panel.coloured() ? 20000 : 4000};
    panel.fast = {Support::standard, 1500};
    if (!chip.has_planes())
        return;
    if (partial) {
        panel.partial = {Support::standard, 500};
        panel.slot(Mode::partial) = chip.partial_slot;
    }
    // Where no temperature selects partial, the slot that is grey on some glass is fast on most.
    if (grey || chip.partial_slot != 0) {
        panel.grey = {Support::standard, 2500};
        panel.slot(Mode::grey) = chip.grey_slot;
        panel.grey_codes = chip.grey_codes;
    }
}

void read_firmware(const Header& header, PanelModel& panel) {
    const std::string_view a2_mode = value_of(header, "a2-mode");
    if (a2_mode != "4" && a2_mode != "6")
        throw bad(header, "a2-mode", "4 or 6");
    panel.a2_mode = a2_mode == "4" ? 4 : 6;
    panel.lut_version = a2_mode == "4" ? "M641" : "M841";
    panel.aligns_one_bit = a2_mode == "4";
    panel.partial = panel.grey = panel.fast;
}

std::uint32_t buffer_of(const Header& header) {
    const std::vector<std::uint8_t> bytes = parse_hex(value_of(header, "buffer"));
    if (bytes.size() != 4)
        throw bad(header, "buffer", "an address of eight hexadecimal digits");
    return std::uint32_t{bytes[0]} << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

}  // namespace

Spec spec_from_header(const Header& header) {
    Spec spec;
    PanelModel& panel = spec.panel;
    panel.name = "recorded";
    const Traits& traits = controller_of(header);
    panel.controller = traits.controller;
    const ControllerInfo& chip = info(panel.controller);

    std::string_view resolution = value_of(header, "resolution");
    const std::optional<int> width = next_number(resolution, 1, chip.sources);
    const std::optional<int> height = next_number(resolution, 1, chip.gates);
    if (!width || !height)
        throw bad(header, "resolution", fmt::format("WxH, up to {}x{}", chip.sources, chip.gates));
    panel.width = *width;
    panel.height = *height;

    panel.inks = inks_of(header, traits);
    spec.bilevel = !has_grey(header);
    spec.replay = true;
    spec.presets = presets_of(header);
    spec.keeps_registers = assumes_kept_registers(header);

    spec.recorded = mapping_of(header, chip.sources);
    if (!traits.header_maps_ram) {
        panel.source_offset = spec.recorded->first_column;
        panel.x_reversed = spec.recorded->x_reversed;
        panel.y_reversed = spec.recorded->y_reversed;
    }
    read_planes(header, spec);
    // On three-colour glass, display mode 2 is differential only where the header speaks of it.
    give_every_waveform(panel, traits, has_grey(header),
                        !panel.coloured() || spec.planes.has_value() ||
                            contains(value_of(header, "refreshes"), "partial"));
    if (chip.framed) {
        read_firmware(header, panel);
        panel.buffer_address = buffer_of(header);
    }
    const Panel* known = find_panel(value_of(header, "panel"));
    if (known && known->controller == panel.controller) {
        const PanelModel model = model_of(*known);
        panel.grey = model.grey;
        panel.slot(Mode::grey) = model.slot(Mode::grey);
        panel.grey_codes = model.grey_codes;
    }
    return spec;
}

Spec spec_for_replay(Spec spec, const Header& header) {
    spec.replay = true;
    spec.bilevel = !colours_of(header).empty() && !has_grey(header);
    spec.keeps_registers |= assumes_kept_registers(header);
    if (header.contains("buffer"))
        spec.panel.buffer_address = buffer_of(header);
    if (!spec.planes)
        read_planes(header, spec);
    spec.presets = presets_of(header);
    for (epaper::Waveform* waveform : {&spec.panel.fast, &spec.panel.partial, &spec.panel.grey}) {
        if (waveform->typical_ms != 0)
            waveform->support = Support::standard;
    }
    return spec;
}

}  // namespace epaper::sim
