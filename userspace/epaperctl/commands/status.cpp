// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/status.h"

#include "commands/target.h"

namespace epaper {
namespace {

Value as_text(const std::string& text) {
    return text;
}

Value as_path(const std::string& text) {
    return text.empty() ? Value() : Value(text);
}

Value as_whole(const std::string& text) {
    return text.empty() ? Value() : Value(std::stol(text));
}

Value as_real(const std::string& text) {
    return text.empty() ? Value() : Value(std::stod(text));
}

}  // namespace

Report status_of(const libepaper::Panel& panel) {
    Report report;
    const auto add = [&](Value (*as)(const std::string&),
                         std::initializer_list<const char*> names) {
        for (const char* name : names)
            report.emplace_back(name, as(panel.get(name)));
    };
    // This makes an unlisted panel's size known. It stays unknown to a user who may not draw.
    if (panel.get("width").empty())
        epaper_panel_size(panel.handle(), nullptr, nullptr);
    add(as_text, {"device", "spi"});
    add(as_path, {"fbdev"});
    add(as_text, {"panel", "controller", "colors"});
    add(as_whole, {"width", "height", "rotation"});
    add(list_of, {"modes", "optional_modes"});
    add(as_text, {"waveform", "state", "last_error", "last_refresh"});
    add(as_whole, {"last_refresh_ms", "nominal_refresh_ms", "refresh_count"});
    add(as_real, {"temperature_c"});
    add(as_text, {"refresh_mode", "next_refresh_mode"});
    add(as_whole, {"full_refresh_after", "idle_refresh_s", "min_interval_ms"});
    add(as_text, {"border", "dither"});
    add(as_whole, {"console"});
    // The first needs CONFIG_PM, and an earlier driver that is still loaded lacks the others.
    for (const char* name : {"autosuspend_delay_ms", "full_refresh_pause_ms", "hold_black"})
        if (epaper_panel_get(panel.handle(), name))
            add(as_whole, {name});
    if (epaper_panel_get(panel.handle(), "extra_modes"))
        add(list_of, {"extra_modes"});
    return report;
}

void add_status(cli::Command& root, const DeviceName& device) {
    const auto json = std::make_shared<bool>();
    auto& command = root.subcommand("status", "Print the panel's facts, state and settings");
    command.option("--json", *json, "Print one JSON object");
    add_device_option(command, device);
    command.footer = "Example:\n  epaperctl status --json | jq -r .last_error";
    command.run = [=] { print_report(status_of(libepaper::Panel::open(*device)), *json); };
}

}  // namespace epaper
