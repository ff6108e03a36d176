// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/choices.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "overlay/overlay.h"

namespace epaper::setup {
namespace {

constexpr std::uint32_t gpio_pull_up = 16;

enum class Form { flag, number, volts, text, labels, pins };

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
    {"display/epaper-vcom-microvolt", "--vcom", Form::volts},
    {"display/epaper-external-sensor", "--external-sensor", Form::flag},
    {"display/epaper-thermal-zone", "--thermal-zone", Form::text},
    {"display/firmware-name", "--waveform", Form::text},
    {"regulator/gpio", "--power", Form::pins},
    {"backlight/gpios", "--front-light", Form::pins},
    {"__overlay__/cs-gpios", "--cs-gpio", Form::pins},
    {"__overlay__/pinctrl-0", "--pinctrl", Form::labels},
    {"fragment/target", "--bus", Form::labels},
});

/// What comes with those, whatever the options.
constexpr auto implied = std::to_array<std::string_view>(
    {"display/power-supply", "display/backlight", "regulator/compatible",
     "regulator/regulator-name", "regulator/enable-active-high", "regulator/phandle",
     "backlight/compatible", "backlight/phandle", "spidev/reg", "spidev/status",
     "fragment/target-path", "__overlay__/#address-cells", "__overlay__/#size-cells",
     "__overlay__/pinctrl-names", "__overlay__/status"});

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

struct Property {
    /// Such as "/fragment@0/__overlay__/display@0".
    std::string node;
    std::string name;
    std::string_view value;

    /// As Origin spells it.
    [[nodiscard]] std::string kind() const {
        const auto last = node.substr(node.rfind('/') + 1);
        return last.substr(0, last.find_first_of("@-")) + "/" + name;
    }
};

/// The base tree's label that a cell refers to, or empty.
std::string label_at(const std::vector<Property>& all, const Property& property, std::size_t at) {
    const auto place = property.node + ":" + property.name + ":" + std::to_string(at) + '\0';
    const auto fixup = std::ranges::find_if(all, [&](const Property& candidate) {
        return candidate.node == "/__fixups__" && candidate.value.find(place) != place.npos;
    });
    return fixup == all.end() ? "" : fixup->name;
}

void choose(Choices& choices, const Origin& origin, const Property& property,
            const std::vector<Property>& all) {
    const auto bytes = property.value;
    std::string& value = choices[origin.option];
    value = origin.form == Form::flag     ? "true"
            : origin.form == Form::text   ? string_at(bytes, 0)
            : origin.form == Form::number ? std::to_string(cell_at(bytes, 0))
            : origin.form == Form::volts  ? fmt::to_string(cell_at(bytes, 0) / -1e6)
                                          : "";
    for (std::size_t at = 0; origin.form >= Form::labels && at < bytes.size(); at += 4) {
        std::string item = label_at(all, property, at);
        if (origin.form == Form::pins) {
            // The controller is followed by the line, perhaps in two cells, and by flags.
            auto line = cell_at(bytes, at += 4);
            if (overlay::is_allwinner(item)) {
                line = line * overlay::bank_size + cell_at(bytes, at += 4);
                choices["--gpio-cells"] = "3";
            }
            const auto flags = cell_at(bytes, at += 4);
            if (property.name == "busy-gpios" && (flags & gpio_pull_up) != 0)
                choices["--busy-pull-up"] = "true";
            item = (item == overlay::Spec().gpio ? "" : item + ":") + std::to_string(line);
        }
        value.append(value.empty() ? "" : ",").append(item);
    }
}

/// Walks the blob's list of tokens. dtc's source would not do, since it guesses each value's type.
std::vector<Property> properties_of(std::string_view blob) {
    enum Token : std::uint32_t { begin_node = 1, end_node, property, nothing };
    const auto names = blob.substr(cell_at(blob, 12));
    const auto padded = [](std::size_t size) { return (size + 3) / 4 * 4; };
    std::vector<Property> found;
    std::string path;
    for (auto rest = blob.substr(cell_at(blob, 8));;) {
        const auto token = cell_at(rest, 0);
        rest.remove_prefix(4);
        if (token == begin_node) {
            const auto name = string_at(rest, 0);
            path += name.empty() ? "" : "/" + name;
            rest = rest.substr(padded(name.size() + 1));
        } else if (token == end_node && !path.empty()) {
            path.erase(path.rfind('/'));
        } else if (token == property) {
            const auto value = rest.substr(8, cell_at(rest, 0));
            if (!path.starts_with("/__local_fixups__"))
                found.push_back({path, string_at(names, cell_at(rest, 4)), value});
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

void name_the_board(Choices& choices, Controller controller) {
    for (const auto& board : overlay::boards()) {
        const Choices preset = preset_of(board);
        const auto is_chosen = [&](const auto& option) {
            const auto chosen = choices.find(option.first);
            return option.second == (chosen == choices.end() ? "" : chosen->second);
        };
        if (std::ranges::all_of(preset, is_chosen)) {
            std::erase_if(choices,
                          [&](const auto& choice) { return preset.contains(choice.first); });
            choices.erase("--busy-pull-up");
            choices["--board"] = board.name;
            return;
        }
    }
    choices["--board"] = "custom";
    if (!choices.contains("--dc") && !info(controller).framed)
        choices["--nine-bit"] = "true";
}

}  // namespace

ReadBack read_back(std::string_view blob) {
    Choices choices;
    bool is_whole = true;
    try {
        const auto all =
            blob.starts_with("\xd0\x0d\xfe\xed") ? properties_of(blob) : std::vector<Property>{};
        for (const Property& property : all) {
            const auto kind = property.kind();
            const auto* const origin = std::ranges::find(origins, kind, &Origin::property);
            if (origin != origins.end())
                choose(choices, *origin, property, all);
            else if (property.node.starts_with("/fragment"))
                is_whole &= std::ranges::count(implied, kind) != 0;
        }
    } catch (const std::out_of_range&) {
        return {};
    }
    overlay::Spec usual;
    usual.panel = find_panel(choices["--panel"]);
    if (usual.panel)
        choices["--panel"] = usual.panel->name;
    else if (const auto controller = find_controller(choices["--panel"]))
        usual.glass.controller = *controller;
    else
        return {};

    name_the_board(choices, usual.controller());
    const int hz = overlay::usual_hz(usual, choices.at("--board"));
    const Choices defaults{{"--cs", std::to_string(usual.chip_select)},
                           {"--speed", std::to_string(hz)},
                           {"--bus", usual.bus}};
    std::erase_if(choices,
                  [&](const auto& choice) { return std::ranges::count(defaults, choice) != 0; });
    // Earlier presets all had that clock. It stays a choice, since it may be one.
    const auto speed = choices.find("--speed");
    const bool is_cautious =
        speed != choices.end() && speed->second == std::to_string(overlay::kCautiousHz);
    return {choices, is_whole, is_whole && choices.size() == (is_cautious ? 3U : 2U)};
}

}  // namespace epaper::setup
