// SPDX-License-Identifier: GPL-2.0-only
#include "picture/module.h"

#include <dlfcn.h>
#include <epaper/epaper.h>

#include <string>

#include "picture/limits.h"

namespace epaper {

const void* load_module(const char* name) {
    // From libepaper's folder, so that two installations cannot mix.
    Dl_info libepaper{};
    std::string path = dladdr(epaper_version(), &libepaper) ? libepaper.dli_fname : "";
    path = path.substr(0, path.rfind('/') + 1) + MODULE_FOLDER "/" + name + ".so";
    // It stays: GLib registers types and starts threads.
    void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_NODELETE);
    const void* entry = module ? dlsym(module, "epaper_entry") : nullptr;
    if (!entry) {
        const std::string why = dlerror();
        blame_memory_if_short(0, why);
        throw Error(Exit::Unsupported, "cannot load a part of libepaper-picture: " + why);
    }
    // These libraries abort when even a small allocation fails.
    constexpr std::int64_t kWorkingMemory = 32 << 20;
    require_memory(kWorkingMemory);
    return entry;
}

}  // namespace epaper
