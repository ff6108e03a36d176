// SPDX-License-Identifier: LGPL-2.1-or-later
#include <algorithm>

#include "commands/report.h"
#include "commands/target.h"

namespace epaper {
namespace {

void add_finding(const char* name, const char* text, void* report) {
    const std::string key = name;
    const bool measured = key.ends_with("_mv") || key.ends_with("_mc");
    static_cast<Report*>(report)->emplace_back(key,
                                               measured ? Value(std::atol(text)) : Value(text));
}

void run(epaper_panel* panel, bool json) {
    Report report;
    for (const char* name : {"panel", "controller"})
        report.emplace_back(name, api::checked(epaper_panel_get(panel, name)));
    const std::size_t facts = report.size();
    const int result = epaper_panel_diagnose(panel, add_finding, &report);
    // Programs may expect this key of a Solomon chip. The chip's checksum probably covers its RAM
    // and not its OTP, so it is not read.
    if (json && std::ranges::count(report, "user_id", &Report::value_type::first) > 0)
        report.emplace_back("otp_crc", std::string("unknown"));
    if (report.size() > facts)
        print_report(report, json);
    api::checked(result);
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
    command.run = [=] { run(open_panel(device).get(), *json); };
}

}  // namespace epaper
