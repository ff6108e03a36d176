// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "picture/decoder.h"

namespace epaper {

inline bool is_jpeg(std::string_view start) {
    return start.starts_with("\xff\xd8");
}

/// It reads to the end of the file, since damage in the middle often shows only as bytes left over.
OpenDecoder open_jpeg;

}  // namespace epaper
