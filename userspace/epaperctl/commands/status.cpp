// SPDX-License-Identifier: GPL-2.0-only
#include "commands/commands.h"
#include "commands/report.h"
#include "device/device.h"

namespace epaper {
namespace {

Report status_of(const Device& device) {
    Report report{{"device", device.node()}, {"spi", device.spi_name()}};
    const auto text = [&](std::initializer_list<const char*> names) {
        for (const char* name : names)
            report.emplace_back(name, device.get(name));
    };
    const auto numbers = [&](std::initializer_list<const char*> names) {
        for (const char* name : names)
            report.emplace_back(name, device.number(name));
    };

    const auto fb = device.fbdev();
    report.emplace_back("fbdev", fb ? Value("/dev/fb" + std::to_string(*fb)) : Value());
    text({"panel", "controller", "colors"});
    const auto size = device.size();
    report.emplace_back("width", size ? Value(long{size->width}) : Value());
    report.emplace_back("height", size ? Value(long{size->height}) : Value());
    numbers({"rotation"});
    for (const char* name : {"modes", "optional_modes"})
        report.emplace_back(name, list_of(device.get(name)));
    text({"waveform", "state", "last_error", "last_refresh"});
    numbers({"last_refresh_ms", "nominal_refresh_ms", "refresh_count"});
    const auto celsius = device.temperature();
    report.emplace_back("temperature_c", celsius ? Value(*celsius) : Value());

    text({"refresh_mode", "next_refresh_mode"});
    numbers({"full_refresh_after", "idle_refresh_s", "min_interval_ms"});
    text({"border", "dither"});
    numbers({"console"});
    if (std::filesystem::exists(device.attribute("autosuspend_delay_ms")))  // needs CONFIG_PM
        numbers({"autosuspend_delay_ms"});
    return report;
}

}  // namespace

void add_status(cli::Command& root, const DeviceName& device) {
    const auto json = std::make_shared<bool>();
    auto& command = root.subcommand("status", "Print the panel's facts, state and settings");
    command.option("--json", *json, "Print one JSON object");
    add_device_option(command, device);
    command.footer = "Example:\n  epaperctl status --json | jq -r .last_error";
    command.run = [=] { print_report(status_of(Device::find(*device)), *json); };
}

}  // namespace epaper
