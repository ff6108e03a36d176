// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/profile.h"

#include <lcms2.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace epaper {
namespace {

using Handle = std::unique_ptr<void, cmsBool (*)(cmsHPROFILE)>;

/// Grey in the first of three bytes.
constexpr cmsUInt32Number kGreyOfRgb = TYPE_GRAY_8 | EXTRA_SH(2);

constexpr cmsCIExyY kD65{0.3127, 0.3290, 1};
/// By their numbers in H.273. Those of television are all close to the first, which is sRGB's.
constexpr auto kPrimaries = std::to_array<std::pair<int, cmsCIExyYTRIPLE>>({
    {1, {{0.640, 0.330, 1}, {0.300, 0.600, 1}, {0.150, 0.060, 1}}},
    {9, {{0.708, 0.292, 1}, {0.170, 0.797, 1}, {0.131, 0.046, 1}}},
    {11, {{0.680, 0.320, 1}, {0.265, 0.690, 1}, {0.150, 0.060, 1}}},
    {12, {{0.680, 0.320, 1}, {0.265, 0.690, 1}, {0.150, 0.060, 1}}},
});

double srgb_light(double code) {
    return code < 0.04045 ? code / 12.92 : std::pow((code + 0.055) / 1.055, 2.4);
}

// The curves of BT.2100, scaled so that paper has the reference white of BT.2408.
double pq_light(double code) {
    const double root = std::pow(code, 1 / 78.84375);
    const double ratio = std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root);
    return std::pow(ratio, 1 / 0.1593017578125) * 10000 / 203;
}

double hlg_light(double code) {
    const double scene = code < 0.5
                             ? code * code / 3
                             : (std::exp((code - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return std::pow(scene, 1.2) * 1000 / 203;
}

/// Likewise. Viewers show television's curve as sRGB's.
constexpr auto kTransfers = std::to_array<std::pair<int, double (*)(double)>>({
    {13, srgb_light},
    {8, [](double code) { return code; }},
    {16, pq_light},
    {18, hlg_light},
});

/// The row with that number, or else the first.
const auto& coded(const auto& table, int number) {
    const auto row =
        std::ranges::find_if(table, [&](const auto& it) { return it.first == number; });
    return row == table.end() ? table[0] : *row;
}

/// Null for sRGB, whose pixels must not change by a bit.
cmsHPROFILE from_code_points(std::string_view numbers) {
    const auto& primaries = coded(kPrimaries, numbers[0]);
    const auto& transfer = coded(kTransfers, numbers[1]);
    if (&primaries == kPrimaries.data() && &transfer == kTransfers.data())
        return nullptr;
    std::array<cmsUInt16Number, 256> light{};
    for (std::size_t code = 0; code < light.size(); ++code)
        light[code] =
            std::lround(65535 * std::min(transfer.second(static_cast<double>(code) / 255), 1.0));
    const std::unique_ptr<cmsToneCurve, void (*)(cmsToneCurve*)> curve(
        cmsBuildTabulatedToneCurve16(nullptr, light.size(), light.data()), cmsFreeToneCurve);
    const std::array<cmsToneCurve*, 3> curves{curve.get(), curve.get(), curve.get()};
    return curve ? cmsCreateRGBProfile(&kD65, &primaries.second, curves.data()) : nullptr;
}

}  // namespace

Profile::Profile(std::string_view icc, Pixels pixels) : transform_(nullptr, cmsDeleteTransform) {
    if (icc.empty())
        return;
    const Handle from(icc.size() == coded_profile(0, 0).size()
                          ? from_code_points(icc)
                          : cmsOpenProfileFromMem(icc.data(), icc.size()),
                      cmsCloseProfile);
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
