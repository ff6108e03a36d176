// SPDX-License-Identifier: LGPL-2.1-or-later
#include <cstdio>

#include "commands/target.h"

namespace epaper {
namespace {

struct ConsoleArgs {
    std::string state;
    bool typing = false;
    bool save = false;
};

void warn_of_flashing_keys(const libepaper::Panel& panel) {
    if (panel.get("refresh_mode") == "partial")
        return;
    std::fputs(panel.get("optional_modes").find("partial") != std::string::npos
                   ? "epaperctl: each key will flash, because partial refresh is optional on this "
                     "panel\nRun 'sudo epaperctl verify' to try it, and then this command again.\n"
                   : "epaperctl: each key will flash, because this panel has no partial refresh\n",
               stderr);
}

}  // namespace

void add_console(cli::Command& root, const DeviceName& name) {
    const auto args = std::make_shared<ConsoleArgs>();
    auto& command = root.subcommand("console", "Put the text console on the panel, or take it off");
    command.option("state", args->state, "").required().choices({"on", "off"});
    command.option("--typing", args->typing,
                   "Dark text on white, a font to suit, and no flash while keys come");
    command.option("--save", args->save, "Do the same at each boot");
    add_device_option(command, name);
    command.footer =
        R"(Both need root. 'off' keeps the picture, undoes what --typing changed, and gives
the console to a monitor.

Example:
  sudo epaperctl console on --typing --save)";
    command.run = [=] {
        const bool on = args->state == "on";
        if (args->typing && !on)
            throw Error(Exit::Usage, "--typing goes with 'on'; 'off' undoes it by itself");
        auto panel = libepaper::Panel::open(*name);
        panel.set_console(on, (args->typing ? EPAPER_CONSOLE_TYPING : 0) |
                                  (args->save ? EPAPER_CONSOLE_SAVE : 0));
        if (args->typing)
            warn_of_flashing_keys(panel);
        if (on)
            wait_with_progress(panel);
    };
}

}  // namespace epaper
