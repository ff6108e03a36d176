// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/parts.h"

#include <unistd.h>

namespace epaper {

std::string Part::path() const {
    return parts_folder() + file;
}

bool Part::installed() const {
    return access(path().c_str(), F_OK) == 0;
}

std::string Part::how_to_get() const {
    return std::string("On Debian, install the package ") + debian_package +
           ". Elsewhere, build with -D" + cmake_switch + "=ON.";
}

void Part::require(const std::string& need) const {
    if (!installed())
        throw Error(Exit::Unsupported,
                    need + " needs " + file + ", which is not installed\n" + how_to_get());
}

}  // namespace epaper
