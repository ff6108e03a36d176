// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <array>
#include <cstdint>

namespace epaper {

inline constexpr int kNoiseSide = 64;
inline constexpr int kNoiseLevels = kNoiseSide * kNoiseSide;
using Noise = std::array<std::array<std::int16_t, kNoiseSide>, kNoiseSide>;

/// A tile with each level once, such that those below any level are spread evenly and
/// without pattern. Unlike error diffusion, it makes each pixel depend on no other.
const Noise& blue_noise();

}  // namespace epaper
