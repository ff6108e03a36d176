// SPDX-License-Identifier: GPL-2.0-only
#include "commands/commands.h"
#include "commands/report.h"
#include "device/diagnosis.h"

namespace epaper {
namespace {

void run(const Device& device, bool json) {
    Report report{{"panel", device.get("panel")}, {"controller", device.get("controller")}};
    const Diagnosis diagnosis = diagnose(device);
    for (const auto& [key, text] : diagnosis) {
        const bool measured = key.ends_with("_mv") || key.ends_with("_mc");
        report.emplace_back(key, measured ? Value(std::stol(text)) : Value(text));
    }
    print_report(report, json);
    if (const std::string advice = advice_on(diagnosis); !advice.empty())
        throw Error(Exit::PanelFault, "a check failed" + advice);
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
    command.run = [=] { run(Device::find(*device), *json); };
}

}  // namespace epaper
