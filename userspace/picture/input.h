// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdio>
#include <memory>
#include <string>

namespace epaper {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// A file that can be read more than once, or else everything that came through a pipe.
struct Input {
    static constexpr std::size_t kMaxBytes = std::size_t{256} << 20;

    /// "-" is standard input.
    static Input from(const std::string& file);

    /// A stream at its start, which the input must outlive.
    File open() const;
    std::string first_bytes(std::size_t most) const;

    std::string path = {};
    std::string bytes = {};
};

}  // namespace epaper
