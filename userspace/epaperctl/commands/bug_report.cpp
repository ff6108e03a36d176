// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include "commands/setup_choices.h"
#include "commands/status.h"
#include "commands/target.h"
#include "setup/boot.h"
#include "setup/eeprom.h"
#include "setup/survey.h"

namespace epaper {
namespace {

using Lines = std::vector<std::string>;

/// A part that cannot be had says why, and the report goes on.
void print_section(const std::string& title, const std::function<void()>& print) {
    fmt::print("\n## {}\n", title);
    try {
        print();
    } catch (const std::exception& failure) {
        fmt::print("unknown: {}\n", failure.what());
        const auto* error = dynamic_cast<const Error*>(&failure);
        const auto* theirs = dynamic_cast<const libepaper::Error*>(&failure);
        if ((error && error->code() == Exit::Permission) ||
            (theirs && theirs->code() == EPAPER_ERROR_PERMISSION))
            fmt::print("Run this with sudo to see it.\n");
    }
}

void print_facts(const setup::Facts& facts) {
    if (facts.empty())
        fmt::print("none\n");
    print_report({facts.begin(), facts.end()}, false);
}

void print_lines(const Lines& lines) {
    fmt::print("{}\n", lines.empty() ? "none" : cli::join(lines, "\n"));
}

void print_boot_files(Lines& obstacles) {
    const setup::BootFiles boot("/");
    const auto choices = boot.choices();
    // Only the overlays' names: a parameter may be an address, and a filter a serial number.
    print_facts(
        {{"config.txt", boot.is_raspberry_pi() ? "found" : ""},
         {"overlays", cli::join(boot.loaded_overlays(), " ")},
         {"options", as_options(choices)},
         {"inky_eeprom",
          boot.is_raspberry_pi() ? setup::read_inky_product(setup::inky_bus).value_or("") : ""}});
    if (!boot.is_raspberry_pi())
        return;
    if (choices.empty()) {
        obstacles.emplace_back("No panel is set up. Run 'sudo epaperctl setup'.");
        return;
    }
    for (auto& obstacle : boot.obstacles(spec_of(choices)))
        obstacles.push_back(std::move(obstacle));
}

void print_saved(const libepaper::Panel& panel) {
    Lines lines;
    // A path, or a line that is not understood, may hold a name.
    for (const auto& [name, value, fault] : panel.saved_settings())
        lines.push_back(!fault.empty()          ? "(a line that is passed over)"
                        : name == "ink-colours" ? name + "=(a file)"
                                                : name + '=' + printable(value));
    print_lines(lines);
}

void print_bug_report() {
    const auto system = setup::System::running();
    Lines obstacles = setup::obstacles(system);
    if (auto why = setup::why_no_driver(system); !why.empty())
        obstacles.insert(obstacles.begin(), std::move(why));
    Lines devices;
    epaper_find_panels(
        [](const char* device, void* list) { static_cast<Lines*>(list)->emplace_back(device); },
        &devices);

    fmt::print("# epaperctl {}\n", epaper_version());
    print_section("Versions and board", [&] { print_facts(setup::versions(system)); });
    print_section("Overlay in the boot files", [&] { print_boot_files(obstacles); });
    print_section("SPI devices", [&] { print_facts(setup::spi_devices(system)); });
    if (devices.empty())
        print_section("Status", [] { fmt::print("no e-paper panel found\n"); });
    for (const auto& device : devices) {
        print_section("Status of " + device,
                      [&] { print_report(status_of(libepaper::Panel::open(device)), false); });
        print_section("Saved for " + device + ", with the answers to verify",
                      [&] { print_saved(libepaper::Panel::open(device)); });
    }
    print_section("Kernel log", [&] { print_lines(setup::driver_log(system)); });
    print_section("In the way", [&] { print_lines(obstacles); });
}

}  // namespace

void add_report(cli::Command& root) {
    auto& command =
        root.subcommand("report", "Print what a bug report needs, with or without a panel");
    command.footer =
        R"(It holds no host name, user name, serial number or address, and leaves the picture
alone. The kernel's log usually needs root.

Example:
  sudo epaperctl report >report.txt)";
    command.run = print_bug_report;
}

}  // namespace epaper
