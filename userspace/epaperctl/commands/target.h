// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <list>
#include <optional>
#include <string>

#include "api/boundary.h"
#include "commands/commands.h"

namespace epaper {

/// The options of a command that draws: where the frame goes, and those for the libraries.
class TargetOptions {
public:
    explicit TargetOptions(DeviceName name) : device(std::move(name)) {}

    /// Declares one of the libraries' options as --NAME.
    cli::Option& add(cli::Command& command, const char* name);
    void add(cli::Command& command, std::initializer_list<const char*> names);
    /// --device, --refresh and --wait
    void add_glass(cli::Command& command);
    /// --output, --panel, --rotation and --as-seen. Returns the first.
    cli::Option& add_preview(cli::Command& command);

    api::Owned<epaper_options> for_library() const;

    DeviceName device;
    std::string output;
    std::string panel;
    std::optional<int> rotation;

private:
    /// What the parser found for a library's option: a flag, a number or a word.
    struct Given {
        const char* name;
        bool flag = false;
        std::optional<int> whole = {};
        double real = kUnset;
        std::string text = {};
    };
    static constexpr double kUnset = -1e9;

    std::list<Given> given_;
};

/// The glass of an attached panel, or a PNG file that stands for it.
class Target {
public:
    /// Leaves the display alone, so that a command can still fail without a trace.
    explicit Target(const TargetOptions& options);

    epaper_panel* panel() const { return panel_.get(); }
    epaper_options* options() const { return options_.get(); }

    /// Returns when the glass shows the frame, or the file is written.
    void present(const api::Owned<epaper_frame>& frame) const;

private:
    std::string output_;
    api::Owned<epaper_options> options_;
    api::Owned<epaper_panel> panel_;
};

api::Owned<epaper_panel> open_panel(const DeviceName& device);

/// Waits for the glass, with a progress line if standard error is a terminal.
void wait_with_progress(epaper_panel* panel);

/// Has the shell complete, of the inks among an option's values, only the attached panels'.
void offer_attached_inks(cli::Option& option);

}  // namespace epaper
