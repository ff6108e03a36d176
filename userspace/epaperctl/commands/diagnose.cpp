// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/report.h"
#include "commands/target.h"

namespace epaper {
namespace {

void run(libepaper::Panel panel, bool json) {
    Report report;
    for (const char* name : {"panel", "controller"})
        report.emplace_back(name, panel.get(name));
    const std::size_t facts = report.size();
    try {
        panel.diagnose([&](const std::string& name, const char* text) {
            const bool measured = name.ends_with("_mv") || name.ends_with("_mc");
            report.emplace_back(name, measured ? Value(std::atol(text)) : Value(text));
        });
    } catch (const libepaper::Error&) {
        if (report.size() > facts)
            print_report(report, json);
        throw;
    }
    print_report(report, json);
}

}  // namespace

void add_diagnose(cli::Command& root, const DeviceName& device) {
    const auto json = std::make_shared<bool>();
    auto& command = root.subcommand("diagnose", "Question the controller and test the wiring");
    command.option("--json", *json, "Print one JSON object");
    add_device_option(command, device);
    command.footer =
        R"(Needs root, debugfs, and a board that can read (spi-3wire). The picture stays.

Example:
  sudo epaperctl diagnose)";
    command.run = [=] { run(libepaper::Panel::open(*device), *json); };
}

}  // namespace epaper
