// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "cli/command.h"

namespace epaper::cli {

/// What --help prints. `path` is the words that lead to the command.
std::string help(const Command& command, const std::string& path);

}  // namespace epaper::cli
