// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/command.h"
#include "common/error.h"
#include "panels/panels.h"

namespace epaper {

/// The value of --device, which may stand before or after the command's name.
using DeviceName = std::shared_ptr<std::string>;

/// The whole command line of epaperctl.
cli::Command command_tree();

void add_show_and_render(cli::Command& root, const DeviceName& device);
void add_text(cli::Command& root, const DeviceName& device);
void add_clear(cli::Command& root, const DeviceName& device);
void add_pattern(cli::Command& root, const DeviceName& device);
void add_status(cli::Command& root, const DeviceName& device);
void add_set(cli::Command& root, const DeviceName& device);
void add_saved(cli::Command& root, const DeviceName& device);
void add_verify(cli::Command& root, const DeviceName& device);
void add_console(cli::Command& root, const DeviceName& device);
void add_run(cli::Command& root, const DeviceName& device);
void add_diagnose(cli::Command& root, const DeviceName& device);
void add_report(cli::Command& root);
void add_panels(cli::Command& root);
void add_setup(cli::Command& root);
void add_overlay(cli::Command& root);
void add_waveform(cli::Command& root);

void add_device_option(cli::Command& command, const DeviceName& device);

/// Those of products included.
std::vector<std::string> panel_names();
/// Throws Error with Exit::Usage if the table has no such panel. If the name stands for several,
/// it says so on standard error.
const Panel& panel_named(const std::string& name);

}  // namespace epaper
