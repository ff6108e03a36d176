// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/target.h"

namespace epaper {

void add_console(cli::Command& root, const DeviceName& name) {
    const auto wish = std::make_shared<std::string>();
    auto& command = root.subcommand("console", "Put the text console on the panel, or take it off");
    command.option("state", *wish, "").required().choices({"on", "off"});
    add_device_option(command, name);
    command.footer = R"(Both need root. 'off' keeps the picture, and gives the console to a monitor.

Example:
  sudo epaperctl console on)";
    command.run = [=] {
        auto panel = libepaper::Panel::open(*name);
        panel.set_console(*wish == "on");
        if (*wish == "on")
            wait_with_progress(panel);
    };
}

}  // namespace epaper
