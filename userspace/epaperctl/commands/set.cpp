// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/option_table.h"
#include "commands/target.h"

namespace epaper {
namespace {

/// A writable attribute. It takes one of `words`, or else a number from `least` to `most`.
struct Setting {
    const char* name;
    const char* help;
    std::vector<std::string> words = {};
    int least = 0;
    int most = 0;
    bool refreshes = false;
};

std::vector<Setting> settings() {
    return {
        {.name = "refresh_mode",
         .help = "How to refresh; naming an optional mode opts in to it",
         .words = {"auto", "full", "fast", "partial"}},
        {.name = "next_refresh_mode",
         .help = "The same, for the next frame only",
         .words = {"none", "auto", "full", "fast", "partial"}},
        {.name = "full_refresh_after",
         .help = "Fast or partial refreshes before a full one",
         .most = 1000},
        {.name = "idle_refresh_s",
         .help = "Refresh fully after so long without any; 0 is never",
         .most = 604800},
        {.name = "min_interval_ms", .help = "Least time between refreshes", .most = 3600000},
        {.name = "autosuspend_delay_ms",
         .help = "Idle time before deep sleep; -1 is never",
         .least = -1,
         .most = 86400000},
        {.name = "border",
         .help = "Colour of the strip around the picture",
         .words = api::with_colours({"white", "black", "floating"}),
         .refreshes = true},
        {.name = "dither",
         .help = "The driver's own dither, for desktops",
         .words = {"none", "ordered"}},
        {.name = "refresh", .help = "Refresh fully now", .words = {"full"}, .refreshes = true},
    };
}

struct SetArgs {
    std::string word;
    int number = 0;
};

void add_setting(cli::Command& set, const Setting& setting, const DeviceName& name) {
    const auto args = std::make_shared<SetArgs>();
    auto& command = set.subcommand(setting.name, setting.help);
    if (setting.words.empty())
        command.option("value", args->number, "").required().range(setting.least, setting.most);
    else
        offer_attached_inks(
            command.option("value", args->word, "").required().choices(setting.words));
    add_device_option(command, name);
    command.run = [=] {
        const auto panel = open_panel(name);
        const std::string value = setting.words.empty() ? std::to_string(args->number) : args->word;
        api::checked(epaper_panel_set(panel.get(), setting.name, value.c_str()));
        if (setting.refreshes)
            wait_with_progress(panel.get());
    };
}

}  // namespace

void add_set(cli::Command& root, const DeviceName& device) {
    auto& command = root.subcommand("set", "Change a setting until the driver is next loaded");
    add_device_option(command, device);
    for (const Setting& setting : settings())
        add_setting(command, setting, device);
    command.footer = R"(Examples:
  epaperctl set refresh_mode partial
  epaperctl set full_refresh_after 20
  epaperctl set refresh full)";
}

}  // namespace epaper
