// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/dither.h"

#include <algorithm>
#include <span>

#include "frame/adjust.h"
#include "frame/auto/automatic.h"
#include "frame/gamut.h"

namespace epaper {
namespace {

// A small lead of a lone colour's channels over the others is chroma noise or a tinted grey. The
// ink fades in above that, because a step would draw a contour through a sunset.
constexpr int kNoColourUpTo = 10;
constexpr int kFullColourFrom = 26;

Curve curve_of(const DitherOptions& options) {
    // A lone pixel mixes with nothing, so there the nearest ink is the one that looks nearest.
    if (options.method == Dither::None)
        return power_curve(options.gamma.value_or(kSrgbGamma) / kSrgbGamma);
    return options.gamma ? power_curve(*options.gamma) : srgb_curve();
}

/// Turns colours into mixes. A lone colour is an accent, taken at its nominal value. Several have
/// to meet at the right hues, which takes their real ones.
class Mixer {
public:
    Mixer(const Palette& palette, const Appearance& looks, const Curve& curve) : curve_(curve) {
        if (palette.colours().size() == 1)
            accent_ = rgb_of(palette.colours().front());
        else if (!palette.colours().empty())
            gamut_.emplace(palette, looks);
    }

    Mix mix_of(Rgb colour) const {
        if (gamut_)
            return gamut_->mix_of(light_of(colour, curve_));
        const float all = luminance(light_of(colour, curve_));
        if (!accent_)
            return {all};
        int least_on = 255;
        int most_off = 0;
        for (std::size_t i = 0; i < colour.size(); ++i) {
            if ((*accent_)[i] == 255)
                least_on = std::min<int>(least_on, colour[i]);
            else if ((*accent_)[i] == 0)
                most_off = std::max<int>(most_off, colour[i]);
        }
        const int lead = std::min(least_on - most_off, kFullColourFrom);
        if (lead <= kNoColourUpTo)
            return {all};
        const float fade =
            static_cast<float>(lead - kNoColourUpTo) / (kFullColourFrom - kNoColourUpTo);
        const float share = fade * (curve_[least_on] - curve_[most_off]);
        return {all - luminance(light_of(*accent_, curve_)) * share, {share}};
    }

private:
    Curve curve_;
    std::optional<Rgb> accent_;
    std::optional<Gamut> gamut_;
};

/// A neighbour's part of a pixel's error.
struct Share {
    int dx;
    int dy;
    float weight;
};

constexpr int kFarthestShare = 2;
constexpr std::array<Share, 4> kFloydSteinberg{
    {{1, 0, 7 / 16.F}, {-1, 1, 3 / 16.F}, {0, 1, 5 / 16.F}, {1, 1, 1 / 16.F}}};
constexpr std::array<Share, 6> kAtkinson{
    {{1, 0, .125F}, {2, 0, .125F}, {-1, 1, .125F}, {0, 1, .125F}, {1, 1, .125F}, {0, 2, .125F}}};

Frame diffuse(PictureView picture, const Palette& palette, const Mixer& mixer,
              std::span<const Share> shares) {
    const auto [width, height] = picture.size;
    Frame frame(picture.size, Ink::White);
    std::array<std::vector<Mix>, kFarthestShare + 1> errors;
    errors.fill(std::vector<Mix>(width + 2 * kFarthestShare));

    for (int y = 0; y < height; ++y) {
        // Rows run in alternate directions, which breaks up diagonal worms.
        const int step = y % 2 ? -1 : 1;
        for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
            if (const auto ink = palette.exact(picture.at(x, y))) {
                frame.at(x, y) = *ink;
                continue;
            }
            Mix wanted = mixer.mix_of(picture.at(x, y));
            const Mix& owed = errors[0][x + kFarthestShare];
            wanted.white += owed.white;
            // An ink is owed only where it belongs, or it would bleed into its surroundings.
            for (std::size_t i = 0; i < palette.colours().size(); ++i)
                if (wanted.colours[i] > 0)
                    wanted.colours[i] += owed.colours[i];
            frame.at(x, y) = palette.nearest(wanted);
            wanted.add(palette.mix_of(frame.at(x, y)), -1);
            for (const Share& share : shares)
                errors[share.dy][x + kFarthestShare + step * share.dx].add(wanted, share.weight);
        }
        std::ranges::fill(errors.front(), Mix{});
        std::rotate(errors.begin(), errors.begin() + 1, errors.end());
    }
    return frame;
}

/// The 8x8 Bayer matrix, scaled to lie between 0 and 1.
float bayer(int x, int y) {
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return (static_cast<float>(rank) + 0.5F) / 64;
}

Frame pixel_by_pixel(PictureView picture, const Palette& palette, const Mixer& mixer,
                     bool ordered) {
    Frame frame(picture.size, Ink::White);
    for (int y = 0; y < picture.size.height; ++y) {
        for (int x = 0; x < picture.size.width; ++x) {
            const Rgb colour = picture.at(x, y);
            if (const auto ink = palette.exact(colour))
                frame.at(x, y) = *ink;
            else if (ordered)
                frame.at(x, y) = palette.at_threshold(mixer.mix_of(colour), bayer(x, y));
            else
                frame.at(x, y) = palette.nearest(mixer.mix_of(colour));
        }
    }
    return frame;
}

Frame in_inks(PictureView picture, Inks inks, const Appearance& looks,
              const DitherOptions& options) {
    if (options.method == Dither::Auto)
        return dither_automatically(picture, inks, looks, options.gamma);
    const Curve curve = curve_of(options);
    const Palette palette(inks, curve);
    const Mixer mixer(palette, looks, curve);
    if (options.method == Dither::FloydSteinberg)
        return diffuse(picture, palette, mixer, kFloydSteinberg);
    if (options.method == Dither::Atkinson)
        return diffuse(picture, palette, mixer, kAtkinson);
    return pixel_by_pixel(picture, palette, mixer, options.method == Dither::Ordered);
}

}  // namespace

Frame dither(PictureView picture, Inks glass, DitherOptions options) {
    const Inks inks = options.only.value_or(glass);
    const std::optional<Picture> changed = adjusted(picture, inks, options);
    if (has_fine_greys(inks))
        options.gamma.reset();
    return in_inks(changed ? *changed : picture, inks, appearance_of(glass, options.measured),
                   options);
}

}  // namespace epaper
