// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>

#include <algorithm>

#include "epaper/error.h"
#include "epaper/overlay.h"

namespace epaper::overlay {
namespace {

// On older Waveshare boards the reset line also cuts the supply, which a short pulse survives.
constexpr int waveshare_reset_us = 2000;
constexpr Pins waveshare{.dc = 25, .reset = 17, .busy = 24};
constexpr Pins waveshare_switched{.dc = 25, .reset = 17, .busy = 24, .power = 18};
constexpr Pins bonnet{.dc = 22, .reset = 27, .busy = 17};

constexpr std::array table{
    Board{"waveshare-hat-rev2.2", "Waveshare Driver HAT rev 2.2", waveshare, waveshare_reset_us},
    Board{"waveshare-hat-rev2.3", "Waveshare Driver HAT rev 2.3", waveshare_switched,
          waveshare_reset_us},
    Board{"waveshare-2.13-hat", "Waveshare 2.13 inch HAT", waveshare, waveshare_reset_us},
    Board{"adafruit-bonnet", "Adafruit 2.13 inch eInk Bonnet", bonnet},
    Board{"inky-phat", "Pimoroni Inky pHAT", bonnet},
    Board{"custom", "wired by hand"},
};

}  // namespace

std::span<const Board> boards() {
    return table;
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
    fill(spec.reset_us, board->reset_us);
}

}  // namespace epaper::overlay
