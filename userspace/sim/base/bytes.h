// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <span>

namespace epaper::sim {

using Bytes = std::span<const std::uint8_t>;

/// A repeatable stream of junk (xorshift).
class Noise {
public:
    std::uint8_t operator()() {
        state_ ^= state_ << 13;
        state_ ^= state_ >> 17;
        state_ ^= state_ << 5;
        return state_ >> 24;
    }

private:
    std::uint32_t state_ = 0x9e3779b9;
};

}  // namespace epaper::sim
