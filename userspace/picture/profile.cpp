// SPDX-License-Identifier: GPL-2.0-only
#include "picture/profile.h"

#include <lcms2.h>

namespace epaper {
namespace {

using Handle = std::unique_ptr<void, cmsBool (*)(cmsHPROFILE)>;

/// Grey in the first of three bytes.
constexpr cmsUInt32Number kGreyOfRgb = TYPE_GRAY_8 | EXTRA_SH(2);

}  // namespace

Profile::Profile(std::string_view icc, Pixels pixels) : transform_(nullptr, cmsDeleteTransform) {
    if (icc.empty())
        return;
    const Handle from(cmsOpenProfileFromMem(icc.data(), icc.size()), cmsCloseProfile);
    const Handle to(cmsCreate_sRGBProfile(), cmsCloseProfile);
    if (!from || !to)
        return;
    const cmsUInt32Number format = pixels == Pixels::InvertedCmyk ? TYPE_CMYK_8_REV
                                   : cmsGetColorSpace(from.get()) == cmsSigGrayData ? kGreyOfRgb
                                                                                    : TYPE_RGB_8;
    transform_.reset(cmsCreateTransform(from.get(), format, to.get(), TYPE_RGB_8,
                                        INTENT_RELATIVE_COLORIMETRIC,
                                        cmsFLAGS_BLACKPOINTCOMPENSATION));
}

void Profile::to_srgb(std::span<Rgb> pixels) const {
    if (transform_)
        cmsDoTransform(transform_.get(), pixels.data(), pixels.data(), pixels.size());
}

void Profile::to_srgb(const std::uint8_t* inks, std::span<Rgb> pixels) const {
    if (transform_) {
        cmsDoTransform(transform_.get(), inks, pixels.data(), pixels.size());
        return;
    }
    // Without a profile, inks are taken as ideal. A press profile would turn black into dark grey.
    for (Rgb& pixel : pixels) {
        for (std::size_t i = 0; i < pixel.size(); ++i)
            pixel[i] = (inks[i] * inks[3] + 127) / 255;
        inks += 4;
    }
}

}  // namespace epaper
