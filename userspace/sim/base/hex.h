// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace epaper::sim {

/// Pairs of digits, with or without spaces. "XX*N" is N times XX. Throws std::invalid_argument.
std::vector<std::uint8_t> parse_hex(std::string_view text);

/// Enough of a bad line to recognise it, and nothing that upsets a terminal.
std::string excerpt(std::string_view text);

}  // namespace epaper::sim
