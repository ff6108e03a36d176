// SPDX-License-Identifier: GPL-2.0-only
#include "frame/screen.h"

#include <algorithm>

#include "frame/noise.h"

namespace epaper {
namespace {

/// With a lone colour, every dot of it shows. So chroma noise and tinted greys get none, and it
/// fades in above them.
constexpr int kGreyUpTo = 10;
constexpr int kColourFrom = 26;

}  // namespace

Screen::Screen(const Palette& palette, Inks glass, const Curve& curve)
    : palette_(palette), curve_(curve), by_lightness_{palette.white()} {
    for (const Ink ink : palette.colours())
        by_lightness_.push_back(ink);
    by_lightness_.push_back(palette.black());
    if (!palette.colours().empty())
        gamut_.emplace(palette, glass, curve);
}

inline Mix Screen::mix_of(Rgb colour) {
    const auto [least, most] = std::ranges::minmax(colour);
    if (palette_.colours().size() > 1 || most - least >= kColourFrom)
        return gamut_->mix_of(colour);
    const float fade =
        static_cast<float>(std::max(most - least - kGreyUpTo, 0)) / (kColourFrom - kGreyUpTo);
    Mix mix{(1 - fade) * luminance(light_of(colour, curve_))};
    if (fade > 0)
        mix.add(gamut_->mix_of(colour), fade);
    return mix;
}

/// The inks take the thresholds from light to dark, which keeps the lightness smoothest.
inline Ink Screen::pick(const Mix& mix, float threshold) const {
    if (palette_.greys().size() > 2)
        return palette_.at_threshold(mix, threshold);
    // Counting, where a search would mispredict at every other pixel.
    float sum = mix.white;
    std::size_t passed = sum <= threshold;
    for (std::size_t i = 0; i < palette_.colours().size(); ++i)
        passed += (sum += mix.colours[i]) <= threshold;
    return by_lightness_[passed];
}

void Screen::put(std::span<const Rgb> colours, int x, int y, Ink* inks) {
    const auto& thresholds = blue_noise()[y % kNoiseSide];
    const auto each = [&](auto ink_of) {
        for (const Rgb colour : colours) {
            const float threshold = thresholds[x++ & (kNoiseSide - 1)];
            const std::optional<Ink> exact = palette_.exact(colour);
            *inks++ = exact ? *exact : ink_of(colour, threshold);
        }
    };
    const auto light = [this](Rgb colour) { return luminance(light_of(colour, curve_)); };
    if (gamut_) {
        each([this](Rgb colour, float threshold) { return pick(mix_of(colour), threshold); });
    } else if (palette_.greys().size() > 2) {
        each([&](Rgb colour, float threshold) {
            return palette_.grey_at(light(colour), threshold);
        });
    } else {
        const std::array ends{palette_.black(), palette_.white()};
        each([&](Rgb colour, float threshold) { return ends[light(colour) > threshold]; });
    }
}

}  // namespace epaper
