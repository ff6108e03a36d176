// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper {

inline bool is_png(std::string_view start) {
    return start.starts_with("\x89PNG\r\n\x1a\n");
}

OpenDecoder open_png;

}  // namespace epaper
