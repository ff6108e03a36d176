// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstring>

#include "picture/formats/image.h"

// Pictures to and from libvips, which writes the tests' files.
namespace epaper::vips {

inline Image blank(Size size, int bands) {
    Image image = checked(vips_image_new_memory());
    vips_image_init_fields(image.get(), size.width, size.height, bands, VIPS_FORMAT_UCHAR,
                           VIPS_CODING_NONE, VIPS_INTERPRETATION_sRGB, 1, 1);
    if (vips_image_write_prepare(image.get()))
        throw std::bad_alloc();
    return image;
}

inline Image from_picture(const Picture& picture) {
    static_assert(sizeof(Rgb) == 3);
    Image image = blank(picture.size, sizeof(Rgb));
    std::memcpy(image->data, picture.pixels.data(), picture.pixels.size() * sizeof(Rgb));
    return image;
}

inline Picture to_picture(const Image& image) {
    Picture picture(size_of(image), Rgb{});
    std::memcpy(picture.pixels.data(), in_memory(image)->data, picture.pixels.size() * sizeof(Rgb));
    return picture;
}

}  // namespace epaper::vips
