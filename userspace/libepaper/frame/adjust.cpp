// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/adjust.h"

#include <algorithm>
#include <cmath>

#include "frame/auto/plane.h"
#include "frame/palette.h"

namespace epaper {
namespace {

/// Patches in the measured colours, even of several inks' dots, get those inks' nominal ones. A
/// photograph's pixel that has such a colour by chance stays as it is.
void name_measured(Picture& picture, Inks inks, const InkColours& measured) {
    constexpr int kRadius = 2;
    constexpr int kMargin = 2 * kRadius;
    const auto [width, height] = picture.size;
    const auto ink_of = [&](Rgb colour) {
        return std::ranges::find_if(measured, [&](const auto& entry) {
            return entry.second == colour && inks.has(entry.first);
        });
    };
    Grid<Byte> matches(picture.size, 0);
    std::ranges::transform(picture.pixels, matches.pixels.begin(),
                           [&](Rgb colour) { return ink_of(colour) != measured.end(); });
    Plane::Stock stock{{width + 2 * kMargin, height + 2 * kMargin}};
    const Plane patches =
        dilated(eroded(sampled(matches, -kMargin, -kMargin, 1, stock), kRadius), kRadius);
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            if (patches.row(kMargin + y)[kMargin + x] && matches.at(x, y))
                picture.at(x, y) = rgb_of(ink_of(picture.at(x, y))->first);
}

void saturate(Picture& picture, double saturation) {
    const int gain = static_cast<int>(std::lround(256 * saturation));
    for (Rgb& colour : picture.pixels) {
        const int grey = luma(colour);
        for (Byte& code : colour)
            code = std::clamp(grey + (code - grey) * gain / 256, 0, 255);
    }
}

/// `tone` gives each code's new value, both from 0 to 255.
void retone(Picture& picture, double (*tone)(double code, double amount), double amount) {
    std::array<Byte, 256> curve{};
    for (int code = 0; code < 256; ++code)
        curve[code] = std::lround(tone(code, amount));
    for (Rgb& colour : picture.pixels)
        for (Byte& code : colour)
            code = curve[code];
}

/// The curve has that slope at the middle, and keeps black and white, so it clips nothing.
double steepened(double code, double contrast) {
    const double light = std::pow(code, contrast);
    return 255 * light / (light + std::pow(255 - code, contrast));
}

double with_gamma(double code, double gamma) {
    return 255 * std::pow(code / 255, gamma / kSrgbGamma);
}

void invert(Picture& picture) {
    for (Rgb& colour : picture.pixels) {
        const auto [least, most] = std::ranges::minmax(colour);
        for (Byte& code : colour)
            code += 255 - least - most;
    }
}

}  // namespace

std::optional<Picture> adjusted(PictureView picture, Inks inks, const DitherOptions& options) {
    std::optional<Picture> result;
    const auto copy = [&]() -> Picture& {
        if (!result) {
            result.emplace(picture.size, Rgb{});
            for (int y = 0; y < picture.size.height; ++y)
                std::copy_n(&picture.at(0, y), picture.size.width, &result->at(0, y));
        }
        return *result;
    };
    if (!options.measured.empty())
        name_measured(copy(), inks, options.measured);
    if (options.saturation != 1)
        saturate(copy(), options.saturation);
    if (options.contrast != 1)
        retone(copy(), steepened, options.contrast);
    if (options.invert)
        invert(copy());
    // Elsewhere, gamma steers the mix of two inks. Between fine greys that would not show.
    if (options.gamma && has_fine_greys(inks))
        retone(copy(), with_gamma, *options.gamma);
    return result;
}

}  // namespace epaper
