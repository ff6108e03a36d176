// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/formats/image.h"

#include <dlfcn.h>
#include <gmodule.h>

#include <filesystem>
#include <sstream>

namespace epaper::vips {

void start() {
    [[maybe_unused]] static const bool started = [] {
        // Warnings about odd metadata mean nothing to the user, and real faults come as errors.
        g_log_set_handler(
            "VIPS", G_LOG_LEVEL_WARNING, [](const char*, GLogLevelFlags, const char*, void*) {},
            nullptr);
        // Its plug-ins cost a fifth of the time of a photo. With no home, it leaves them for later.
        g_setenv("VIPSHOME", "/nonexistent", FALSE);
        if (VIPS_INIT("epaper-vips") != 0)
            throw Error(Exit::Failure, "cannot start libvips: " + take_messages());
        // Decoding is serial and dominates; more threads, like the cache, only add memory.
        vips_concurrency_set(1);
        vips_cache_set_max(0);
        return true;
    }();
}

void load_plugins() {
    Dl_info library{};
    if (!dladdr(vips_version_string(), &library))
        return;
    const auto folder =
        std::filesystem::path(library.dli_fname).parent_path() /
        ("vips-modules-" + std::to_string(vips_version(0)) + "." + std::to_string(vips_version(1)));
    std::error_code none;
    for (const auto& file : std::filesystem::directory_iterator(folder, none))
        if (GModule* module = g_module_open(file.path().c_str(), G_MODULE_BIND_LAZY))
            g_module_make_resident(module);  // it has registered types, so it cannot be closed
}

std::string take_messages() {
    std::istringstream lines(vips_error_buffer());
    vips_error_clear();
    std::string text;
    for (std::string line; std::getline(lines, line);)
        if (text.find(line) == std::string::npos && text.size() < 200)
            text += (text.empty() ? "" : "; ") + line;
    return text;
}

Image checked(VipsImage* image) {
    if (!image)
        throw Error(Exit::Failure, take_messages());
    return Image(image);
}

Image in_memory(const Image& image) {
    return checked(vips_image_copy_memory(image.get()));
}

std::string_view profile_of(const Image& image) {
    const void* data = nullptr;
    std::size_t length = 0;
    if (vips_image_get_typeof(image.get(), VIPS_META_ICC_NAME))
        vips_image_get_blob(image.get(), VIPS_META_ICC_NAME, &data, &length);
    return {static_cast<const char*>(data), length};
}

int field(const Image& image, const char* name, int otherwise) {
    int value = otherwise;
    if (vips_image_get_typeof(image.get(), name) == G_TYPE_INT)
        vips_image_get_int(image.get(), name, &value);
    return value;
}

}  // namespace epaper::vips
