// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

namespace epaper::e2e {

struct Outcome {
    int status = 0;  ///< the exit status, or 128 plus the fatal signal
    std::string out;
    std::string err;
};

/// Runs a shell command to its end, with no input.
Outcome run(const std::string& command);

}  // namespace epaper::e2e
