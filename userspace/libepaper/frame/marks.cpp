// SPDX-License-Identifier: GPL-2.0-only
#include "frame/marks.h"

namespace epaper {
namespace {

/// The least contrast of a stroke: on black or white, on other fills, and on a sky or gradient.
constexpr int kLeastOnPaper = 13;
constexpr int kLeastOnFill = 48;
constexpr int kLeastOnTone = 88;
/// A stroke with less, such as a card's border or its shadow, is drawn as a hairline.
constexpr int kFaint = 40;
constexpr int kJpegBlock = 8;
/// Ringing reaches this contrast, or this percentage of its cause's.
constexpr int kRinging = 20;
constexpr int kRingingPercent = 27;
constexpr int kRuleLength = 17;

struct Offset {
    int x;
    int y;
};
constexpr std::array<Offset, 2> kAxes{{{1, 0}, {0, 1}}};

template <typename Pixel>
const Pixel& clamped(const Grid<Pixel>& grid, int x, int y) {
    return grid.at(std::clamp(x, 0, grid.size.width - 1), std::clamp(y, 0, grid.size.height - 1));
}

/// The pixels around one, as far as they differ from its ground in the way that it does.
class Surroundings {
public:
    Surroundings(const Picture& picture, int x, int y, Rgb ground)
        : ground_(ground), strongest_(picture.at(x, y)) {
        const Contrast own(ground, picture.at(x, y));
        for (int dy = -kRadius; dy <= kRadius; ++dy) {
            for (int dx = -kRadius; dx <= kRadius; ++dx) {
                const Rgb colour = clamped(picture, x + dx, y + dy);
                const Contrast contrast(ground, colour);
                const int strength = contrast.strength();
                if (contrast.dot(own) <= 0) {
                    opposite_ = std::max(opposite_, strength);
                    continue;
                }
                strengths_[dy + kRadius][dx + kRadius] = strength;
                total_ += strength;
                for (std::size_t i = 0; i < sum_.size(); ++i)
                    sum_[i] += colour[i] - ground[i];
                if (strength > peak_) {
                    peak_ = strength;
                    strongest_ = colour;
                }
            }
        }
    }

    int peak() const { return peak_; }
    Rgb strongest() const { return strongest_; }
    /// Scaling overshoots beside an edge.
    bool is_overshoot() const { return 4 * peak_ < opposite_; }

    /// The mean hue at the peak's strength, in which coloured fringes cancel.
    Rgb colour() const {
        Rgb colour;
        for (std::size_t i = 0; i < colour.size(); ++i)
            colour[i] = std::clamp(ground_[i] + sum_[i] * peak_ / std::max(total_, 1), 0, 255);
        return colour;
    }

    /// Whether a stroke covers the pixel. Thin strokes and thin gaps both survive.
    bool is_covered() const {
        const int own = at(0, 0);
        bool rim = false;
        bool ridge = false;
        bool valley = false;
        for (const auto [dx, dy] : kAxes) {
            const int before = at(-dx, -dy);
            const int after = at(dx, dy);
            const bool falls = 10 * std::min(before, after) <= 6 * own;
            rim |= falls && own >= std::max(before, after);
            ridge |= falls && own > before && own >= after;
            valley |= 10 * own < 8 * std::min(before, after);
        }
        const int percent = 100 * own / std::max(peak_, 1);
        if (peak_ < kFaint)
            return rim && percent >= 45;
        return percent >= (ridge ? 30 : valley ? 70 : 52);
    }

private:
    static constexpr int kRadius = 2;

    int at(int dx, int dy) const { return strengths_[dy + kRadius][dx + kRadius]; }

    Rgb ground_;
    Rgb strongest_;
    std::array<std::array<int, 2 * kRadius + 1>, 2 * kRadius + 1> strengths_{};
    std::array<int, 3> sum_{};
    int total_ = 0;
    int peak_ = 0;
    int opposite_ = 0;
};

/// Antialiasing is faint only beside something stronger. Faint pixels on their own are noise.
Plane ringing_in(const Plane& contrast) {
    Plane noise = dilated(contrast, 1);
    std::ranges::transform(noise.pixels, contrast.pixels, noise.pixels.begin(),
                           [](std::uint8_t around, std::uint8_t own) {
                               return own > 0 && around < kLeastOnPaper ? 255 : 0;
                           });
    noise = dilated(noise, 2 * kJpegBlock);
    std::ranges::transform(noise.pixels, dilated(contrast, kJpegBlock).pixels, noise.pixels.begin(),
                           std::bit_and());
    return noise;
}

}  // namespace

Mark Marks::at(int x, int y) {
    using enum Mark::Kind;
    const Rgb own = picture_.at(x, y);
    const Ground ground = regions_.ground.at(x, y);
    if (scene_ && 3 * regions_.contrast.at(x, y) < 2 * kLeastOnTone)
        return {Tone, own};
    const Mark unmarked = ground.is_fill() ? Mark{Fill, ground.colour()} : Mark{Tone, own};
    if (!ground.is_fill() && 3 * regions_.contrast.at(x, y) < kLeastOnTone)
        return unmarked;

    const Surroundings around(picture_, x, y, ground.colour());
    if (const auto other = area_beyond(x, y, Contrast(ground.colour(), around.strongest()))) {
        if (!ground.is_fill() || !other->is_fill())
            return {Tone, own};
        const Contrast across(ground.colour(), other->colour());
        const bool over = 2 * Contrast(ground.colour(), own).dot(across) > across.dot(across);
        return over ? Mark{Fill, other->colour()} : unmarked;
    }

    const auto beneath = ground.is_fill() ? solids_.for_fill(ground.colour()) : std::nullopt;
    const int least = !ground.is_fill()                                ? kLeastOnTone
                      : beneath == Ink::White || beneath == Ink::Black ? kLeastOnPaper
                                                                       : kLeastOnFill;
    if (around.peak() < least)
        return beneath ? unmarked : Mark{Tone, own};
    if (around.is_overshoot() || !around.is_covered() || is_noise(x, y, around.peak()))
        return unmarked;
    return {Stroke, around.colour(), ground.is_fill() && !beneath};
}

/// Another even area that has the peak's colour, which makes this an edge and no stroke.
std::optional<Ground> Marks::area_beyond(int x, int y, const Contrast& peak) const {
    constexpr int kStep = 4;
    const Rgb colour = regions_.ground.at(x, y).colour();
    for (int dy = -kStep; dy <= kStep; dy += kStep) {
        for (int dx = -kStep; dx <= kStep; dx += kStep) {
            const Ground other = clamped(regions_.ground, x + dx, y + dy);
            if (other && 10 * Contrast(colour, other.colour()).dot(peak) > 7 * peak.dot(peak))
                return other;
        }
    }
    return {};
}

bool Marks::is_noise(int x, int y, int peak) {
    if (100 * peak > 255 * kRingingPercent)
        return false;
    if (!ringing_)
        ringing_ = ringing_in(regions_.contrast);
    const int cause = ringing_->at(x, y);
    return cause > 0 && peak < std::max(kRinging, cause * kRingingPercent / 100) &&
           !is_on_rule(x, y);
}

/// Whether the pixel lies on a steady, straight line that is longer than ringing gets.
bool Marks::is_on_rule(int x, int y) const {
    const int own = regions_.contrast.at(x, y);
    return std::ranges::any_of(kAxes, [&](Offset axis) {
        const auto goes_on = [&](int at) {
            const int contrast = clamped(regions_.contrast, x + at * axis.x, y + at * axis.y);
            return contrast >= kLeastOnPaper && 2 * contrast > own && contrast < 2 * own;
        };
        int length = 1;
        for (const int way : {-1, 1})
            for (int at = way; length < kRuleLength && goes_on(at); at += way)
                ++length;
        return length == kRuleLength;
    });
}

}  // namespace epaper
