// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/overlay.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <memory>

#include "commands/commands.h"
#include "epaper/error.h"
#include "epaper/file.h"

namespace epaper {
namespace {

struct OverlayArgs {
    overlay::Spec spec;
    std::string panel;
    std::string board;
    std::optional<int> width;
    std::optional<int> height;
    std::string colors;
    std::string cs_gpios;
    std::string chip_selects;
    std::string output = "-";
    bool dtbo = false;
};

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
std::vector<int> gpio_list(std::string_view option, const std::string& text) {
    std::vector<int> pins;
    for (std::size_t at = 0; !text.empty() && at <= text.size();) {
        const auto comma = std::min(text.find(',', at), text.size());
        const auto* const last = text.data() + comma;
        const auto [end, error] = std::from_chars(text.data() + at, last, pins.emplace_back());
        if (error != std::errc{} || end != last) {
            throw Error(Exit::Usage,
                        fmt::format("{} takes GPIO numbers, as in 8,7, not '{}'", option, text));
        }
        at = comma + 1;
    }
    return pins;
}

void choose_chip_selects(overlay::Spec& spec, const OverlayArgs& args) {
    spec.cs_gpios = gpio_list("--cs-gpio", args.cs_gpios);
    const auto selects = gpio_list("--chip-selects", args.chip_selects);
    if (selects.empty())
        return;
    if (selects.size() != 2)
        throw Error(Exit::Usage, "--chip-selects takes two GPIOs: the first chip's, the second's");
    spec.pins.first_select = selects[0];
    spec.pins.second_select = selects[1];
}

void run(const OverlayArgs& args) {
    auto spec = args.spec;
    choose_panel(spec, args);
    choose_chip_selects(spec, args);
    overlay::apply_board(spec, args.board);
    const auto source = overlay::source(spec);

    // Source under a .dtbo name would be ignored at boot without a word.
    const bool compiled = args.dtbo || args.output.ends_with(".dtbo");
    if (compiled && args.output == "-" && isatty(STDOUT_FILENO) != 0)
        throw Error(Exit::Usage, "a .dtbo is not for the terminal: add -o FILE");
    write_file(args.output, compiled ? overlay::compile(source) : source);
    for (const auto& caution : overlay::cautions(spec))
        fmt::print(stderr, "epaperctl: note: {}\n", caution);
}

void add_wiring(cli::Command& c, OverlayArgs& args) {
    auto& spec = args.spec;
    c.option("--dc", spec.pins.dc, "The data/command line").value_name("GPIO");
    c.option("--reset", spec.pins.reset, "The reset line").value_name("GPIO");
    c.option("--busy", spec.pins.busy, "The BUSY line").value_name("GPIO");
    c.option("--power", spec.pins.power, "A line that switches the supply on when high")
        .value_name("GPIO");
    c.option("--front-light", spec.pins.front_light, "A line that switches the light on when high")
        .value_name("GPIO");
    c.option("--cs", spec.chip_select, "The chip select").value_name("N");
    c.option("--cs-gpio", args.cs_gpios, "The lines of all the bus's chip selects, from 0 on")
        .value_name("GPIO,...");
    c.option("--chip-selects", args.chip_selects, "The lines that select a panel's two controllers")
        .value_name("GPIO,GPIO");
    c.option("--bus", spec.bus, "The SPI bus in the base tree").value_name("LABEL");
    c.option("--gpio", spec.gpio, "The GPIO controller in the base tree").value_name("LABEL");
    c.option("--gpio-cells", spec.gpio_cells, "3 on Allwinner, where PC7 is GPIO 2 x 32 + 7")
        .value_name("N");
    c.option("--pinctrl", spec.pinctrl, "The bus's pin group, if the base tree sets none")
        .value_name("LABEL");
    c.option("--speed", spec.speed_hz, "The SPI clock").value_name("HZ");
    c.option("--reset-us", spec.reset_us, "The reset pulse in microseconds").value_name("N");
    c.option("--nine-bit", spec.nine_bit, "There is no D/C line: send 9-bit words");
    c.option("--can-read", spec.can_read, "Read over the data line (spi-3wire); not on a Pi 5");
    c.option("--read-miso", spec.read_miso, "Read over MISO, which is joined to the data line");
}

void add_glass(cli::Command& c, OverlayArgs& args) {
    auto& spec = args.spec;
    c.option("--rotation", spec.rotation, "How far the panel is turned counter-clockwise")
        .value_name("DEGREES")
        .suggest({"0", "90", "180", "270"});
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

}  // namespace

void add_overlay(cli::Command& root) {
    auto args = std::make_shared<OverlayArgs>();
    auto& c = root.subcommand("overlay", "Print a device-tree overlay for a panel and a board");

    c.footer = "Boards (no default: the wrong one sets two outputs against each other):\n";
    std::vector<std::string> board_names;
    for (const auto& board : overlay::boards()) {
        board_names.emplace_back(board.name);
        c.footer += fmt::format("  {:22}{}\n", board.name, board.description);
    }
    c.footer += R"(
GPIO is a BCM number on a Raspberry Pi. Remove any dtoverlay=spi0-0cs from config.txt.

Examples:
  epaperctl overlay --panel gdey075t7 --board waveshare-hat-rev2.3 --dtbo -o epaper.dtbo
  epaperctl overlay --panel gdey029t94 --board custom --dc 25 --reset 17 --busy 24
  epaperctl overlay --panel ssd1680 --width 128 --height 296 --colors black-white \
      --board adafruit-bonnet --bus spi --pinctrl spi0_gpio7)";

    c.option("--panel", args->panel, "The panel, or the controller of an unlisted one")
        .required()
        .value_name("NAME")
        .suggest(panel_names());
    c.option("--board", args->board, "The board between the panel and the computer")
        .required()
        .value_name("BOARD")
        .suggest(board_names);
    add_wiring(c, *args);
    add_glass(c, *args);
    c.option("--dtbo", args->dtbo, "Compile with dtc; implied by -o NAME.dtbo");
    c.option("-o,--output", args->output, "Where to write; - is standard output")
        .value_name("FILE");
    c.run = [args] { run(*args); };
}

}  // namespace epaper
