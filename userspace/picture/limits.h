// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>

#include "frame/frame.h"

namespace epaper {

inline constexpr std::int64_t kMaxPixels = 250'000'000;
/// A picture with more pixels is reduced as it is decoded, and never held whole.
inline constexpr std::int64_t kMaxUnscaledPixels = 3'000'000;

/// Refuses a picture, from its header alone, that has too many pixels, or whose decoder would need
/// more memory than is free. `bytes_per_pixel` is 0 for a decoder that streams.
void check_limits(Size size, int bytes_per_pixel);

}  // namespace epaper
