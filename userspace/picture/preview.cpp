// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>

#include <algorithm>

#include "epaper/error.h"
#include "frame/light.h"
#include "picture/picture.h"

namespace epaper {

std::string encode_png(const Frame& frame, std::optional<Inks> seen_on) {
    std::array<Rgb, kInkInfo.size()> colours{};
    for (std::size_t i = 0; i < colours.size(); ++i)
        colours[i] = seen_on ? as_seen(static_cast<Ink>(i), *seen_on) : rgb_of(static_cast<Ink>(i));
    Picture picture(frame.size, Rgb{});
    std::ranges::transform(frame.pixels, picture.pixels.begin(),
                           [&](Ink ink) { return colours[static_cast<std::size_t>(ink)]; });

    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = frame.size.width;
    image.height = frame.size.height;
    image.format = PNG_FORMAT_RGB;
    // Dither hardly compresses better for more effort.
    image.flags = PNG_IMAGE_FLAG_FAST;
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(length, '\0');
    if (!png_image_write_to_memory(&image, bytes.data(), &length, 0, picture.pixels.data(), 0,
                                   nullptr))
        throw Error(Exit::Failure, std::string("cannot make a PNG file: ") + image.message);
    bytes.resize(length);
    return bytes;
}

}  // namespace epaper
