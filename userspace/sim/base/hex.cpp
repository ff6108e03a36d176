// SPDX-License-Identifier: LGPL-2.1-or-later
#include "base/hex.h"

#include <fmt/format.h>

#include <stdexcept>

#include "base/text.h"

namespace epaper::sim {
namespace {

/// Twice the largest picture.
constexpr std::size_t kMostAfterRepeats = 2'000'000;

}  // namespace

std::vector<std::uint8_t> parse_hex(std::string_view text) {
    std::vector<std::uint8_t> bytes;
    bytes.reserve(text.size() / 2);
    for (text = trim(text); !text.empty();) {
        if (text.front() == ' ' || text.front() == '\t') {
            text.remove_prefix(1);
            continue;
        }
        const std::string_view pair = text.substr(0, 2);
        std::uint8_t byte = 0;
        if (std::from_chars(pair.data(), pair.data() + pair.size(), byte, 16).ptr !=
            pair.data() + 2)
            throw std::invalid_argument(fmt::format("'{}' is not two hex digits", excerpt(pair)));
        bytes.push_back(byte);
        text.remove_prefix(2);
        if (!text.starts_with('*'))
            continue;
        const std::string_view repeat = text.substr(0, text.find_first_of(" \t"));
        const auto count = number<std::size_t>(repeat.substr(1), 1, kMostAfterRepeats);
        if (!count || bytes.size() + *count > kMostAfterRepeats) {
            throw std::invalid_argument(
                fmt::format("'{}' is not a count from 1 that keeps the command under {} bytes",
                            excerpt(repeat), kMostAfterRepeats));
        }
        bytes.insert(bytes.end(), *count - 1, byte);
        text.remove_prefix(repeat.size());
    }
    return bytes;
}

std::string excerpt(std::string_view text) {
    std::string shown(text.substr(0, 40));
    for (char& c : shown)
        c = c >= ' ' && c <= '~' ? c : '?';
    return shown;
}

}  // namespace epaper::sim
