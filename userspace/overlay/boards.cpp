// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/error.h"
#include "overlay/overlay.h"
#include "panels/products.h"

namespace epaper::overlay {
namespace {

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

const Board* board_named(std::string_view name) {
    const auto board = std::ranges::find(boards(), name, &Board::name);
    if (board == boards().end())
        throw Error(Exit::Usage, fmt::format("unknown board '{}'; --help lists them", name));
    return &*board;
}

}  // namespace

int usual_hz(const Spec& spec, std::string_view board_name) {
    const Board* board = board_named(board_name);
    int hz = board->hz;
    // Boards with the same pins cannot be told apart in an overlay.
    for (const Product& product : products()) {
        if (product.hz != 0 && std::ranges::count(product.panels(), spec.panel) != 0 &&
            board->pins.reset &&
            board_named(product.board)->pins.reset->line == board->pins.reset->line)
            hz = product.hz;
    }
    return std::min(hz, static_cast<int>(info(spec.controller()).write_hz));
}

void apply_board(Spec& spec, std::string_view name) {
    const Board* board = board_named(name);

    if (const auto filled = fill_pins(spec, *board); !filled.empty() && !spec.on_pi()) {
        throw Error(Exit::Usage,
                    fmt::format("the pin numbers of the {} are a Raspberry Pi's\nOn another "
                                "maker's board, name these too, as in gpio1:4: {}",
                                board->description, fmt::join(filled, ", ")));
    }
    spec.board = board->description;
    if (!spec.speed_hz)
        spec.speed_hz = usual_hz(spec, name);
    if (!spec.reset_us)
        spec.reset_us = board->reset_us;
    // The Pi pulls these pins down, which reads as busy. Pimoroni's boards rely on a pull-up, and
    // Waveshare's C library sets one.
    spec.pull_busy_up |= board->pins.busy && !info(spec.controller()).busy_high;
    complete_pi_bus(spec, *board);
}

}  // namespace epaper::overlay
