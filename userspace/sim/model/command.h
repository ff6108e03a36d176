// SPDX-License-Identifier: LGPL-2.1-or-later
// A command set, as a table of how many parameters each command takes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

namespace epaper::sim {

inline constexpr int kStream = -1;    ///< pixels
inline constexpr int kAnyCount = -2;  ///< no datasheet says
inline constexpr int kAbsent = -3;    ///< this chip lacks a command of its family

struct CommandSize {
    std::uint8_t code;
    int parameters;
};

/// A chip's own entries go before its family's. Unset for a command that it does not have.
inline std::optional<int> look_up(std::span<const CommandSize> own,
                                  std::span<const CommandSize> family, std::uint8_t code) {
    for (const auto table : {own, family}) {
        const auto found = std::ranges::find(table, code, &CommandSize::code);
        if (found != table.end())
            return found->parameters == kAbsent ? std::nullopt : std::optional(found->parameters);
    }
    return std::nullopt;
}

}  // namespace epaper::sim
