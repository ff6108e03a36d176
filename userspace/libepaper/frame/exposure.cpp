// SPDX-License-Identifier: GPL-2.0-only
#include "frame/exposure.h"

#include <algorithm>
#include <numeric>

namespace epaper {
namespace {

constexpr Rgb kPaper = rgb_of(Ink::White);
/// The light that the lighter parts of a dark scene are lifted towards.
constexpr float kLiftedLight = 0.36F;
constexpr float kMostGain = 24;
constexpr int kDimSubject = 64;
constexpr int kBrightFrom = 144;
/// Highlights are stretched from the first of these codes, so that the second is white.
constexpr int kShoulderFrom = 232;
constexpr int kWhiteFrom = 248;

/// From 0 at `none` to 1 at `all`. A step would let a small change repaint the whole picture.
float ramp(float value, float none, float all) {
    return std::clamp((value - none) / (all - none), 0.F, 1.F);
}

/// The least rectangle around all that is not paper; the whole picture if there is none.
Rect without_padding(const Picture& picture) {
    const auto [width, height] = picture.size;
    int left = width, top = height, right = 0, bottom = 0;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            if (picture.at(x, y) != kPaper) {
                left = std::min(left, x);
                top = std::min(top, y);
                right = std::max(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    return bottom ? Rect{left, top, right - left, bottom - top} : Rect{0, 0, width, height};
}

/// The share of each luma in the cross that the corner ninths leave.
std::array<float, 256> metered(const Picture& picture) {
    const Rect area = without_padding(picture);
    std::array<float, 256> shares{};
    for (int y = 0; y < area.height; y += 2) {
        const int inset = 3 * y / area.height == 1 ? 0 : area.width / 3;
        for (int x = inset; x < area.width - inset; x += 2)
            ++shares[luma(picture.at(area.x + x, area.y + y))];
    }
    const float count = std::accumulate(shares.begin(), shares.end(), 0.F);
    for (float& share : shares)
        share /= count;
    return shares;
}

}  // namespace

float gain_for(const Picture& picture, const Palette& palette) {
    std::array<float, 256> shares = metered(picture);
    const auto percentile = [&](float share) {
        int code = 0;
        while (code < 255 && (share -= shares[code]) > 0)
            ++code;
        return code;
    };
    const int high = percentile(0.9F);
    // A night sky is lifted for its stars, and not until it is grey.
    const int subject = std::max(high, std::min(percentile(0.98F), kDimSubject));
    // Coloured inks are dark themselves, and show a dusk that would be a few white dots on black.
    const float dark_below = palette.colours().size() > 1 ? 96 : 124;
    const float dark = ramp(static_cast<float>(high), dark_below, dark_below - 32);
    const float varied = ramp(static_cast<float>(percentile(0.98F) - percentile(0.02F)), 4, 12);

    // A dark theme is bright writing on one or two plain tones.
    const float bright = std::accumulate(shares.begin() + kBrightFrom, shares.end(), 0.F);
    std::partial_sort(shares.begin(), shares.begin() + 2, shares.end(), std::greater());
    const float theme = ramp(shares[0] + shares[1], 0.55F, 0.7F) * ramp(bright, 0, 0.002F);

    const float gain = kLiftedLight / std::max(srgb_curve()[subject], kLiftedLight / kMostGain);
    return 1 + dark * varied * (1 - theme) * (gain - 1);
}

Curve exposed(Curve curve, float gain) {
    for (float& light : curve)
        light = gain * light / (1 + (gain - 1) * light);
    const float shoulder = curve[kShoulderFrom];
    for (int code = kShoulderFrom; code < 256; ++code)
        curve[code] =
            shoulder + (1 - shoulder) * ramp(static_cast<float>(code), kShoulderFrom, kWhiteFrom);
    return curve;
}

}  // namespace epaper
