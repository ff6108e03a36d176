// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/commands.h"

#include "commands/target.h"

namespace epaper {
namespace {

constexpr const char* kFooter = R"(Examples:
  epaperctl show photo.jpg --fit cover
  epaperctl text "Back at 3"
  epaperctl render --panel gdey075t7 photo.jpg -o preview.png
  epaperctl set refresh_mode partial
  epaperctl COMMAND --help

Streaks or a dim picture? Check the "Display Config" switch of a Waveshare Driver
HAT, or RESE on a DESPI-C02. The position follows the panel's controller, which
'epaperctl panels' lists:
  uc8179 (5.83 and 7.5 inch)           B, 0.47 ohm
  ssd1680, ssd1681, ssd1683, ssd1677   A, 3 ohm (nearest to the 2.2 ohm that their
                                       circuits specify); if streaks stay, try B
  any other                            as the seller's page for the panel says

Exit status:
  0 done                3 bad input file or text   6 another program holds the display
  1 other failure       4 no panel                 7 the panel did not respond
  2 bad command line    5 no permission            8 the panel or board cannot do that)";

/// So that no command need catch the libraries' exceptions.
void translate_errors(cli::Command& command) {
    for (cli::Command& sub : command.subcommands)
        translate_errors(sub);
    if (!command.run)
        return;
    command.run = [run = std::move(command.run)] {
        try {
            run();
        } catch (const libepaper::Error& error) {
            throw as_own(error);
        }
    };
}

}  // namespace

cli::Command command_tree() {
    cli::Command root{"epaperctl", "Show pictures on an SPI e-paper panel, and manage it", kFooter};
    root.version = epaper_version();
    const auto device = std::make_shared<std::string>();
    add_device_option(root, device);
    add_show_and_render(root, device);
    add_text(root, device);
    add_clear(root, device);
    add_pattern(root, device);
    add_status(root, device);
    add_set(root, device);
    add_saved(root, device);
    add_verify(root, device);
    add_console(root, device);
    add_run(root, device);
    add_diagnose(root, device);
    add_report(root);
    add_panels(root);
    add_setup(root);
    add_overlay(root);
    add_waveform(root);
    translate_errors(root);
    return root;
}

void add_device_option(cli::Command& command, const DeviceName& device) {
    command.option("-d,--device", *device, "Which of several panels: card1, spi0.0 or its name")
        .value_name("DEVICE");
}

}  // namespace epaper
