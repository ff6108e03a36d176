// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/setup/choices.h"

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "epaper/overlay.h"

namespace epaper::setup {
namespace {

enum class Form { flag, number, text, pins };

struct Origin {
    /// The start of the node's name, and the property's.
    std::string_view property;
    const char* option;
    Form form;
};

constexpr auto origins = std::to_array<Origin>({
    {"display/compatible", "--panel", Form::text},
    {"display/reg", "--cs", Form::number},
    {"display/spi-max-frequency", "--speed", Form::number},
    {"display/spi-3wire", "--can-read", Form::flag},
    {"display/epaper-read-miso", "--read-miso", Form::flag},
    {"display/dc-gpios", "--dc", Form::pins},
    {"display/reset-gpios", "--reset", Form::pins},
    {"display/busy-gpios", "--busy", Form::pins},
    {"display/epaper-busy-unreliable", "--busy-unreliable", Form::flag},
    {"display/chip-select-gpios", "--chip-selects", Form::pins},
    {"display/reset-assert-us", "--reset-us", Form::number},
    {"display/rotation", "--rotation", Form::number},
    {"display/epaper-width", "--width", Form::number},
    {"display/epaper-height", "--height", Form::number},
    {"display/epaper-colors", "--colors", Form::text},
    {"display/epaper-y-reversed", "--y-reversed", Form::flag},
    {"display/epaper-even-gates-first", "--even-gates-first", Form::flag},
    {"display/epaper-source-offset", "--source-offset", Form::number},
    {"display/epaper-external-sensor", "--external-sensor", Form::flag},
    {"display/epaper-thermal-zone", "--thermal-zone", Form::text},
    {"display/firmware-name", "--waveform", Form::text},
    {"regulator/gpio", "--power", Form::pins},
    {"backlight/gpios", "--front-light", Form::pins},
    {"__overlay__/cs-gpios", "--cs-gpio", Form::pins},
});

/// Throws std::out_of_range past the end, as substr() does.
std::uint32_t cell_at(std::string_view bytes, std::size_t at) {
    std::uint32_t cell = 0;
    for (std::size_t i = 0; i < sizeof cell; ++i)
        cell = cell << 8 | static_cast<unsigned char>(bytes.at(at + i));
    return cell;
}

std::string string_at(std::string_view bytes, std::size_t at) {
    return std::string(bytes.substr(at, bytes.find('\0', at) - at));
}

std::string value_of(std::string_view bytes, Form form) {
    if (form == Form::flag)
        return "true";
    if (form == Form::text)
        return string_at(bytes, 0);
    if (form == Form::number)
        return std::to_string(cell_at(bytes, 0));
    // A pin has three cells: its controller, its line and its flags.
    std::string list;
    for (std::size_t at = 4; at < bytes.size(); at += 12)
        list.append(list.empty() ? "" : ",").append(std::to_string(cell_at(bytes, at)));
    return list;
}

struct Properties {
    Choices choices;
    bool for_pi = true;
    /// The panel's node has a property that no option sets.
    bool has_more = false;

    void add(const std::string& node, const std::string& name, std::string_view value) {
        const auto* const origin = std::ranges::find(origins, node + "/" + name, &Origin::property);
        if (origin != origins.end())
            choices[origin->option] = value_of(value, origin->form);
        else if (node == "display")
            has_more |= name != "power-supply" && name != "backlight";
        else if (node == "__fixups__" && value.find(":target:") != value.npos)
            choices["--bus"] = name;
        else if (node == "__fixups__" && value.find(":pinctrl-0:") != value.npos)
            choices["--pinctrl"] = name;
        else if (node == "__fixups__")
            for_pi &= name == "gpio";
    }
};

/// Walks the blob's list of tokens. dtc's source would not do, since it guesses each value's type.
Properties properties_of(std::string_view blob) {
    enum Token : std::uint32_t { begin_node = 1, end_node, property, nothing };
    const auto names = blob.substr(cell_at(blob, 12));
    const auto padded = [](std::size_t size) { return (size + 3) / 4 * 4; };
    Properties found;
    std::vector<std::string> path;
    for (auto rest = blob.substr(cell_at(blob, 8));;) {
        const auto token = cell_at(rest, 0);
        rest.remove_prefix(4);
        if (token == begin_node) {
            const auto name = string_at(rest, 0);
            path.push_back(name.substr(0, name.find_first_of("@-")));
            rest = rest.substr(padded(name.size() + 1));
        } else if (token == end_node && !path.empty()) {
            path.pop_back();
        } else if (token == property && !path.empty()) {
            const auto value = rest.substr(8, cell_at(rest, 0));
            if (path.size() > 1 && path[1] != "__local_fixups__")
                found.add(path.back(), string_at(names, cell_at(rest, 4)), value);
            rest = rest.substr(8 + padded(value.size()));
        } else if (token != nothing) {
            return found;
        }
    }
}

/// The options that a board's name stands for. An empty value is one that it leaves unset.
Choices preset_of(const overlay::Board& board) {
    const auto line = [](const std::optional<overlay::Pin>& pin) {
        return pin ? std::to_string(pin->line) : "";
    };
    const auto& pins = board.pins;
    Choices preset{
        {"--dc", line(pins.dc)},
        {"--reset", line(pins.reset)},
        {"--busy", line(pins.busy)},
        {"--power", line(pins.power)},
        {"--chip-selects",
         pins.first_select ? line(pins.first_select) + "," + line(pins.second_select) : ""},
        {"--reset-us", board.reset_us ? std::to_string(*board.reset_us) : ""}};
    if (board.spare_pin)
        preset.insert({{"--cs-gpio", line(*board.spare_pin)}, {"--pinctrl", "spi0_pins"}});
    return preset;
}

void name_the_board(Choices& choices) {
    for (const auto& board : overlay::boards()) {
        const Choices preset = preset_of(board);
        const auto is_chosen = [&](const auto& option) {
            const auto chosen = choices.find(option.first);
            return option.second == (chosen == choices.end() ? "" : chosen->second);
        };
        if (std::ranges::all_of(preset, is_chosen)) {
            std::erase_if(choices,
                          [&](const auto& choice) { return preset.contains(choice.first); });
            choices["--board"] = board.name;
            return;
        }
    }
    choices["--board"] = "custom";
    if (!choices.contains("--dc"))
        choices["--nine-bit"] = "true";
}

}  // namespace

ReadBack read_back(std::string_view blob) {
    Properties found;
    try {
        if (blob.starts_with("\xd0\x0d\xfe\xed"))
            found = properties_of(blob);
    } catch (const std::out_of_range&) {
        return {};
    }
    Choices& choices = found.choices;
    if (const Panel* panel = find_panel(choices["--panel"]))
        choices["--panel"] = panel->name;
    else if (!find_controller(choices["--panel"]))
        return {};

    const overlay::Spec usual;
    const Choices defaults{{"--cs", std::to_string(usual.chip_select)},
                           {"--speed", std::to_string(usual.speed_hz)},
                           {"--bus", usual.bus}};
    std::erase_if(choices,
                  [&](const auto& choice) { return std::ranges::count(defaults, choice) != 0; });
    if (found.for_pi) {
        name_the_board(choices);
    } else {
        for (const Origin& origin : origins) {
            if (origin.form == Form::pins)
                choices.erase(origin.option);
        }
    }
    return {choices, found.for_pi && !found.has_more && choices.size() == 2};
}

}  // namespace epaper::setup
