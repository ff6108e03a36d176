// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes that a JPEG decoder has left over are either harmless, or the only sign of damage further
// up, which made it finish too soon. These tell which from the file, and keep its position.
#pragma once

#include <sys/types.h>

#include <cstdio>

namespace epaper {

/// Webcams leave a few bytes of anything.
inline constexpr int kMostStrayBytes = 4;

/// Whether the `count` bytes before the marker at `marker` are zeros that pad whole data.
bool is_jpeg_padding(std::FILE* file, off_t marker, off_t count);

/// Whether what follows the last pixel's data, at `end`, is padding, a trailer or nothing.
bool is_sound_jpeg_end(std::FILE* file, off_t end, bool has_restarts);

}  // namespace epaper
