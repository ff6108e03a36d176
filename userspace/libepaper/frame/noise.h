// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>

namespace epaper {

inline constexpr int kNoiseSide = 64;
using Noise = std::array<std::array<float, kNoiseSide>, kNoiseSide>;

/// A tile of thresholds between 0 and 1, such that those below any level are spread evenly and
/// without pattern. Unlike error diffusion, it makes each pixel depend on no other.
const Noise& blue_noise();

}  // namespace epaper
