// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "epaper/error.h"
#include "epaper/overlay.h"

namespace epaper::overlay {
namespace {

constexpr int min_pixels = 8;
constexpr int min_reset_us = 50;
constexpr int max_reset_us = 1'000'000;
constexpr int pi_last_gpio = 27;
constexpr int pi_first_spi0_gpio = 7;
constexpr int pi_last_spi0_gpio = 11;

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
    if (!spec.pinctrl.empty())
        check_label("--pinctrl", spec.pinctrl);
    require(made_of(spec.thermal_zone, "_-.,"),
            "--thermal-zone takes a zone's type, as in cpu-thermal");
    require(made_of(spec.firmware_name, "_-.,/+") && !spec.firmware_name.starts_with('/') &&
                spec.firmware_name.find("..") == std::string::npos,
            "--waveform takes a plain name below /lib/firmware, as in epaper/mine.bin");
}

void check_pins(const Spec& spec) {
    const auto& pins = spec.pins;
    require(pins.reset && pins.busy && (pins.dc || spec.nine_bit),
            "this board needs --reset, --busy and either --dc or --nine-bit");
    require(!(pins.dc && spec.nine_bit), "--nine-bit leaves no use for --dc");
    require(!(spec.can_read && spec.nine_bit), "--can-read needs a D/C line, so not --nine-bit");

    // Other boards label their controllers gpio0, pio and so on.
    const bool pi_spi0 = spec.gpio == "gpio" && (spec.bus == "spi0" || spec.bus == "spi");
    std::map<int, std::string_view> users;
    for (const auto& [role, pin] : {std::pair{"--dc", pins.dc},
                                    {"--reset", pins.reset},
                                    {"--busy", pins.busy},
                                    {"--power", pins.power},
                                    {"--front-light", pins.front_light}}) {
        if (!pin)
            continue;
        require(*pin >= 0, fmt::format("{} cannot be negative", role));
        const auto [user, is_free] = users.emplace(*pin, role);
        require(is_free, fmt::format("GPIO {} is both {} and {}", *pin, user->second, role));
        if (!pi_spi0)
            continue;
        require(*pin <= pi_last_gpio,
                fmt::format("{} {}: the header has GPIO 0 to {}; give the BCM number, not the "
                            "pin's position",
                            role, *pin, pi_last_gpio));
        require(*pin < pi_first_spi0_gpio || *pin > pi_last_spi0_gpio,
                fmt::format("{} {}: that GPIO belongs to the SPI bus", role, *pin));
    }
}

void check_glass(const Spec& spec) {
    const auto controller = spec.controller();
    if (spec.source_offset) {
        require(controller == Controller::ssd1680, "only the ssd1680 has a --source-offset");
        const auto offset = *spec.source_offset;
        require(offset == 0 || offset == 8, "--source-offset is 0 or 8");
    }
    // The offset takes as many sources from the far side.
    const int sources = info(controller).sources - 2 * spec.source_offset.value_or(0);
    require_range("the width", spec.panel != nullptr ? spec.panel->width : spec.glass.width,
                  min_pixels, sources);
    if (spec.panel != nullptr)
        return;
    require_range("the height", spec.glass.height, min_pixels, info(controller).gates);
    require(!spec.glass.y_reversed || controller != Controller::uc8179,
            "only Solomon controllers have --y-reversed");
}

}  // namespace

void check(const Spec& spec) {
    check_names(spec);
    check_pins(spec);
    check_glass(spec);
    require(spec.chip_select >= 0, "--cs cannot be negative");
    require_range("--speed", spec.speed_hz, 1, static_cast<int>(info(spec.controller()).board_hz));
    require_range("--reset-us", spec.reset_us.value_or(min_reset_us), min_reset_us, max_reset_us);
    require(spec.rotation >= 0 && spec.rotation < 360 && spec.rotation % 90 == 0,
            "--rotation is 0, 90, 180 or 270");
    require(!spec.external_sensor || spec.thermal_zone.empty(),
            "choose one of --external-sensor and --thermal-zone");
}

}  // namespace epaper::overlay
