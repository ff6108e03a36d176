// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/gamut.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace epaper {
namespace {

/// Of the dimming that would make a pure, dark colour fit, this much is done. Paler ones get less.
constexpr float kDimming = 0.8F;

Light relative_light(Ink ink, const Appearance& looks) {
    const auto seen = [&](Ink which) {
        return light_of(looks[static_cast<std::size_t>(which)], srgb_curve());
    };
    const Light black = seen(Ink::Black);
    const Light white = seen(Ink::White);
    Light light = seen(ink);
    for (std::size_t i = 0; i < light.size(); ++i)
        light[i] = (light[i] - black[i]) / (white[i] - black[i]);
    return light;
}

}  // namespace

Gamut::Colour::Colour(const Light& light)
    : luminance(std::clamp(epaper::luminance(light), 0.F, 1.F)),
      x(2 * light[0] - light[1] - light[2]),
      y(std::numbers::sqrt3_v<float> * (light[1] - light[2])) {}

Gamut::Gamut(const Palette& palette, const Appearance& looks) {
    for (const Ink ink : palette.colours()) {
        by_hue_.push_back(inks_.size());
        inks_.emplace_back(relative_light(ink, looks));
    }
    std::ranges::sort(by_hue_, {},
                      [&](std::size_t ink) { return std::atan2(inks_[ink].y, inks_[ink].x); });
}

Mix Gamut::chroma_of(const Colour& wanted) const {
    const auto cross = [](const Colour& a, const Colour& b) { return a.x * b.y - a.y * b.x; };
    const auto dot = [](const Colour& a, const Colour& b) { return a.x * b.x + a.y * b.y; };
    Mix mix;
    std::size_t first = by_hue_.back();
    for (const std::size_t second : by_hue_) {
        const float area = cross(inks_[first], inks_[second]);
        const float of_first = cross(wanted, inks_[second]);
        const float of_second = cross(inks_[first], wanted);
        // Inks more than half the circle apart do not enclose the hues between them.
        if (area > 0 && of_first >= 0 && of_second >= 0) {
            mix.colours[first] = of_first / area;
            mix.colours[second] = of_second / area;
            return mix;
        }
        first = second;
    }
    // An ink stands in for a hue that none can mix, and fades out by 60 degrees from its own.
    float best = 0.5F;
    for (std::size_t ink = 0; ink < inks_.size(); ++ink) {
        const float lengths = std::sqrt(dot(wanted, wanted) * dot(inks_[ink], inks_[ink]));
        if (dot(wanted, inks_[ink]) > best * lengths) {
            best = dot(wanted, inks_[ink]) / lengths;
            mix = {};
            mix.colours[ink] = (2 * best - 1) * best * lengths / dot(inks_[ink], inks_[ink]);
        }
    }
    return mix;
}

Mix Gamut::mix_of(const Light& light) const {
    const Colour wanted(light);
    Mix mix = chroma_of(wanted);
    float coloured = 0;
    float reflected = 0;
    for (std::size_t ink = 0; ink < inks_.size(); ++ink) {
        coloured += mix.colours[ink];
        reflected += mix.colours[ink] * inks_[ink].luminance;
    }
    float luminance = wanted.luminance;
    // The inks alone may be lighter than a deep colour.
    float chroma = reflected > luminance ? luminance / reflected : 1;
    // A bright colour needs more than the whole area. Dimming it until it fits would make all its
    // shades alike, so it is dimmed only part of the way, and paled for the rest.
    const float unpaled = chroma;
    if (const float area = luminance + chroma * (coloured - reflected); area > 1) {
        const float saturation = 1 - std::ranges::min(light) / std::ranges::max(light);
        luminance *= std::pow(area, -kDimming * saturation * (1 - luminance));
        chroma *= (1 - luminance) / (area - wanted.luminance);
    }
    mix.white = luminance - chroma * reflected;
    for (std::size_t ink = 0; ink < inks_.size(); ++ink) {
        // An ink as light as yellow can do the paling in place of white.
        const float spared = std::min(mix.white, (unpaled - chroma) * mix.colours[ink]) *
                             inks_[ink].luminance * inks_[ink].luminance;
        mix.colours[ink] = chroma * mix.colours[ink] + spared;
        mix.white -= spared;
    }
    return mix;
}

}  // namespace epaper
