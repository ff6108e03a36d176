// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/svg/inset.h"

#include <png.h>

#include <algorithm>
#include <cmath>

#include "picture/limits.h"
#include "picture/open.h"
#include "picture/profile.h"
#include "picture/resample.h"

namespace epaper {
namespace {

Picture reduced(Decoder& decoder, Size size) {
    bool placed = false;
    Picture picture = collect(decoder, {size, size}, placed);
    return placed ? std::move(picture) : resampled(std::move(picture), {size, size});
}

/// A decoder gives opaque pixels, but two backdrops tell how much of each shows through. This
/// takes the white out of `picture`, and returns the opacities.
std::vector<std::uint8_t> unblend(Picture& picture, const Picture& on_black) {
    std::vector<std::uint8_t> alphas(picture.pixels.size());
    for (std::size_t i = 0; i < alphas.size(); ++i) {
        Rgb& pixel = picture.pixels[i];
        const int alpha = alphas[i] = 255 - std::max(pixel[1] - on_black.pixels[i][1], 0);
        for (std::size_t band = 0; alpha > 0 && band < pixel.size(); ++band)
            pixel[band] = std::min((255 * on_black.pixels[i][band] + alpha / 2) / alpha, 255);
    }
    return alphas;
}

std::string quick_png(const Picture& picture, const std::vector<std::uint8_t>& alphas) {
    std::vector<std::array<std::uint8_t, 4>> rgba(alphas.size());
    for (std::size_t i = 0; i < alphas.size(); ++i)
        rgba[i] = {picture.pixels[i][0], picture.pixels[i][1], picture.pixels[i][2], alphas[i]};
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = picture.size.width;
    image.height = picture.size.height;
    image.format = rgba.empty() ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA;
    image.flags = PNG_IMAGE_FLAG_FAST;
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string png(length, '\0');
    const void* pixels =
        rgba.empty() ? static_cast<const void*>(picture.pixels.data()) : rgba.data();
    if (!png_image_write_to_memory(&image, png.data(), &length, 0, pixels, 0, nullptr))
        throw std::bad_alloc();
    return png.substr(0, length);
}

}  // namespace

Inset raster_inset(const Input& input, int longest) {
    const std::unique_ptr<Decoder> decoder = open_picture(input, false);
    const Header& header = decoder->header();
    const double scale =
        std::min(1.0, 1.0 * longest / std::max(header.size.width, header.size.height));
    const auto side = [&](int length) { return std::max<int>(std::lround(length * scale), 1); };
    const Size size{side(header.size.width), side(header.size.height)};

    Picture picture = reduced(*decoder, size);
    std::vector<std::uint8_t> alphas;
    if (header.transparent) {
        const std::unique_ptr<Decoder> again = open_picture(input, false);
        again->backdrop = 0;
        alphas = unblend(picture, reduced(*again, size));
    }
    Profile(header.profile, Profile::Pixels::GreyOrRgb).to_srgb(picture.pixels);
    return {quick_png(picture, alphas), header.size};
}

}  // namespace epaper
