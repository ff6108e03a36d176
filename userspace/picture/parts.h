// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "common/error.h"

// What needs a large library is a file of its own, which a build or a package may leave out. The
// parts lie in one folder, and are private to this version of libepaper-picture.
namespace epaper {

struct Part {
    const char* file;
    const char* cmake_switch;
    const char* debian_package;

    std::string path() const;
    bool installed() const;
    std::string how_to_get() const;
    /// Throws Error with Exit::Unsupported unless it is installed. `need` is what it is wanted for.
    void require(const std::string& need) const;
};

inline constexpr Part kTextPart{"text.so", "EPAPER_TEXT", "libepaper-picture1"};
inline constexpr Part kSvgPart{"epaper-svg", "EPAPER_SVG", "libepaper-picture1"};
inline constexpr Part kVipsPart{"epaper-vips", "EPAPER_VIPS", "libepaper-picture1-vips"};

/// The parts' libraries abort when even a small allocation fails, so they start with this to spare.
inline constexpr int kWorkingMemory = 32 << 20;

/// With its final slash. The library and the helper programs each have their own way to find it.
std::string parts_folder();

}  // namespace epaper
