// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "common/fd.h"

namespace epaper {

inline constexpr std::size_t kDefaultReadLimit = std::size_t{64} << 20;

/// open(2) with O_CLOEXEC. Like all functions here, it throws Error naming the file and the cause.
Fd open_file(const std::string& path, int flags);

/// The bytes of a file, or of standard input for "-". More than `limit` of them is an error.
std::string read_file(const std::string& path, std::size_t limit = kDefaultReadLimit);

/// Creates or replaces a file, or writes to standard output for "-".
void write_file(const std::string& path, std::string_view bytes);

/// Writes all of `bytes`; `name` is for the error message.
void write_all(int fd, std::string_view bytes, const std::string& name);

}  // namespace epaper
