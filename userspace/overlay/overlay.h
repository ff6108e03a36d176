// SPDX-License-Identifier: LGPL-2.1-or-later
// Device-tree overlays that connect a panel to a board.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "panels/panels.h"
#include "panels/products.h"

namespace epaper::overlay {

/// The lines in a bank of GPIOs.
inline constexpr int bank_size = 32;

/// A line of a GPIO controller: a BCM number on a Raspberry Pi.
struct Pin {
    Pin(int number, std::string label = {}) : line(number), controller(std::move(label)) {}

    int line;
    /// A label in the base tree. If empty, it is Spec::gpio.
    std::string controller;
};

struct Pins {
    /// Absent on a panel strapped for 9-bit words.
    std::optional<Pin> dc{};
    std::optional<Pin> reset{};
    std::optional<Pin> busy{};
    /// High switches the supply on.
    std::optional<Pin> power{};
    /// High switches the light on.
    std::optional<Pin> front_light{};
    /// The chip selects of a panel with two controllers, which the driver moves itself.
    std::optional<Pin> first_select{};
    std::optional<Pin> second_select{};
};

/// A pin, and the option that sets it.
struct PinUse {
    std::string_view option;
    Pin pin;
};

/// Its pins are those of a Raspberry Pi's header.
struct Board {
    std::string_view name;
    std::string_view description;
    Pins pins{};
    std::optional<int> reset_us{};
    /// For the SPI host's own chip select, where the panel takes the usual pins.
    std::optional<int> spare_pin{};
    int hz = 0;  ///< the fastest clock that a proven driver uses on it
};

/// Glass that is not in the panel table.
struct Glass {
    Controller controller = Controller{"ssd1680"};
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
    /// The bus's pin groups, for base trees that leave them unset.
    std::vector<std::string> pinctrl{};
    /// Every chip select of the bus, in place of those in the base tree.
    std::vector<Pin> cs_gpios{};
    /// 2 unless set. With 3, a line is written as its bank of 32 and its place in the bank.
    std::optional<int> gpio_cells{};
    /// How many lines each controller has, where its label would suggest another number.
    std::optional<int> gpio_lines{};

    int chip_select = 0;
    /// apply_board() sets it to usual_hz(), unless it is set.
    std::optional<int> speed_hz{};
    int rotation = 0;
    bool nine_bit = false;
    /// Leaves the board's power pin alone.
    bool no_power = false;
    bool can_read = false;
    bool read_miso = false;
    bool pull_busy_up = false;
    bool busy_unreliable = false;
    bool external_sensor = false;
    std::optional<int> reset_us{};
    std::optional<int> source_offset{};
    std::optional<int> vcom_mv{};  ///< negative
    std::string thermal_zone{};
    std::string firmware_name{};

    [[nodiscard]] Controller controller() const {
        return panel != nullptr ? panel->controller : glass.controller;
    }
    [[nodiscard]] const std::string& controller_of(const Pin& pin) const {
        return pin.controller.empty() ? gpio : pin.controller;
    }
    /// Every pin that is set, each with its controller filled in.
    [[nodiscard]] std::vector<PinUse> pin_uses() const;
    /// Whether the labels are a Raspberry Pi's, so that a HAT's pin numbers hold.
    [[nodiscard]] bool on_pi() const;
    [[nodiscard]] bool on_pi_bus(std::string_view label) const { return bus == label && on_pi(); }
};

/// The clock that GxEPD2 and Waveshare's Python use, which long leads tolerate.
inline constexpr int kCautiousHz = 4'000'000;

/// The fastest clock that a proven driver uses on this board, within the controller's limit.
int usual_hz(const Spec& spec, std::string_view board_name);

/// Reads "17" or "gpio1:4". Throws Error, naming the option, for anything else.
Pin parse_pin(std::string_view option, std::string_view text);

/// Reads volts as they are printed on a ribbon, such as "-1.78V", into negative millivolts. Throws
/// Error for anything else, and for a value that no glass has.
int parse_vcom(std::string_view text);

/// As "gpio3": one of the banks of 32 lines that Rockchip, TI and NXP give a controller each.
bool is_bank(std::string_view label);
/// As "pio" and "r_pio".
bool is_allwinner(std::string_view label);

std::span<const Board> boards();

/// Takes from the named board whatever the spec leaves unset. Throws Error if there is none, or if
/// that would give another maker's controller a Raspberry Pi's pin numbers.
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
