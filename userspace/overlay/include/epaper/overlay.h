// SPDX-License-Identifier: GPL-2.0-only
// Device-tree overlays that connect a panel to a board.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "epaper/panels.h"
#include "epaper/products.h"

namespace epaper::overlay {

/// Line numbers on the GPIO controller: BCM numbers on a Raspberry Pi.
struct Pins {
    /// Absent on a panel strapped for 9-bit words.
    std::optional<int> dc{};
    std::optional<int> reset{};
    std::optional<int> busy{};
    /// High switches the supply on.
    std::optional<int> power{};
    /// High switches the light on.
    std::optional<int> front_light{};
    /// The chip selects of a panel with two controllers, which the driver moves itself.
    std::optional<int> first_select{};
    std::optional<int> second_select{};
};

struct Board {
    std::string_view name;
    std::string_view description;
    Pins pins{};
    std::optional<int> reset_us{};
    /// The board leaves it to the host to pull an active-low BUSY up.
    bool pull_busy_up = false;
    /// For the SPI host's own chip select, where the panel takes the usual pins.
    std::optional<int> spare_pin{};
};

/// Glass that is not in the panel table.
struct Glass {
    Controller controller = Controller::ssd1680;
    int width = 0;
    int height = 0;
    Inks inks = inks::black_white;
    bool y_reversed = false;
    bool even_gates_first = false;
};

/// Members that are unset or empty are left out of the overlay.
struct Spec {
    /// If null, `glass` describes the panel.
    const Panel* panel = nullptr;
    Glass glass{};
    /// For the comment at the top.
    std::string board{};
    Pins pins{};

    /// Labels in the base tree. The defaults are those of Raspberry Pi OS.
    std::string bus = "spi0";
    std::string gpio = "gpio";
    /// The bus's pin group, for base trees that leave it unset.
    std::string pinctrl{};
    /// Every chip select of the bus, in place of those in the base tree.
    std::vector<int> cs_gpios{};
    /// 2 unless set. With 3, a line is written as its bank of 32 and its place in the bank.
    std::optional<int> gpio_cells{};

    int chip_select = 0;
    /// The clock that GxEPD2 and Waveshare use, which long leads tolerate.
    int speed_hz = 4'000'000;
    int rotation = 0;
    bool nine_bit = false;
    bool can_read = false;
    bool read_miso = false;
    bool pull_busy_up = false;
    bool external_sensor = false;
    std::optional<int> reset_us{};
    std::optional<int> source_offset{};
    std::string thermal_zone{};
    std::string firmware_name{};

    [[nodiscard]] Controller controller() const {
        return panel != nullptr ? panel->controller : glass.controller;
    }
    /// Other boards label their controllers gpio0, pio and so on.
    [[nodiscard]] bool on_pi_bus(std::string_view label) const {
        return gpio == "gpio" && bus == label;
    }
};

std::span<const Board> boards();

/// The board that a product, which we must drive, comes on.
const Board& board_of(const Product& product);

/// Takes from the named board whatever the spec leaves unset. Throws Error if there is none.
void apply_board(Spec& spec, std::string_view name);

/// Throws Error, naming the option to change, if the overlay could not work.
void check(const Spec& spec);

/// What may keep a valid overlay from working, depending on a base tree that we cannot see.
std::vector<std::string> cautions(const Spec& spec);

/// The overlay as source that dtc compiles without a preprocessor. Calls check().
std::string source(const Spec& spec);

/// Runs dtc and returns the .dtbo. Throws Error if dtc is missing or fails.
std::string compile(std::string_view source);

}  // namespace epaper::overlay
