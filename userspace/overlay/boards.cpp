// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/error.h"
#include "overlay/overlay.h"

namespace epaper::overlay {
namespace {

// On older Waveshare boards the reset line also cuts the supply, which a short pulse survives.
constexpr int waveshare_reset_us = 2000;
const Pins waveshare{.dc = 25, .reset = 17, .busy = 24};
const Pins waveshare_switched{.dc = 25, .reset = 17, .busy = 24, .power = 18};
const Pins photopainter{.dc = 25, .reset = 17, .busy = 24, .power = 27};
const Pins waveshare_two_chips{
    .dc = 25, .reset = 17, .busy = 24, .power = 18, .first_select = 8, .second_select = 7};
const Pins bonnet{.dc = 22, .reset = 27, .busy = 17};
const Pins inky_two_chips{
    .dc = 22, .reset = 27, .busy = 17, .first_select = 26, .second_select = 16};
// What both sellers give the 13.3 inch, and Pimoroni most of its colour panels. The driver
// lengthens it for glass that needs more.
constexpr int long_reset_us = 30'000;

const std::array table{
    Board{"waveshare-hat-rev2.2", "Waveshare Driver HAT rev 2.2", waveshare, waveshare_reset_us},
    Board{"waveshare-hat-rev2.3", "Waveshare Driver HAT rev 2.3", waveshare_switched,
          waveshare_reset_us},
    Board{"waveshare-2.13-hat", "Waveshare 2.13 inch HAT", waveshare, waveshare_reset_us},
    Board{"waveshare-photopainter", "Waveshare RPi Zero PhotoPainter", photopainter,
          waveshare_reset_us},
    Board{.name = "waveshare-13.3e-hat",
          .description = "Waveshare 13.3 inch HAT+ (E)",
          .pins = waveshare_two_chips,
          .reset_us = long_reset_us,
          .spare_pin = 26},
    Board{"adafruit-bonnet", "Adafruit 2.13 inch eInk Bonnet", bonnet},
    Board{"inky-phat", "Pimoroni Inky pHAT", bonnet, long_reset_us},
    Board{"inky-what", "Pimoroni Inky wHAT", bonnet, long_reset_us},
    Board{"inky-impression", "Pimoroni Inky Impression 4, 5.7 or 7.3", bonnet, long_reset_us},
    Board{"inky-impression-13.3", "Pimoroni Inky Impression 13.3", inky_two_chips, long_reset_us},
    // It may well be a Waveshare module, and a long pulse would then lose the picture in RAM.
    Board{"custom", "wired by hand", {}, waveshare_reset_us},
};

/// Returns the options whose pins it set.
std::vector<std::string_view> fill_pins(Spec& spec, const Board& board) {
    std::vector<std::string_view> filled;
    const auto fill = [&](std::string_view option, std::optional<Pin> Pins::*role) {
        if (spec.pins.*role || !(board.pins.*role))
            return;
        spec.pins.*role = board.pins.*role;
        if (!option.empty())
            filled.push_back(option);
    };
    if (!spec.nine_bit)
        fill("--dc", &Pins::dc);
    fill("--reset", &Pins::reset);
    fill("--busy", &Pins::busy);
    if (!spec.no_power)
        fill("--power", &Pins::power);
    fill("--chip-selects", &Pins::first_select);
    fill("", &Pins::second_select);
    if (spec.cs_gpios.empty() && board.spare_pin) {
        spec.cs_gpios = {*board.spare_pin};
        filled.emplace_back("--cs-gpio");
    }
    return filled;
}

void complete_pi_bus(Spec& spec, const Board& board) {
    // Raspberry Pi OS's default state also claims GPIO 7 and 8 for the bus.
    if (spec.pinctrl.empty() && board.spare_pin && spec.on_pi_bus("spi0"))
        spec.pinctrl = {"spi0_pins"};
    // Mainline trees name no chip selects. Without them the Pi 4's host adds no device, and the
    // older ones drive the select with the wrong polarity.
    if (spec.cs_gpios.empty() && spec.on_pi_bus("spi"))
        spec.cs_gpios = {8, 7};
}

}  // namespace

std::span<const Board> boards() {
    return table;
}

const Board& board_of(const Product& product) {
    // By the start of the title, and the first that fits. Waveshare's library drives the power pin
    // of its latest board on all the others too.
    constexpr auto sold_on = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"Inky Impression 13.3", "inky-impression-13.3"},
        {"Inky Impression", "inky-impression"},
        {"Inky pHAT", "inky-phat"},
        {"Inky wHAT", "inky-what"},
        {"Waveshare 13.3 (E)", "waveshare-13.3e-hat"},
        {"Waveshare RPi Zero PhotoPainter", "waveshare-photopainter"},
        {"Waveshare", "waveshare-hat-rev2.3"},
    });
    for (const auto& [title, board] : sold_on) {
        if (product.title.starts_with(title))
            return *std::ranges::find(table, board, &Board::name);
    }
    throw Error(Exit::Usage, fmt::format("the board of the {} is not known", product.title));
}

void apply_board(Spec& spec, std::string_view name) {
    const auto* const board = std::ranges::find(table, name, &Board::name);
    if (board == table.end())
        throw Error(Exit::Usage, fmt::format("unknown board '{}'; --help lists them", name));

    if (const auto filled = fill_pins(spec, *board); !filled.empty() && !spec.on_pi()) {
        throw Error(Exit::Usage,
                    fmt::format("the pin numbers of the {} are a Raspberry Pi's\nOn another "
                                "maker's board, name these too, as in gpio1:4: {}",
                                board->description, fmt::join(filled, ", ")));
    }
    spec.board = board->description;
    if (!spec.reset_us)
        spec.reset_us = board->reset_us;
    // The Pi pulls these pins down, which reads as busy. Pimoroni's boards rely on a pull-up, and
    // Waveshare's C library sets one.
    spec.pull_busy_up |= board->pins.busy && !info(spec.controller()).busy_high;
    complete_pi_bus(spec, *board);
}

}  // namespace epaper::overlay
