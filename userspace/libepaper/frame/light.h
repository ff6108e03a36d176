// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "panels/inks.h"

// Codes of sRGB, the light that they stand for, and the light that real inks reflect.
namespace epaper {

/// Red, green and blue in linear light, where 1 is white.
using Light = std::array<float, 3>;
/// The light of each code.
using Curve = std::array<float, 256>;

inline constexpr Light kLuminance{0.2126F, 0.7152F, 0.0722F};

/// About that of the sRGB curve.
inline constexpr double kSrgbGamma = 2.2;

constexpr float luminance(const Light& light) {
    return kLuminance[0] * light[0] + kLuminance[1] * light[1] + kLuminance[2] * light[2];
}

constexpr Light light_of(Rgb colour, const Curve& curve) {
    return {curve[colour[0]], curve[colour[1]], curve[colour[2]]};
}

/// Luminance on the scale of the codes.
constexpr int luma(Rgb colour) {
    return (77 * colour[0] + 150 * colour[1] + 29 * colour[2] + 128) >> 8;
}

const Curve& srgb_curve();
Curve power_curve(double gamma);

/// How each ink looks, in the order of enum Ink.
using Appearance = std::array<Rgb, kInkInfo.size()>;

/// For glass that has these inks, by published estimates.
Appearance appearance_of(Inks glass);
Rgb as_seen(Ink ink, Inks glass);

}  // namespace epaper
