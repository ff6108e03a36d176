// SPDX-License-Identifier: GPL-2.0-only
#include "picture/image.h"

#include <algorithm>
#include <sstream>

namespace epaper::vips {

void start() {
    [[maybe_unused]] static const bool started = [] {
        // Warnings about odd metadata mean nothing to the user, and real faults come as errors.
        g_log_set_handler(
            "VIPS", G_LOG_LEVEL_WARNING, [](const char*, GLogLevelFlags, const char*, void*) {},
            nullptr);
        if (VIPS_INIT("epaperctl"))
            throw Error(Exit::Failure, "cannot start libvips: " + take_messages());
        // Decoding is serial and dominates; more threads, like the cache, only add memory.
        vips_concurrency_set(1);
        vips_cache_set_max(0);
        return true;
    }();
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

Image from_pixels(const void* pixels, Size size, int bands) {
    Image image = checked(
        vips_image_new_from_memory_copy(pixels, static_cast<std::size_t>(size.area() * bands),
                                        size.width, size.height, bands, VIPS_FORMAT_UCHAR));
    image->Type = VIPS_INTERPRETATION_sRGB;
    return image;
}

int field(const Image& image, const char* name, int otherwise) {
    int value = otherwise;
    if (vips_image_get_typeof(image.get(), name) == G_TYPE_INT)
        vips_image_get_int(image.get(), name, &value);
    return value;
}

}  // namespace epaper::vips
