// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>

#include "common/error.h"
#include "frame/frame.h"

namespace epaper {

inline constexpr std::int64_t kMaxPixels = 250'000'000;
/// Scaling takes time and memory for a picture's length, however thin it is.
inline constexpr int kMaxSide = 1'000'000;
/// A picture with more pixels is reduced as it is decoded, and never held whole.
inline constexpr std::int64_t kMaxUnscaledPixels = 3'000'000;

/// Refuses a picture, from its header alone, that has too many pixels, or whose decoder would need
/// more memory than is free. `bytes_per_pixel` is 0 for a decoder that streams.
void check_limits(Size size, int bytes_per_pixel);

/// Throws unless the system has so much free, and the process's limits allow it.
void require_memory(std::int64_t bytes);

/// Whether `ulimit -v` or `ulimit -d` is in force.
bool memory_is_limited();

/// Libraries report a failed allocation as damage, or not at all. So after a failure with these
/// `words`, this throws if the process's limits leave little more than the `bytes` expected.
void blame_memory_if_short(std::int64_t bytes, const std::string& words);

}  // namespace epaper
