// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/limits.h"

#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <limits>

namespace epaper {
namespace {

constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();
/// Threads and plug-ins take address space beyond any estimate from the pixels.
constexpr std::int64_t kComfortable = 192 << 20;
/// What scaling takes, for its weights and its rows of sums.
constexpr std::int64_t kBytesPerRow = 24;
constexpr std::int64_t kBytesPerColumn = 176;
constexpr std::int64_t kNegligible = 2 << 20;

std::int64_t bytes_in(const char* file, const char* field, std::int64_t otherwise) {
    std::ifstream words(file);
    std::int64_t kib = 0;
    for (std::string word; words >> word;)
        if (word == field && words >> kib)
            return kib << 10;
    return otherwise;
}

/// What `ulimit -v` and `ulimit -d` leave.
std::int64_t allowed_memory() {
    std::int64_t allowed = kUnlimited;
    for (const auto& [resource, used] : {std::pair{RLIMIT_AS, "VmSize:"}, {RLIMIT_DATA, "VmData:"}})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur < rlim_t{kUnlimited})
            allowed = std::min(allowed, static_cast<std::int64_t>(limit.rlim_cur) -
                                            bytes_in("/proc/self/status", used, 0));
    return allowed;
}

std::string mib(std::int64_t bytes) {
    return std::to_string(std::max<std::int64_t>(bytes, 0) >> 20) + " MiB";
}

}  // namespace

void check_limits(Size size, int bytes_per_pixel) {
    if (size.area() > kMaxPixels)
        throw Error(Exit::BadInput, "too large: " + std::to_string(size.width) + "x" +
                                        std::to_string(size.height) + " is over the limit of " +
                                        std::to_string(kMaxPixels / 1'000'000) + " megapixels");
    if (std::max(size.width, size.height) > kMaxSide)
        throw Error(Exit::BadInput, "too long: " + std::to_string(size.width) + "x" +
                                        std::to_string(size.height) + " is over the limit of " +
                                        std::to_string(kMaxSide) + " pixels a side");
    const std::int64_t bytes =
        size.area() * bytes_per_pixel + size.width * kBytesPerColumn + size.height * kBytesPerRow;
    if (bytes > kNegligible)
        require_memory(bytes);
}

void require_memory(std::int64_t bytes) {
    const std::int64_t available =
        std::min(bytes_in("/proc/meminfo", "MemAvailable:", kUnlimited), allowed_memory());
    if (bytes > available)
        throw Error(Exit::BadInput, "there is not enough memory: it takes up to " + mib(bytes) +
                                        ", and " + mib(available) +
                                        " is free\nA PNG or JPEG file that is neither interlaced "
                                        "nor progressive takes the least.");
}

bool memory_is_limited() {
    return allowed_memory() != kUnlimited;
}

void blame_memory_if_short(std::int64_t bytes, const std::string& words) {
    if (const std::int64_t allowed = allowed_memory(); allowed < kComfortable + 2 * bytes)
        throw Error(Exit::BadInput,
                    "there is probably not enough memory: the process's limit leaves " +
                        mib(allowed) + " (" + words + ")");
}

}  // namespace epaper
