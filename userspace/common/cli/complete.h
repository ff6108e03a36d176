// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/command.h"

namespace epaper::cli {

/// The sole candidate where the shell should offer file names.
inline constexpr const char* kCompleteFiles = ":files";

/// Candidates for the last of `words`, which are the arguments up to the cursor.
std::vector<std::string> complete(const Command& root, std::span<const std::string> words);

}  // namespace epaper::cli
