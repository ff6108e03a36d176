// SPDX-License-Identifier: GPL-2.0-only
#include "frame/dither.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <span>

namespace epaper {
namespace {

// JPEG and colour management move flat colours by a code or two, which would scatter dots on them.
constexpr int kInkTolerance = 2;
// A small lead of red over the other channels is chroma noise or a warm grey. Red fades in above
// that, because a step would draw a contour through a sunset.
constexpr int kNoRedUpTo = 10;
constexpr int kFullRedFrom = 26;
constexpr double kSrgbGamma = 2.2;
constexpr std::array kLuminance{0.2126F, 0.7152F, 0.0722F};

/// A colour as shares of the area: so much white, so much red, and the rest black.
struct Mix {
    float white = 0;
    float red = 0;
};

double light_of(double value, const DitherOptions& options) {
    // A lone pixel mixes with nothing, so there the nearest ink is the one that looks nearest.
    if (options.method == Dither::None)
        return std::pow(value, options.gamma.value_or(kSrgbGamma) / kSrgbGamma);
    if (options.gamma)
        return std::pow(value, *options.gamma);
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

class Mixer {
public:
    Mixer(Inks palette, const DitherOptions& options) : palette_(palette) {
        for (std::size_t code = 0; code < light_.size(); ++code)
            light_[code] = static_cast<float>(light_of(static_cast<double>(code) / 255, options));
    }

    std::optional<Ink> exact(Rgb colour) const {
        const auto grey = static_cast<Ink>((colour[1] + 0x55 / 2) / 0x55);
        const bool offered =
            palette_ == inks::four_greys || grey == Ink::Black || grey == Ink::White;
        if (offered && matches(colour, grey))
            return grey;
        if (palette_ == inks::black_white_red && matches(colour, Ink::Red))
            return Ink::Red;
        return {};
    }

    Mix mix_of(Rgb colour) const {
        const auto [r, g, b] = colour;
        const float luminance =
            kLuminance[0] * light_[r] + kLuminance[1] * light_[g] + kLuminance[2] * light_[b];
        const int lead = std::min(r - std::max(g, b), kFullRedFrom);
        if (palette_ != inks::black_white_red || lead <= kNoRedUpTo)
            return {luminance, 0};
        const float fade = static_cast<float>(lead - kNoRedUpTo) / (kFullRedFrom - kNoRedUpTo);
        const float red = fade * (light_[r] - light_[std::max(g, b)]);
        return {luminance - kLuminance[0] * red, red};
    }

    Mix mix_of(Ink ink) const { return ink == Ink::Red ? Mix{0, 1} : Mix{level(ink), 0}; }

    Ink nearest(Mix mix) const {
        if (palette_ == inks::four_greys)
            return grey_at(mix.white, 0.5F);
        const float black = 1 - mix.white - mix.red;
        if (mix.red > 0 && mix.red > std::max(mix.white, black))
            return Ink::Red;
        return mix.white > black ? Ink::White : Ink::Black;
    }

    /// Over thresholds spread evenly from 0 to 1, each ink is chosen in its share.
    Ink at_threshold(Mix mix, float threshold) const {
        if (palette_ == inks::four_greys)
            return grey_at(mix.white, threshold);
        if (threshold < mix.red)
            return Ink::Red;
        return threshold < mix.red + mix.white ? Ink::White : Ink::Black;
    }

private:
    static bool matches(Rgb colour, Ink ink) {
        return std::ranges::equal(colour, rgb_of(ink),
                                  [](int a, int b) { return std::abs(a - b) <= kInkTolerance; });
    }

    float level(Ink grey) const { return light_[rgb_of(grey)[0]]; }

    Ink grey_at(float light, float threshold) const {
        Ink below = Ink::Black;
        for (const Ink above : {Ink::Dark, Ink::Light, Ink::White}) {
            if (light <= level(below) + threshold * (level(above) - level(below)))
                break;
            below = above;
        }
        return below;
    }

    Inks palette_;
    std::array<float, 256> light_{};
};

/// A neighbour's part of a pixel's error.
struct Share {
    int dx;
    int dy;
    float weight;
};

constexpr int kReach = 2;
constexpr std::array<Share, 4> kFloydSteinberg{
    {{1, 0, 7 / 16.F}, {-1, 1, 3 / 16.F}, {0, 1, 5 / 16.F}, {1, 1, 1 / 16.F}}};
constexpr std::array<Share, 6> kAtkinson{
    {{1, 0, .125F}, {2, 0, .125F}, {-1, 1, .125F}, {0, 1, .125F}, {1, 1, .125F}, {0, 2, .125F}}};

Frame diffuse(const Picture& picture, const Mixer& mixer, std::span<const Share> shares) {
    const auto [width, height] = picture.size;
    Frame frame(picture.size, Ink::White);
    std::array<std::vector<Mix>, kReach + 1> errors;
    errors.fill(std::vector<Mix>(width + 2 * kReach));

    for (int y = 0; y < height; ++y) {
        // Rows run in alternate directions, which breaks up diagonal worms.
        const int step = y % 2 ? -1 : 1;
        for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
            if (const auto ink = mixer.exact(picture.at(x, y))) {
                frame.at(x, y) = *ink;
                continue;
            }
            Mix wanted = mixer.mix_of(picture.at(x, y));
            const Mix owed = errors[0][x + kReach];
            wanted.white += owed.white;
            if (wanted.red > 0)
                wanted.red += owed.red;
            frame.at(x, y) = mixer.nearest(wanted);
            const Mix given = mixer.mix_of(frame.at(x, y));
            for (const Share& share : shares) {
                Mix& error = errors[share.dy][x + kReach + step * share.dx];
                error.white += share.weight * (wanted.white - given.white);
                error.red += share.weight * (wanted.red - given.red);
            }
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

Frame pixel_by_pixel(const Picture& picture, const Mixer& mixer, bool ordered) {
    Frame frame(picture.size, Ink::White);
    for (int y = 0; y < picture.size.height; ++y) {
        for (int x = 0; x < picture.size.width; ++x) {
            const Rgb colour = picture.at(x, y);
            const Mix mix = mixer.mix_of(colour);
            frame.at(x, y) = mixer.exact(colour).value_or(
                ordered ? mixer.at_threshold(mix, bayer(x, y)) : mixer.nearest(mix));
        }
    }
    return frame;
}

}  // namespace

Frame dither(const Picture& picture, Inks palette, const DitherOptions& options) {
    const Mixer mixer(palette, options);
    if (options.method == Dither::FloydSteinberg)
        return diffuse(picture, mixer, kFloydSteinberg);
    if (options.method == Dither::Atkinson)
        return diffuse(picture, mixer, kAtkinson);
    return pixel_by_pixel(picture, mixer, options.method == Dither::Ordered);
}

}  // namespace epaper
