// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <memory>

#include "commands/commands.h"
#include "commands/overlay_options.h"
#include "common/file.h"

namespace epaper {
namespace {

struct OverlayRequest : OverlayArgs {
    std::string output = "-";
    bool dtbo = false;
};

void run(const OverlayRequest& args) {
    const auto spec = spec_of(args);
    const auto source = overlay::source(spec);

    // Source under a .dtbo name would be ignored at boot without a word.
    const bool compiled = args.dtbo || args.output.ends_with(".dtbo");
    if (compiled && args.output == "-" && isatty(STDOUT_FILENO) != 0)
        throw Error(Exit::Usage, "a .dtbo is not for the terminal: add -o FILE");
    write_file(args.output, compiled ? overlay::compile(source) : source);
    for (const auto& caution : overlay::cautions(spec))
        fmt::print(stderr, "epaperctl: note: {}\n", caution);
}

}  // namespace

void add_overlay(cli::Command& root) {
    auto args = std::make_shared<OverlayRequest>();
    auto& c = root.subcommand("overlay", "Print a device-tree overlay for a panel and a board");

    c.footer = "Boards (no default: the wrong one sets two outputs against each other):\n";
    for (const auto& board : overlay::boards())
        c.footer += fmt::format("  {:24}{}\n", board.name, board.description);
    c.footer += R"(
GPIO is a BCM number on a Raspberry Pi, or a controller and its line, as in gpio1:4.
On a Pi, 'epaperctl setup' takes the same options and also installs the overlay.

Examples:
  epaperctl overlay --panel gdey075t7 --board waveshare-hat-rev2.3 --dtbo -o epaper.dtbo
  epaperctl overlay --panel gdey029t94 --board custom --dc 25 --reset 17 --busy 24
  epaperctl overlay --panel ssd1680 --width 128 --height 296 --colors black-white \
      --board adafruit-bonnet --bus spi --pinctrl spi0_gpio7)";

    add_overlay_options(c, *args);
    for (auto& option : c.options)
        option.is_required = option.names == "--panel" || option.names == "--board";
    c.option("--dtbo", args->dtbo, "Compile with dtc; implied by -o NAME.dtbo");
    c.option("-o,--output", args->output, "Where to write; - is standard output")
        .value_name("FILE");
    c.run = [args] { run(*args); };
}

}  // namespace epaper
