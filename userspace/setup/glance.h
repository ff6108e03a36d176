// SPDX-License-Identifier: LGPL-2.1-or-later
// Looks at a running system's files, where one that cannot be read counts as absent.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/error.h"
#include "common/file.h"

namespace epaper::setup {

namespace fs = std::filesystem;

inline bool is_there(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

inline std::string text_or_nothing(const fs::path& path) {
    try {
        return read_file(path);
    } catch (const Error&) {
        return "";
    }
}

/// Processes come and go meanwhile, so errors only end the list.
inline std::vector<fs::path> entries(const fs::path& folder) {
    std::vector<fs::path> found;
    std::error_code error;
    for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error))
        found.push_back(at->path());
    return found;
}

}  // namespace epaper::setup
