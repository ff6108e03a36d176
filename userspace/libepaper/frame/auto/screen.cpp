// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/screen.h"

#include <bit>
#include <cstring>

#include "frame/auto/noise.h"
#include "frame/auto/solid.h"

namespace epaper {
namespace {

/// The grid of colours has a node at every so many codes, which is also the sum of the weights
/// with which shares are blended.
constexpr int kStep = 16;
constexpr int kNodes = 256 / kStep + 1;
constexpr std::int16_t kWhole = 1024;
constexpr int kAll = kWhole * kStep;
static_assert(kAll % kNoiseLevels == 0);

/// The palest codes are stretched to white, since a few lone dots would look like dirt.
constexpr int place_of(int code) {
    constexpr int kStretchedFrom = 240;
    return std::clamp(code + std::max(code - kStretchedFrom, 0), 0, 256);
}

/// For each channel, and each code from -256 on: its fraction of a step, the axis' stride and the
/// node below, packed so that sorting by the fraction needs no branches.
constexpr auto kAxes = [] {
    std::array<std::array<std::uint32_t, 768>, 3> axes{};
    for (int stride = kNodes * kNodes; auto& axis : axes) {
        for (int code = -256; code < 512; ++code) {
            const int below = std::min(place_of(code) / kStep, kNodes - 2);
            axis[256 + code] =
                (place_of(code) - below * kStep) << 26 | stride << 16 | below * stride;
        }
        stride /= kNodes;
    }
    return axes;
}();

/// A grey gets all of `lift`. A colour gets a third, since dark inks show much of its shadows, and
/// more would falsify it.
Mix lifted_mix(const Gamut& gamut, Light light, float lift) {
    constexpr float kFewDots = 0.03F;
    const float before = luminance(light);
    for (float& channel : light)
        channel = std::min(channel * (1 + lift / 3 / (before + kFewDots)), 1.F);
    const float after = luminance(light);
    Mix mix = gamut.mix_of(light);
    const float darkened_by_colour = 1 - after - mix.black();
    const float greyness = std::max(1 - darkened_by_colour / (after + kFewDots), 0.F);
    mix.white += std::min(greyness * (before + lift - after), mix.black());
    return mix;
}

/// Undoes antialiasing, by going on from the paper through the colour as far as sRGB reaches.
Rgb at_full_strength(Rgb colour, int paper, Byte strength) {
    const int reach = std::max({colour[0] ^ paper, colour[1] ^ paper, colour[2] ^ paper, 1});
    const int gain = 256 + (255 - reach) * (strength + 1) / reach;
    for (Byte& code : colour)
        code = ((code ^ paper) * gain >> 8) ^ paper;
    return colour;
}

/// All that the grid of tones depends on.
struct Recipe {
    std::vector<Ink> inks;
    Appearance looks;
    Curve curve;
    Curve lifted;

    bool operator==(const Recipe&) const = default;
};

/// The first place from `x` on whose luma is not white, or one past `end`. Most of a page is paper.
/// The row goes on into the tile's margin, so it can be overrun.
std::size_t past_paper(const Byte* luma, std::size_t x, std::size_t end) {
    for (std::uint64_t eight = 0; x < end; x += sizeof eight) {
        std::memcpy(&eight, luma + x, sizeof eight);
        if (~eight)
            return x + (std::endian::native == std::endian::little ? std::countr_one(eight)
                                                                   : std::countl_one(eight)) /
                           8;
    }
    return x;
}

}  // namespace

Screen::Screen(const Palette& palette, const Appearance& looks, const Curve& curve,
               const Curve& lifted)
    : palette_(palette), inks_(palette.greys().rbegin(), palette.greys().rend()) {
    inks_.insert(inks_.end() - 1, palette.colours().begin(), palette.colours().end());
    for (std::size_t i = 0; i < inks_.size(); ++i) {
        solid_[static_cast<std::size_t>(inks_[i])] = ends_of(palette.mix_of(inks_[i])) * kStep;
        if (i + 1 < inks_.size() && (is_grey(inks_[i]) || inks_[i] == Ink::Yellow))
            last_light_ = i;
    }
    const auto code = [](int place) { return static_cast<Byte>(std::min(place, 255)); };
    if (palette.colours().empty()) {
        for (int place = 0; place <= 256; ++place)
            tones_.push_back(ends_of({lifted[code(place)]}) * kStep);
        return;
    }
    // The grid takes longer than a small picture does, and a program's next one needs the same.
    Recipe recipe{inks_, looks, curve, lifted};
    thread_local Recipe last_recipe;
    thread_local std::vector<Ends> last_tones;
    if (recipe == last_recipe) {
        tones_ = last_tones;
        return;
    }
    const Gamut gamut(palette, looks);
    const bool lone = palette.colours().size() == 1;
    for (int node = 0; node < kNodes * kNodes * kNodes; ++node) {
        const Rgb colour{code(node / kNodes / kNodes * kStep), code(node / kNodes % kNodes * kStep),
                         code(node % kNodes * kStep)};
        // Every dot of a lone colour shows, so chroma noise and tinted greys get none.
        const bool tint = lone && std::ranges::max(colour) - std::ranges::min(colour) <= kStep;
        const float lift = lifted[luma(colour)] - curve[luma(colour)];
        const Light light = light_of(colour, curve);
        tones_.push_back(
            ends_of(tint ? Mix{luminance(light) + lift} : lifted_mix(gamut, light, lift)));
    }
    last_tones = tones_;
    last_recipe = std::move(recipe);
}

Screen::Ends Screen::ends_of(const Mix& mix) const {
    float grey = 1;
    for (const float share : mix.colours)
        grey -= share;
    Ends ends = Ends{} + kWhole;
    float end = 0;
    for (std::size_t i = 0, colour = 0; i + 1 < inks_.size(); ++i) {
        if (i + 1 < palette_.greys().size()) {
            // A grey is mixed only from the two rungs of the ladder that it lies between.
            const float upper = palette_.mix_of(inks_[i]).white;
            const float lower = palette_.mix_of(palette_.greys().rbegin()[i + 1]).white;
            end = std::min(std::max((mix.white - grey * lower) / (upper - lower), 0.F), grey);
        } else {
            end += mix.colours[colour++];
        }
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is not negative, and lround() is slow
        ends[i] = static_cast<std::int16_t>(end * kWhole + 0.5F);
    }
    return ends;
}

inline Screen::Ends Screen::tone(Rgb colour, Byte luma, Byte sharp) const {
    if (palette_.colours().empty())
        return tones_[place_of(sharp)];
    const int shift = 256 + sharp - luma;
    const std::uint32_t r = kAxes[0][colour[0] + shift];
    const std::uint32_t g = kAxes[1][colour[1] + shift];
    const std::uint32_t b = kAxes[2][colour[2] + shift];
    const std::uint32_t most = std::max(std::max(r, g), b);
    const std::uint32_t least = std::min(std::min(r, g), b);
    const std::uint32_t middle = r ^ g ^ b ^ most ^ least;
    // From a cube's darkest corner to its lightest, along the axis with the largest fraction
    // first. Grey thus needs no other corner, and stays without colour.
    const Ends* node = &tones_[(r + g + b) & 0xffff];
    Ends ends = *node * kStep;
    for (const std::uint32_t axis : {most, middle, least}) {
        const Ends* next = node + (axis >> 16 & 0x3ff);
        ends += (*next - *node) * static_cast<std::int16_t>(axis >> 26);
        node = next;
    }
    // Shadows and colours at the edge of the gamut differ by few dots, so detail also trades dark
    // inks for light ones directly. That adds as much light as it takes nearby.
    ends += static_cast<std::int16_t>((sharp - luma) * (kAll / 512));
    const Ends darkest = solid_[static_cast<std::size_t>(inks_.back())];
    ends = ends > darkest ? ends : darkest;
    return ends < kAll ? ends : kAll;
}

/// The inks between two ends grow to fill the range.
Screen::Ends Screen::stretched(Ends ends, int from, int to) {
    using Wide = float __attribute__((vector_size(2 * sizeof(Ends))));
    const Wide wide = (__builtin_convertvector(ends, Wide) - static_cast<float>(from)) *
                      (kAll / static_cast<float>(to - from));
    return __builtin_convertvector(wide < kAll ? wide + 0.5F : kAll, Ends);
}

Screen::Ends Screen::on_page(const Row& row, int x) const {
    if (const auto ink = palette_.exact(row.colours[x]))
        return solid_[static_cast<std::size_t>(*ink)];
    const Byte darken = row.darken[x];
    const Byte push = darken | row.lighten[x];
    const Byte pure = std::min(row.pure[x], push);
    Rgb colour = row.colours[x];
    if (pure && !palette_.colours().empty())
        colour = at_full_strength(colour, darken ? 255 : 0, pure);
    Ends ends = tone(colour, row.luma[x], row.sharp[x]);
    const auto approach = [&](Ends goal, Byte strength) {
        const auto left = static_cast<std::int16_t>((kFull - strength + kStep / 2) / kStep);
        ends = goal + (ends - goal) / kStep * left;
    };
    const auto solid = [&](Ink ink) { return solid_[static_cast<std::size_t>(ink)]; };

    const auto [ink, nearness] = solid_for(colour, palette_);
    if (nearness)
        approach(solid(ink), scaled(nearness, std::max(row.flat[x], push)));
    if (darken) {
        const int white = ends[0];
        approach(white < kAll - kStep ? stretched(ends, white, kAll) : solid(inks_.back()), push);
    } else if (push) {
        const int light = 2 * pure > push ? ends[last_light_] : 0;
        const int kept = light > kStep ? light : ends[inks_.size() - 2];
        approach(kept > kStep ? stretched(ends, 0, kept) : solid(inks_.front()), push);
    }
    return ends;
}

void Screen::put(Row row, int left, int y, std::span<Ink> part) {
    const auto& noise = blue_noise()[y % kNoiseSide];
    const Ink* inks = inks_.data();
    Ink* __restrict out = part.data();
    for (std::size_t x = 0; x < part.size(); ++x) {
        if (row.luma[x] == kFull && (x = past_paper(row.luma, x, part.size())) >= part.size())
            break;
        const Rgb colour = row.colours[x];
        Ends ends;
        if (std::uint64_t key = row.flat[x] << 16 | row.darken[x] << 8 | row.lighten[x]) {
            for (const Byte byte : {row.pure[x], row.sharp[x], colour[0], colour[1], colour[2]})
                key = key << 8 | byte;
            Known& known = known_[key * 0x9e3779b97f4a7c15 >> (64 - kHashBits)];
            if (known.key != key)
                known = {key, on_page(row, static_cast<int>(x))};
            ends = known.ends;
        } else if (const auto ink = palette_.exact(colour)) {
            out[x] = *ink;
            continue;
        } else {
            ends = tone(colour, row.luma[x], row.sharp[x]);
        }
        // Counts the ends that the noise has passed, where a search would mispredict.
        const auto level =
            static_cast<std::int16_t>(noise[(left + x) % kNoiseSide] * (kAll / kNoiseLevels));
        const auto passed = std::bit_cast<std::array<std::uint64_t, 2>>((ends <= level) & 1);
        out[x] = inks[(passed[0] + passed[1]) * 0x0001000100010001 >> 48];
    }
}

}  // namespace epaper
