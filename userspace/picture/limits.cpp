// SPDX-License-Identifier: GPL-2.0-only
#include "picture/limits.h"

#include <fmt/core.h>

#include <fstream>
#include <limits>

#include "epaper/error.h"

namespace epaper {
namespace {

std::int64_t available_memory() {
    std::ifstream meminfo("/proc/meminfo");
    std::int64_t kib = 0;
    for (std::string word; meminfo >> word;)
        if (word == "MemAvailable:" && meminfo >> kib)
            return kib << 10;
    return std::numeric_limits<std::int64_t>::max();
}

}  // namespace

void check_limits(Size size, int bytes_per_pixel) {
    if (size.area() > kMaxPixels)
        throw Error(Exit::BadInput,
                    fmt::format("too large: {}x{} is over the limit of {} megapixels", size.width,
                                size.height, kMaxPixels / 1'000'000));
    const std::int64_t needed = size.area() * bytes_per_pixel;
    if (needed > 0 && needed > available_memory())
        throw Error(
            Exit::BadInput,
            fmt::format("too large: decoding it takes up to {} MiB, more than is free\nSave "
                        "it smaller, or as a JPEG that is not progressive.",
                        needed >> 20));
}

}  // namespace epaper
