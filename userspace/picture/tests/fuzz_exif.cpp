// SPDX-License-Identifier: LGPL-2.1-or-later
#include <cstdlib>

#include "picture/exif.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const int orientation = epaper::exif_orientation({reinterpret_cast<const char*>(data), size});
    if (orientation < 1 || orientation > 8)
        std::abort();
    return 0;
}
