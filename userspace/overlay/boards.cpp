// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/format.h>

#include <algorithm>

#include "epaper/error.h"
#include "epaper/overlay.h"

namespace epaper::overlay {
namespace {

// On older Waveshare boards the reset line also cuts the supply, which a short pulse survives.
constexpr int waveshare_reset_us = 2000;
constexpr Pins waveshare{.dc = 25, .reset = 17, .busy = 24};
constexpr Pins waveshare_switched{.dc = 25, .reset = 17, .busy = 24, .power = 18};
constexpr Pins waveshare_two_chips{
    .dc = 25, .reset = 17, .busy = 24, .power = 18, .first_select = 8, .second_select = 7};
constexpr Pins bonnet{.dc = 22, .reset = 27, .busy = 17};
constexpr Pins inky_two_chips{
    .dc = 22, .reset = 27, .busy = 17, .first_select = 26, .second_select = 16};
// What both sellers give the 13.3 inch, and Pimoroni most of its colour panels.
constexpr int long_reset_us = 30'000;

constexpr std::array table{
    Board{"waveshare-hat-rev2.2", "Waveshare Driver HAT rev 2.2", waveshare, waveshare_reset_us},
    Board{"waveshare-hat-rev2.3", "Waveshare Driver HAT rev 2.3", waveshare_switched,
          waveshare_reset_us},
    Board{"waveshare-2.13-hat", "Waveshare 2.13 inch HAT", waveshare, waveshare_reset_us},
    Board{.name = "waveshare-13.3e-hat",
          .description = "Waveshare 13.3 inch HAT+ (E)",
          .pins = waveshare_two_chips,
          .reset_us = long_reset_us,
          .spare_pin = 26},
    Board{"adafruit-bonnet", "Adafruit 2.13 inch eInk Bonnet", bonnet},
    Board{"inky-phat", "Pimoroni Inky pHAT", bonnet, long_reset_us, true},
    Board{"inky-what", "Pimoroni Inky wHAT", bonnet, long_reset_us, true},
    Board{"inky-impression", "Pimoroni Inky Impression 4, 5.7 or 7.3", bonnet, long_reset_us, true},
    Board{"inky-impression-13.3", "Pimoroni Inky Impression 13.3", inky_two_chips, long_reset_us,
          true},
    // It may well be a Waveshare module, and a long pulse would then lose the picture in RAM.
    Board{"custom", "wired by hand", {}, waveshare_reset_us},
};

void complete_pi_bus(Spec& spec, const Board& board) {
    if (spec.cs_gpios.empty() && board.spare_pin)
        spec.cs_gpios = {*board.spare_pin};
    // Raspberry Pi OS's default state also claims GPIO 7 and 8 for the bus.
    if (spec.pinctrl.empty() && board.spare_pin && spec.on_pi_bus("spi0"))
        spec.pinctrl = "spi0_pins";
    // Mainline trees name no chip selects, and without them the Pi 4's host adds no device.
    if (spec.cs_gpios.empty() && spec.pinctrl == "spi0_gpio7" && spec.on_pi_bus("spi"))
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

    const auto fill = [](std::optional<int>& value, std::optional<int> fallback) {
        if (!value)
            value = fallback;
    };
    spec.board = board->description;
    if (!spec.nine_bit)
        fill(spec.pins.dc, board->pins.dc);
    fill(spec.pins.reset, board->pins.reset);
    fill(spec.pins.busy, board->pins.busy);
    fill(spec.pins.power, board->pins.power);
    fill(spec.pins.first_select, board->pins.first_select);
    fill(spec.pins.second_select, board->pins.second_select);
    fill(spec.reset_us, board->reset_us);
    spec.pull_busy_up = board->pull_busy_up && !info(spec.controller()).busy_high;
    complete_pi_bus(spec, *board);
}

}  // namespace epaper::overlay
