// SPDX-License-Identifier: LGPL-2.1-or-later
#include <dlfcn.h>
#include <epaper/epaper.h>

#include "picture/parts.h"

namespace epaper {

std::string parts_folder() {
    // Beside libepaper, so that two installations cannot mix.
    Dl_info libepaper{};
    const std::string path = dladdr(epaper_version(), &libepaper) ? libepaper.dli_fname : "";
    return path.substr(0, path.rfind('/') + 1) + PARTS_FOLDER "/";
}

}  // namespace epaper
