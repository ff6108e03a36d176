// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/settings_file.h"
#include "commands/target.h"

namespace epaper {
namespace {

struct SetArgs {
    std::string word;
    std::vector<std::string> words;
    int number = 0;
};

using SaveWish = std::shared_ptr<bool>;

void add_save_option(cli::Command& command, const SaveWish& save) {
    command.option("--save", *save, "Keep it for this panel across reboots; needs root");
}

void add_setting(cli::Command& set, const api::SettingInfo& setting, const DeviceName& name,
                 const SaveWish& save) {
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
    if (api::saved_setting(setting.name))
        add_save_option(command, save);
    command.run = [=] {
        auto panel = libepaper::Panel::open(*name);
        const std::string value = setting.words.empty() ? std::to_string(args->number)
                                  : setting.several     ? cli::join(args->words, " ")
                                                        : args->word;
        if (*save)
            panel.save_setting(setting.name, value);
        else
            panel.set(setting.name, value);
        if (setting.refreshes)
            wait_with_progress(panel);
    };
}

void add_saved_option(cli::Command& set, const api::OptionInfo& option, const std::string& name,
                      const DeviceName& device, const SaveWish& save) {
    const auto value = std::make_shared<std::string>();
    auto& command =
        set.subcommand(name, std::string("With --save: the default of --") + option.name);
    auto& argument =
        command.option("value", *value, option.help).required().value_name(option.placeholder);
    if (!option.words.empty())
        argument.choices(option.words);
    add_device_option(command, device);
    add_save_option(command, save);
    command.run = [=] {
        if (!*save)
            throw Error(Exit::Usage, name + " is an option of pictures, and so needs --save");
        libepaper::Panel::open(*device).save_setting(name.c_str(), *value);
    };
}

}  // namespace

void add_set(cli::Command& root, const DeviceName& device) {
    auto& command = root.subcommand("set", "Change a setting, and with --save keep it");
    const auto save = std::make_shared<bool>();
    add_device_option(command, device);
    add_save_option(command, save);
    for (const api::SettingInfo& setting : api::all_settings())
        add_setting(command, setting, device, save);
    for (const api::OptionInfo& option : api::all_options())
        if (const auto name = api::saved_name(option))
            add_saved_option(command, option, *name, device, save);
    command.footer = R"(Examples:
  epaperctl set refresh_mode partial
  sudo epaperctl set --save full_refresh_after 20
  sudo epaperctl set --save margin 12,20,12,20
  epaperctl set refresh full)";
}

}  // namespace epaper
