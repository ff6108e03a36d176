// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper {

inline bool is_jpeg(std::string_view start) {
    return start.starts_with("\xff\xd8");
}

/// A file that has all its pixels is sound, with padding or a trailer and without an end marker.
OpenDecoder open_jpeg;

}  // namespace epaper
