// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/option_table.h"
#include "commands/target.h"

namespace epaper {
namespace {

struct SetArgs {
    std::string word;
    std::vector<std::string> words;
    int number = 0;
};

void add_setting(cli::Command& set, const api::SettingInfo& setting, const DeviceName& name) {
    const auto args = std::make_shared<SetArgs>();
    auto& command = set.subcommand(setting.name, setting.help);
    if (setting.words.empty())
        command.option("value", args->number, "").required().range(setting.least, setting.most);
    else if (setting.several)
        command.option("values", args->words, cli::join(setting.words, ", "))
            .required()
            .suggest(setting.words);
    else
        offer_attached_inks(
            command.option("value", args->word, "").required().choices(setting.words));
    add_device_option(command, name);
    command.run = [=] {
        auto panel = libepaper::Panel::open(*name);
        const std::string value = setting.words.empty() ? std::to_string(args->number)
                                  : setting.several     ? cli::join(args->words, " ")
                                                        : args->word;
        panel.set(setting.name, value);
        if (setting.refreshes)
            wait_with_progress(panel);
    };
}

}  // namespace

void add_set(cli::Command& root, const DeviceName& device) {
    auto& command = root.subcommand("set", "Change a setting until the driver is next loaded");
    add_device_option(command, device);
    for (const api::SettingInfo& setting : api::all_settings())
        add_setting(command, setting, device);
    command.footer = R"(Examples:
  epaperctl set refresh_mode partial
  epaperctl set full_refresh_after 20
  epaperctl set refresh full)";
}

}  // namespace epaper
