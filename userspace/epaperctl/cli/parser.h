// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "cli/command.h"

namespace epaper::cli {

/// Fills in the options and returns the chosen command, or null after printing help or the version.
/// Throws Error with Exit::Usage.
const Command* parse(const Command& root, const std::string& version, int argc,
                     const char* const* argv);

}  // namespace epaper::cli
