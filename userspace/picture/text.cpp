// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/text.h"

#include <dlfcn.h>

#include "device/fork_lock.h"
#include "picture/apart.h"
#include "picture/limits.h"
#include "picture/parts.h"

namespace epaper {
namespace {

/// More than the largest panel holds at the smallest size, in any encoding.
constexpr std::size_t kMostTextBytes = 128 << 10;
/// Pango takes the most for tabs, some 370 bytes, and aborts when memory runs out.
constexpr int kMemoryPerByte = 512;

Frame call_module(const std::string& text, Size size, const TextOptions& options) {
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
    require_memory(kWorkingMemory + kMemoryPerByte * std::ssize(text));
    return (*static_cast<decltype(render_text)* const*>(entry))(text, size, options);
}

}  // namespace

Frame render_text(const std::string& text, Size size, const TextOptions& options) {
    if (text.size() > kMostTextBytes)
        throw Error(Exit::BadInput, "the text is longer than the limit of " +
                                        std::to_string(kMostTextBytes) + " bytes");
    kTextPart.require("setting text");
    // Only under such a limit do allocations fail, and no estimate covers Pango's threads.
    // Otherwise it runs here, where it keeps its fonts from one call to the next.
    if (memory_is_limited())
        return made_apart(size, [&] { return call_module(text, size, options); });
    return call_module(text, size, options);
}

}  // namespace epaper
