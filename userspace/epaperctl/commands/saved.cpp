// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include "api/settings_file.h"
#include "commands/target.h"

namespace epaper {
namespace {

struct SavedArgs {
    std::vector<std::string> forget;
    bool apply = false;
};

void list_saved(const libepaper::Panel& panel) {
    const auto lines = panel.saved_settings();
    fmt::print("# {}{}\n", lines.empty() ? "Nothing is saved in " : "", panel.get("settings_file"));
    std::vector<std::string> faults;
    for (const auto& [name, value, fault] : lines) {
        if (fault.empty())
            fmt::print("{}={}\n", name, printable(value));
        else
            faults.push_back(printable(fault));
    }
    if (!faults.empty())
        throw Error(Exit::BadInput, cli::join(faults, "\n"));
}

void run(const SavedArgs& args, libepaper::Panel panel) {
    for (const std::string& name : args.forget) {
        if (name != "all") {
            panel.forget_setting(name.c_str());
            continue;
        }
        for (const auto& line : panel.saved_settings())
            panel.forget_setting(line.name.c_str());
    }
    if (args.apply)
        panel.restore_settings();
    else if (args.forget.empty())
        list_saved(panel);
}

}  // namespace

void add_saved(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<SavedArgs>();
    auto& command = root.subcommand("saved", "List or forget what 'set --save' has kept");
    command.option("--forget", args->forget, "Remove that name from the file, or all")
        .value_name("NAME");
    command.option("--apply", args->apply, "Give the settings to the driver, as udev does");
    add_device_option(command, device);
    command.footer = R"(A setting that is forgotten keeps its value until the driver is next loaded.

Example:
  sudo epaperctl saved --forget margin)";
    command.run = [=] { run(*args, libepaper::Panel::open(*device)); };
}

}  // namespace epaper
