// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>
#include <string>

#include "cli/command.h"

namespace epaper::cli {

/// Fills in the options and returns the chosen command, or null after printing help or the version.
/// `words` follow the program's name. Throws Error with Exit::Usage.
const Command* parse(const Command& root, std::span<const std::string> words);

/// The whole of a program's main(): builds the commands, runs the chosen one or completes for the
/// shell, and reports a failure. Returns the exit status.
int run(Command (*commands)(), int argc, const char* const* argv);

}  // namespace epaper::cli
