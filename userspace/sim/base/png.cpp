// SPDX-License-Identifier: LGPL-2.1-or-later
#include "base/png.h"

#include <png.h>
#include "common/error.h"
#include "common/file.h"
#include "panels/inks.h"

#include <algorithm>
#include <array>
#include <vector>

namespace epaper::sim {
namespace {

constexpr png_uint_32 kMaxSide = 4096;

struct Image : png_image {
    Image() : png_image{} { version = PNG_IMAGE_VERSION; }
    ~Image() { png_image_free(this); }
    Image(const Image&) = delete;
    Image& operator=(const Image&) = delete;
};

Color nearest(png_color pixel) {
    for (std::size_t i = 0; i < kInkInfo.size(); ++i) {
        if (kInkInfo[i].nominal == Rgb{pixel.red, pixel.green, pixel.blue})
            return static_cast<Color>(i);
    }
    if (pixel.red > pixel.green + 127)
        return Color::red;
    return static_cast<Color>((pixel.green + 0x2a) / 0x55);
}

}  // namespace

Picture read_png(const std::string& path) {
    const std::string bytes = read_file(path);
    Image image;
    const auto fail = [&](const std::string& why) {
        return Error(Exit::BadInput, path + ": not a usable PNG: " + why);
    };
    if (!png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()))
        throw fail(image.message);
    if (image.width > kMaxSide || image.height > kMaxSide)
        throw fail("larger than any panel");

    Picture picture(static_cast<int>(image.width), static_cast<int>(image.height));
    std::vector<png_color> pixels(picture.pixels.size());
    const png_color white{0xff, 0xff, 0xff};
    image.format = PNG_FORMAT_RGB;
    if (!png_image_finish_read(&image, &white, pixels.data(), 0, nullptr))
        throw fail(image.message);
    std::ranges::transform(pixels, picture.pixels.begin(), nearest);
    return picture;
}

void write_png(const std::string& path, const Picture& picture) {
    std::array<Rgb, kInkInfo.size()> palette{};
    std::ranges::transform(kInkInfo, palette.begin(), &InkInfo::nominal);
    Image image;
    image.width = picture.width;
    image.height = picture.height;
    image.format = PNG_FORMAT_RGB_COLORMAP;
    image.colormap_entries = palette.size();
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(size, '\0');
    if (!png_image_write_to_memory(&image, bytes.data(), &size, 0, picture.pixels.data(), 0,
                                   palette.data())) {
        throw Error(Exit::Failure, path + ": " + image.message);
    }
    bytes.resize(size);
    write_file(path, bytes);
}

}  // namespace epaper::sim
