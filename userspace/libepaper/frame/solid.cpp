// SPDX-License-Identifier: GPL-2.0-only
#include "frame/solid.h"

#include <algorithm>
#include <cstdlib>

namespace epaper {
namespace {

/// The colours that go by an ink's name, in HSV: degrees and percentages.
struct Name {
    Ink ink;
    int first_hue;
    int last_hue;
    int least_saturation;
    int least_value;
    bool shows_on_black;
};

constexpr auto kNames = std::to_array<Name>({
    {Ink::Red, -22, 16, 55, 48, true},
    {Ink::Orange, 17, 42, 65, 70, true},
    {Ink::Yellow, 43, 66, 65, 72, true},
    {Ink::Green, 85, 165, 52, 33, false},
    {Ink::Blue, 195, 255, 68, 40, false},
});

/// A flat area whose luma is this close to a grey's is that grey.
constexpr int kGreyTolerance = 25;
constexpr int kMostChromaOfGrey = 36;
/// Less light than this would be a few stars on black.
constexpr float kBlackUpTo = 0.035F;
constexpr int kMiddleLuma = 128;

const Name* name_of(Rgb colour) {
    const auto [red, green, blue] = colour;
    const auto [least, most] = std::ranges::minmax(colour);
    const int chroma = most - least;
    if (chroma == 0)
        return nullptr;
    const int hue = most == red     ? 60 * (green - blue) / chroma
                    : most == green ? 120 + 60 * (blue - red) / chroma
                                    : 240 + 60 * (red - green) / chroma;
    for (const Name& name : kNames)
        if (hue >= name.first_hue && hue <= name.last_hue &&
            100 * chroma >= name.least_saturation * most && 100 * most >= name.least_value * 255)
            return &name;
    return nullptr;
}

/// Goes on from the ground through the colour, as far as sRGB reaches.
Rgb at_full_strength(Rgb colour, Rgb ground) {
    float times = 255;
    for (std::size_t i = 0; i < colour.size(); ++i) {
        const int step = colour[i] - ground[i];
        // A channel that is near its end already must not hold the others back.
        const int room = std::max(step > 0 ? 255 - ground[i] : ground[i], kMiddleLuma);
        if (step)
            times = std::min(times, static_cast<float>(room) / static_cast<float>(std::abs(step)));
    }
    for (std::size_t i = 0; i < colour.size(); ++i)
        colour[i] = std::clamp(
            ground[i] + static_cast<int>(times * static_cast<float>(colour[i] - ground[i])), 0,
            255);
    return colour;
}

}  // namespace

std::optional<Ink> Solids::named(Rgb colour) const {
    const Name* name = name_of(colour);
    if (name && palette_.exact(rgb_of(name->ink)))
        return name->ink;
    return {};
}

std::optional<Ink> Solids::for_fill(Rgb colour) const {
    if (const auto ink = named(colour))
        return ink;
    if (luminance(light_of(colour, curve_)) <= kBlackUpTo)
        return palette_.black();
    const auto [least, most] = std::ranges::minmax(colour);
    if (!palette_.colours().empty() && most - least > kMostChromaOfGrey)
        return {};
    if (luma(colour) >= 255 - kGreyTolerance)
        return palette_.white();
    for (std::size_t rung = 1; rung + 1 < palette_.greys().size(); ++rung)
        if (std::abs(luma(colour) - luma(rgb_of(palette_.greys()[rung]))) <= kGreyTolerance)
            return palette_.greys()[rung];
    return {};
}

Ink Solids::for_stroke(Rgb colour, Rgb ground) const {
    const std::optional<Ink> beneath = for_fill(ground);
    const Rgb full = at_full_strength(colour, ground);
    if (const auto ink = named(full); ink && ink != beneath && ink != named(ground)) {
        if (luma(ground) >= kMiddleLuma ||
            (beneath == palette_.black() && name_of(full)->shows_on_black))
            return *ink;
    }

    const int side = luma(colour) < luma(ground) ? -1 : 1;
    Ink best = side < 0 ? palette_.black() : palette_.white();
    const auto miss = [&](Ink grey) { return std::abs(luma(rgb_of(grey)) - luma(colour)); };
    for (const Ink grey : palette_.greys())
        if (grey != beneath && side * (luma(rgb_of(grey)) - luma(ground)) > 2 * kGreyTolerance &&
            miss(grey) < miss(best))
            best = grey;
    return best;
}

}  // namespace epaper
