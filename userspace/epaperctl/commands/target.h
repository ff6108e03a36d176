// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <epaper/epaper.hpp>

#include <list>
#include <optional>
#include <string>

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

    libepaper::Options for_library() const;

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
    explicit Target(const TargetOptions& given);

    /// Says on standard error which saved lines do not hold.
    void tell_of_saved_faults() const;
    /// Returns when the glass shows the frame, or the file is written.
    void present(const libepaper::Frame& frame);

    libepaper::Options options;
    libepaper::Panel panel;

private:
    void write_preview(const libepaper::Frame& frame);

    std::string output_;
};

/// A library's failure in the command line's words.
Error as_own(const libepaper::Error& error);

/// With a question mark for each control character, which a terminal or a log would obey.
std::string printable(std::string text);
/// Prints a line on standard error, and carries on.
void warn(const std::string& words);

/// Waits for the glass, with a progress line if standard error is a terminal.
void wait_with_progress(libepaper::Panel& panel);

/// Has the shell complete, of the inks among an option's values, only the attached panels'.
void offer_attached_inks(cli::Option& option);

}  // namespace epaper
