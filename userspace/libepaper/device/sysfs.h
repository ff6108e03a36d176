// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/fd.h"

namespace epaper::sysfs {

// These throw Error, naming the file and the cause.

/// For reading.
Fd open(const std::filesystem::path& file);

/// The value, without its final newline.
std::string read(const std::filesystem::path& file);
void write(const std::filesystem::path& file, std::string_view value);

/// As write(), but returns errno (0 for success), for callers that can explain a refusal.
[[nodiscard]] int try_write(const std::filesystem::path& file, std::string_view value);

/// Sleeps in poll() until the value satisfies `done`, and returns it; nothing after `timeout`.
std::optional<std::string> wait(const std::filesystem::path& file,
                                const std::function<bool(const std::string&)>& done,
                                std::chrono::milliseconds timeout);
/// The same for a file that is open as `fd`.
std::optional<std::string> wait(const Fd& fd, const std::filesystem::path& file,
                                const std::function<bool(const std::string&)>& done,
                                std::chrono::milliseconds timeout);

/// The sorted entries of a folder whose names start with `prefix`; none if there is no folder.
std::vector<std::filesystem::path> list(const std::filesystem::path& folder,
                                        std::string_view prefix);

}  // namespace epaper::sysfs
