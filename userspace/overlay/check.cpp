// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "common/error.h"

#include "overlay/overlay.h"
#include "panels/sequence.h"

namespace epaper::overlay {
namespace {

constexpr int min_pixels = 8;
constexpr int min_reset_us = 50;
constexpr int max_reset_us = 1'000'000;
constexpr int pi_last_gpio = 27;
/// Ports A to N.
constexpr int allwinner_banks = 14;

/// The clock and data pins of a Raspberry Pi's bus, and the chip selects that it usually has.
struct PiBus {
    std::string_view label;
    int first_pin;
    int last_pin;
    std::span<const int> selects;
};

constexpr std::array spi0_selects{8, 7};
constexpr std::array pi_buses{PiBus{"spi0", 9, 11, spi0_selects}, PiBus{"spi", 9, 11, spi0_selects},
                              PiBus{"spi1", 19, 21, {}}};

void require(bool condition, const std::string& otherwise) {
    if (!condition)
        throw Error(Exit::Usage, otherwise);
}

void require_range(std::string_view what, int value, int low, int high) {
    require(value >= low && value <= high,
            fmt::format("{} is {}, but must be {} to {}", what, value, low, high));
}

bool made_of(std::string_view text, std::string_view punctuation) {
    return std::ranges::all_of(text, [&](unsigned char c) {
        return std::isalnum(c) != 0 || punctuation.find(static_cast<char>(c)) != punctuation.npos;
    });
}

void check_label(std::string_view option, const std::string& label) {
    require(!label.empty() && made_of(label, "_") && std::isdigit(label.front()) == 0,
            fmt::format("{} takes a label from the device tree, not '{}'", option, label));
}

void check_names(const Spec& spec) {
    check_label("--bus", spec.bus);
    check_label("--gpio", spec.gpio);
    for (const auto& group : spec.pinctrl)
        check_label("--pinctrl", group);
    for (const auto& [option, pin] : spec.pin_uses())
        check_label(option, pin.controller);
    require(made_of(spec.thermal_zone, "_-.,"),
            "--thermal-zone takes a zone's type, as in cpu-thermal");
    require(made_of(spec.firmware_name, "_-.,/+") && !spec.firmware_name.starts_with('/') &&
                spec.firmware_name.find("..") == std::string::npos,
            "--waveform takes a plain name below /lib/firmware, as in epaper/mine.bin");
}

void check_wiring(const Spec& spec) {
    const auto& pins = spec.pins;
    const auto& controller = info(spec.controller());
    if (controller.framed) {
        require(pins.reset && pins.busy, "this board needs --reset, and --busy for HRDY");
        require(!pins.dc && !spec.nine_bit && !spec.busy_unreliable && !spec.can_read &&
                    !spec.read_miso,
                "an IT8951 has no D/C line and always answers, so it needs the board "
                "waveshare-it8951-hat or custom, and takes no --dc, --nine-bit, --busy-unreliable, "
                "--can-read or --read-miso");
    } else {
        require(pins.reset && pins.busy && (pins.dc || spec.nine_bit),
                "this board needs --reset, --busy and either --dc or --nine-bit");
    }
    require(!(pins.dc && spec.nine_bit), "--nine-bit leaves no use for --dc");
    require(!(spec.pull_busy_up && controller.busy_high),
            "--busy-pull-up is for an active-low BUSY, and this panel's is active high");
    require(!(spec.can_read && spec.read_miso), "choose one of --can-read and --read-miso");
    if (spec.can_read || spec.read_miso) {
        const std::string option = spec.can_read ? "--can-read" : "--read-miso";
        require(!spec.nine_bit, option + " needs a D/C line, so not --nine-bit");
        require(controller.readable, option + ": the driver cannot read this panel");
    }

    if (controller.chip_selects == 1) {
        require(!pins.first_select && !pins.second_select,
                "this board, or --chip-selects, is for a panel with two controllers");
    } else {
        require(pins.first_select && pins.second_select,
                "this panel has two controllers: name its own board, or give --chip-selects");
        require(!spec.nine_bit, "a panel with two controllers needs --dc, so not --nine-bit");
    }
    require(spec.chip_select >= 0, "--cs cannot be negative");
    require(spec.cs_gpios.empty() || spec.chip_select < std::ssize(spec.cs_gpios),
            fmt::format("--cs {0} needs --cs-gpio with the lines of chip selects 0 to {0}",
                        spec.chip_select));
}

void check_line(const Spec& spec, std::string_view option, const Pin& pin) {
    require(pin.line >= 0, fmt::format("{} cannot be negative", option));
    std::optional<int> lines = spec.gpio_lines;
    if (!lines && is_bank(pin.controller))
        lines = bank_size;
    else if (!lines && is_allwinner(pin.controller))
        lines = allwinner_banks * bank_size;
    require(!lines || pin.line < *lines,
            fmt::format("{} {}: {} has lines 0 to {}\nGive the line within its controller, as in "
                        "gpio3:1, and not Linux's own number. If the controller does have more "
                        "lines, add --gpio-lines.",
                        option, pin.line, pin.controller, lines.value_or(0) - 1));
}

void check_pi_pin(const Spec& spec, const PiBus& bus, std::string_view option, int line) {
    require(line <= pi_last_gpio,
            fmt::format("{} {}: the header has GPIO 0 to {}; give the BCM number, not the pin's "
                        "position",
                        option, line, pi_last_gpio));
    require(line < bus.first_pin || line > bus.last_pin,
            fmt::format("{} {}: that GPIO belongs to the SPI bus", option, line));
    require(!spec.cs_gpios.empty() || std::ranges::count(bus.selects, line) == 0,
            fmt::format("{} {}: that GPIO belongs to the SPI bus, unless --cs-gpio gives the bus "
                        "other chip selects",
                        option, line));
}

void check_pins(const Spec& spec) {
    const auto uses = spec.pin_uses();
    const bool has_banks =
        std::ranges::any_of(uses, [](const PinUse& use) { return is_bank(use.pin.controller); });
    const auto* const bus = std::ranges::find_if(
        pi_buses, [&](const PiBus& known) { return spec.on_pi_bus(known.label); });
    std::map<std::pair<std::string, int>, std::string_view> users;
    for (const auto& [option, pin] : uses) {
        check_line(spec, option, pin);
        require(!has_banks || pin.controller != "gpio",
                fmt::format("{} {} names no controller: write it as gpio1:4, or add --gpio", option,
                            pin.line));
        const auto [user, is_free] = users.emplace(std::pair(pin.controller, pin.line), option);
        require(is_free, fmt::format("GPIO {} is both {} and {}", pin.line, user->second, option));
        if (bus != pi_buses.end() && pin.controller == spec.gpio)
            check_pi_pin(spec, *bus, option, pin.line);
    }
}

void check_glass(const Spec& spec) {
    const auto& controller = info(spec.controller());
    const auto allow = [&](std::string_view option, bool given, bool has_ability) {
        require(!given || has_ability,
                fmt::format("this panel's controller, {}, takes no {}", controller.name, option));
    };
    allow("--external-sensor", spec.external_sensor, controller.external_sensor);
    allow("--waveform", !spec.firmware_name.empty(),
          controller.waveform_files && !(spec.panel && follows_list(*spec.panel)));
    allow("--source-offset", spec.source_offset.has_value(), controller.source_offset);
    allow("--vcom", spec.vcom_mv.has_value(), controller.vcom);
    require(spec.vcom_mv || !controller.vcom,
            "this panel needs --vcom with the volts that are printed on its ribbon, as in --vcom "
            "-1.78\nThere is no default, since a wrong value harms the glass.");
    if (spec.source_offset) {
        const auto offset = *spec.source_offset;
        require(offset == 0 || offset == 8, "--source-offset is 0 or 8");
    }
    // The offset takes as many sources from the far side.
    const int sources = controller.sources - 2 * spec.source_offset.value_or(0);
    require_range("the width", spec.panel != nullptr ? spec.panel->width : spec.glass.width,
                  min_pixels, sources);
    if (spec.panel != nullptr)
        return;
    require_range("the height", spec.glass.height, min_pixels, controller.gates);
    allow("--y-reversed", spec.glass.y_reversed, controller.y_reversed);
    allow("--even-gates-first", spec.glass.even_gates_first, controller.even_gates_first);
}

}  // namespace

void check(const Spec& spec) {
    check_names(spec);
    check_wiring(spec);
    require(spec.gpio_lines.value_or(1) > 0, "--gpio-lines is at least 1");
    check_pins(spec);
    check_glass(spec);
    require_range("--gpio-cells", spec.gpio_cells.value_or(2), 2, 3);
    require_range("--speed", spec.speed_hz.value_or(kCautiousHz), 1,
                  static_cast<int>(info(spec.controller()).board_hz));
    require_range("--reset-us", spec.reset_us.value_or(min_reset_us), min_reset_us, max_reset_us);
    require(spec.rotation >= 0 && spec.rotation < 360 && spec.rotation % 90 == 0,
            "--rotation is 0, 90, 180 or 270");
    require(!spec.external_sensor || spec.thermal_zone.empty(),
            "choose one of --external-sensor and --thermal-zone");
}

std::vector<std::string> cautions(const Spec& spec) {
    std::vector<std::string> found;
    if (spec.can_read) {
        found.emplace_back(
            "--can-read needs an SPI host with a three-wire mode, such as spi0 of a Raspberry Pi "
            "up to the 4. On a Pi 5 and most other boards the panel will not appear: join the data "
            "line to MISO there, and use --read-miso");
    }
    if (spec.on_pi_bus("spi1") && (spec.cs_gpios.empty() || spec.pinctrl.empty())) {
        found.emplace_back(
            "a Raspberry Pi's spi1 has no pins and no chip select of its own: load "
            "dtoverlay=spi1-1cs before this overlay, or give --pinctrl and --cs-gpio");
    }
    if (std::ranges::count(spec.pinctrl, "spi0_gpio7") != 0) {
        found.emplace_back(
            "--pinctrl spi0_gpio7 is for a Pi 3 or 4. The trees of a Zero, Pi 1, Pi 2 or CM3 hold "
            "those pins already, and would be left with no SPI bus");
    }
    const auto on_allwinner = [](const PinUse& use) { return is_allwinner(use.pin.controller); };
    if (!spec.gpio_cells && std::ranges::any_of(spec.pin_uses(), on_allwinner))
        found.emplace_back("on an Allwinner board, add --gpio-cells 3");
    if (spec.pins.first_select && !spec.cs_gpios.empty()) {
        found.emplace_back(
            "this overlay moves the bus's chip select, which a running bus does not notice: if SPI "
            "is already on, load it at boot");
    }
    return found;
}

}  // namespace epaper::overlay
