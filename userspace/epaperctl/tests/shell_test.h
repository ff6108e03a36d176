// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <sys/wait.h>

#include <cstdlib>

#include "common/file.h"
#include "tests/support.h"

namespace epaper {

class ShellTest : public ScratchTest {
protected:
    /// Runs a shell command in the scratch folder, with epaperctl on PATH, and returns its status.
    int run(const std::string& command) {
        const std::string folder = std::filesystem::path(EPAPERCTL).parent_path();
        const int status = std::system(("cd '" + path("") + "' && PATH='" + folder +
                                        "':$PATH && { " + command + "; } >output 2>&1")
                                           .c_str());
        output_ = read_file(path("output"));
        return WEXITSTATUS(status);
    }

    std::string output_;
};

}  // namespace epaper
