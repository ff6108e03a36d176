// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/formats/colour.h"

#include <algorithm>

#include "picture/limits.h"

namespace epaper {
namespace {

using vips::call;
using vips::Image;

/// Nothing if there is no profile, or a broken one, which other viewers ignore too.
Image through_profile(const Image& image) {
    const std::string_view profile = vips::profile_of(image);
    if (profile.empty())
        return {};
    VipsImage* out = nullptr;
    if (!vips_icc_is_compatible_profile(image.get(), profile.data(), profile.size()) ||
        vips_icc_transform(image.get(), &out, "srgb", "embedded", TRUE, "depth", 8,
                           "black_point_compensation", TRUE, nullptr)) {
        vips_error_clear();
        return {};
    }
    Image result = call(vips_copy, Image(out));
    vips_image_remove(result.get(), VIPS_META_ICC_NAME);
    return result;
}

Image product(const Image& left, const Image& right) {
    VipsImage* out = nullptr;
    return vips::checked(vips_multiply(left.get(), right.get(), &out, nullptr) ? nullptr : out);
}

/// Without a profile, inks are taken as ideal. A press profile would turn black into dark grey.
Image from_plain_cmyk(const Image& image) {
    const Image paper = call(vips_invert, call(vips_cast, image, VIPS_FORMAT_UCHAR, "shift", TRUE));
    const Image light =
        product(call(vips_extract_band, paper, 0, "n", 3), call(vips_extract_band, paper, 3));
    const Image rgb = call(vips_linear1, light, 1.0 / 255, 0.5, "uchar", TRUE);
    Image result = call(vips_copy, rgb, "interpretation", VIPS_INTERPRETATION_sRGB);
    vips_image_remove(result.get(), VIPS_META_ICC_NAME);
    return result;
}

/// Scales every band, alpha included, where a plain cast would clip.
Image narrowed(Image image) {
    double white = 0;
    if (image->BandFmt != VIPS_FORMAT_UCHAR && image->BandFmt != VIPS_FORMAT_USHORT) {
        // Such samples have no fixed range, so the brightest picks the convention.
        check_limits(vips::size_of(image), VIPS_IMAGE_SIZEOF_PEL(image));
        image = vips::in_memory(image);
        if (vips_max(image.get(), &white, nullptr))
            throw Error(Exit::Failure, vips::take_messages());
        white = white < 2 ? 1 : white < 256 ? 255 : std::max(white, 65535.0);
    } else if (vips_image_get_typeof(image.get(), "ppm-max-value")) {
        vips_image_get_double(image.get(), "ppm-max-value", &white);
    }
    return white > 0 ? call(vips_linear1, image, 255 / white, 0.5, "uchar", TRUE)
                     : call(vips_cast, image, VIPS_FORMAT_UCHAR, "shift", TRUE);
}

Image to_8_bit(Image image) {
    const VipsInterpretation space = vips_image_guess_interpretation(image.get());
    if (space == VIPS_INTERPRETATION_CMYK) {
        Image managed = through_profile(image);
        return managed ? std::move(managed) : from_plain_cmyk(image);
    }
    const auto plain = image->Bands < 3 ? VIPS_INTERPRETATION_B_W : VIPS_INTERPRETATION_sRGB;
    const bool encoded = space == plain || space == VIPS_INTERPRETATION_GREY16 ||
                         space == VIPS_INTERPRETATION_RGB16 || space == VIPS_INTERPRETATION_RGB ||
                         !vips_colourspace_issupported(image.get());
    if (image->Coding == VIPS_CODING_NONE && encoded)
        return call(vips_copy, narrowed(std::move(image)), "interpretation", plain);
    image = call(vips_colourspace, image, VIPS_INTERPRETATION_sRGB);
    image = call(vips_copy, call(vips_cast, image, VIPS_FORMAT_UCHAR));
    vips_image_remove(image.get(), VIPS_META_ICC_NAME);
    return image;
}

}  // namespace

Image to_opaque_8_bit(Image image, std::uint8_t backdrop) {
    image = to_8_bit(std::move(image));
    if (image->Bands > 4)
        image = call(vips_extract_band, image, 0, "n", 4);
    if (image->Bands % 2)
        return image;
    const std::unique_ptr<VipsArea, void (*)(VipsArea*)> grey(
        VIPS_AREA(vips_array_double_newv(1, 1.0 * backdrop)), vips_area_unref);
    return call(vips_flatten, image, "background", grey.get());
}

}  // namespace epaper
