// SPDX-License-Identifier: GPL-2.0-only
#include "picture/text.h"

#include <dlfcn.h>

#include "device/fork_lock.h"
#include "picture/limits.h"
#include "picture/parts.h"

namespace epaper {

Frame render_text(const std::string& text, Size size, const TextOptions& options) {
    kTextPart.require("setting text");
    // Pango and its libraries have locks of their own.
    const ForkLock lock;
    // It stays: GLib registers types and starts threads.
    void* module = dlopen(kTextPart.path().c_str(), RTLD_LAZY | RTLD_NODELETE);
    const void* entry = module ? dlsym(module, "epaper_entry") : nullptr;
    if (!entry) {
        const std::string why = dlerror();
        blame_memory_if_short(0, why);
        throw Error(Exit::Unsupported, "cannot load the part that sets text: " + why);
    }
    require_memory(kWorkingMemory);
    return (*static_cast<decltype(render_text)* const*>(entry))(text, size, options);
}

}  // namespace epaper
