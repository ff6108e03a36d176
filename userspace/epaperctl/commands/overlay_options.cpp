// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/overlay_options.h"

#include <algorithm>

#include "commands/commands.h"

namespace epaper {
namespace {

void choose_panel(overlay::Spec& spec, const OverlayArgs& args) {
    const auto controller = find_controller(args.panel);
    if (!controller) {
        spec.panel = &panel_named(args.panel);
        if (args.width || args.height || !args.colors.empty() || spec.glass.y_reversed ||
            spec.glass.even_gates_first) {
            throw Error(Exit::Usage,
                        "--width, --height, --colors, --y-reversed and --even-gates-first "
                        "describe an unlisted panel: give its controller as --panel");
        }
        return;
    }
    if (!args.width || !args.height || args.colors.empty())
        throw Error(Exit::Usage, "an unlisted panel needs --width, --height and --colors");
    spec.glass.controller = *controller;
    spec.glass.width = *args.width;
    spec.glass.height = *args.height;
    spec.glass.inks = parse_inks(args.colors).value();
}

/// Reads "8,7".
std::vector<std::string> split_list(const std::string& text) {
    std::vector<std::string> items;
    for (std::size_t at = 0; !text.empty() && at <= text.size(); at += items.back().size() + 1)
        items.push_back(text.substr(at, text.find(',', at) - at));
    return items;
}

void choose_pins(overlay::Spec& spec, const OverlayArgs& args) {
    const auto set = [](std::optional<overlay::Pin>& pin, const char* option,
                        const std::string& text) {
        if (!text.empty())
            pin = overlay::parse_pin(option, text);
    };
    set(spec.pins.dc, "--dc", args.dc);
    set(spec.pins.reset, "--reset", args.reset);
    set(spec.pins.busy, "--busy", args.busy);
    spec.no_power = args.power == "none";
    if (!spec.no_power)
        set(spec.pins.power, "--power", args.power);
    if (args.front_light != "none")
        set(spec.pins.front_light, "--front-light", args.front_light);
    for (const auto& pin : split_list(args.cs_gpios))
        spec.cs_gpios.push_back(overlay::parse_pin("--cs-gpio", pin));

    const auto selects = split_list(args.chip_selects);
    if (selects.empty())
        return;
    if (selects.size() != 2)
        throw Error(Exit::Usage, "--chip-selects takes two GPIOs: the first chip's, the second's");
    spec.pins.first_select = overlay::parse_pin("--chip-selects", selects[0]);
    spec.pins.second_select = overlay::parse_pin("--chip-selects", selects[1]);
}

}  // namespace

void add_wiring_options(cli::Command& c, OverlayArgs& args) {
    auto& spec = args.spec;
    c.option("--dc", args.dc, "The data/command line").value_name("GPIO");
    c.option("--reset", args.reset, "The reset line").value_name("GPIO");
    c.option("--busy", args.busy, "The BUSY line").value_name("GPIO");
    c.option("--power", args.power, "A line that switches the supply on when high, or none")
        .value_name("GPIO");
    c.option("--front-light", args.front_light, "A line that switches the light on when high")
        .value_name("GPIO");
    c.option("--cs", spec.chip_select, "The chip select").value_name("N");
    c.option("--cs-gpio", args.cs_gpios, "The lines of all the bus's chip selects, from 0 on")
        .value_name("GPIO,...");
    c.option("--chip-selects", args.chip_selects, "The lines that select a panel's two controllers")
        .value_name("GPIO,GPIO");
    c.option("--bus", spec.bus, "The SPI bus in the base tree").value_name("LABEL");
    c.option("--gpio", spec.gpio, "The controller of the pins that name none").value_name("LABEL");
    c.option("--gpio-cells", spec.gpio_cells, "3 on Allwinner, where PC7 is GPIO 2 x 32 + 7")
        .value_name("N");
    c.option("--gpio-lines", spec.gpio_lines,
             "How many lines a controller such as gpio0 has, if not 32")
        .value_name("N");
    c.option("--pinctrl", args.pinctrl, "The bus's pin groups, if the base tree sets none")
        .value_name("LABEL,...");
    c.option("--speed", spec.speed_hz, "The SPI clock, in place of the board's").value_name("HZ");
    c.option("--reset-us", spec.reset_us, "The reset pulse in microseconds").value_name("N");
    c.option("--busy-pull-up", spec.pull_busy_up,
             "Pull an active-low BUSY up, as all but the custom board do");
    c.option("--busy-unreliable", spec.busy_unreliable,
             "Go by the clock where BUSY does not answer");
    c.option("--nine-bit", spec.nine_bit, "There is no D/C line: send 9-bit words");
    c.option("--can-read", spec.can_read, "Read over the data line (spi-3wire); not on a Pi 5");
    c.option("--read-miso", spec.read_miso, "Read over MISO, which is joined to the data line");
}

void add_glass_options(cli::Command& c, OverlayArgs& args) {
    auto& spec = args.spec;
    c.option("--vcom", args.vcom, "IT8951: the voltage on the panel's ribbon, such as -1.78")
        .value_name("VOLTS");
    c.option("--source-offset", spec.source_offset, "SSD1680: the first source in use, 0 or 8")
        .value_name("N");
    c.option("--external-sensor", spec.external_sensor, "Use the controller's I2C sensor");
    c.option("--thermal-zone", spec.thermal_zone, "Take the temperature from this thermal zone")
        .value_name("TYPE");
    c.option("--waveform", spec.firmware_name, "A waveform file's name below /lib/firmware")
        .value_name("NAME");
    c.option("--width", args.width, "Unlisted panel: pixels along the sources").value_name("N");
    c.option("--height", args.height, "Unlisted panel: pixels along the gates").value_name("N");
    c.option("--colors", args.colors, "Unlisted panel: its inks")
        .choices({"black-white", "black-white-red", "black-white-yellow"});
    c.option("--y-reversed", spec.glass.y_reversed, "Unlisted panel: the top row is last in RAM");
    c.option("--even-gates-first", spec.glass.even_gates_first,
             "Unlisted panel: even gates are scanned before odd ones");
}

void add_overlay_options(cli::Command& c, OverlayArgs& args) {
    std::vector<std::string> board_names;
    for (const auto& board : overlay::boards())
        board_names.emplace_back(board.name);
    c.option("--panel", args.panel, "The panel, or the controller of an unlisted one")
        .value_name("NAME")
        .suggest(panel_names());
    c.option("--board", args.board, "The board between the panel and the computer")
        .value_name("BOARD")
        .suggest(board_names);
    c.option("--rotation", args.spec.rotation, "How far the panel is turned counter-clockwise")
        .value_name("DEGREES")
        .suggest({"0", "90", "180", "270"});
    add_wiring_options(c, args);
    add_glass_options(c, args);
}

overlay::Spec spec_of(const OverlayArgs& args) {
    auto spec = args.spec;
    choose_panel(spec, args);
    choose_pins(spec, args);
    if (!args.vcom.empty())
        spec.vcom_mv = overlay::parse_vcom(args.vcom);
    spec.pinctrl = split_list(args.pinctrl);
    overlay::apply_board(spec, args.board);
    return spec;
}

}  // namespace epaper
