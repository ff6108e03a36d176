// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <numeric>

#include "frame/light.h"

namespace epaper {

inline constexpr std::size_t kMaxColours = 5;

/// A colour as shares of the area: so much of each coloured ink, so much white, and the rest black.
struct Mix {
    float white = 0;
    /// In the order of Palette::colours().
    std::array<float, kMaxColours> colours{};

    float black() const { return 1 - std::accumulate(colours.begin(), colours.end(), white); }

    void add(const Mix& other, float weight) {
        white += weight * other.white;
        for (std::size_t i = 0; i < kMaxColours; ++i)
            colours[i] += weight * other.colours[i];
    }
};

/// With so many levels, a picture's own tones can be shown, and dots only hide the steps.
constexpr bool has_fine_greys(Inks inks) {
    return inks.levels() > 4 && inks.levels() == inks.size();
}

/// A set of inks, sorted into a ladder of greys and the colours beside it.
class Palette {
public:
    /// JPEG and colour management move flat colours by a code or two, which would scatter dots on
    /// them.
    static constexpr int kTolerance = 2;

    /// Throws std::invalid_argument if there is no ink.
    Palette(Inks inks, const Curve& curve);

    /// From black to white. Where either is lacking, the darkest or lightest ink stands in for it.
    const std::vector<Ink>& greys() const { return greys_; }
    /// From light to dark.
    const std::vector<Ink>& colours() const { return colours_; }
    Ink black() const { return greys_.front(); }
    Ink white() const { return greys_.back(); }

    /// The ink whose nominal colour this is.
    std::optional<Ink> exact(Rgb colour) const {
        const std::uint32_t inks = near_[0][colour[0]] & near_[1][colour[1]] & near_[2][colour[2]];
        return inks ? std::optional(static_cast<Ink>(std::countr_zero(inks))) : std::nullopt;
    }

    const Mix& mix_of(Ink ink) const { return mixes_[static_cast<std::size_t>(ink)]; }

    /// The ink with the largest share.
    Ink nearest(const Mix& mix) const;

    /// Over thresholds spread evenly from 0 to 1, each ink is chosen in its share.
    Ink at_threshold(const Mix& mix, float threshold) const;

    /// The same for a mix without colour.
    Ink grey_at(float light, float threshold) const {
        std::size_t rung = 0;
        for (std::size_t above = 1; above < greys_.size(); ++above) {
            const float below = mix_of(greys_[above - 1]).white;
            rung += light > below + threshold * (mix_of(greys_[above]).white - below);
        }
        return greys_[rung];
    }

private:
    std::vector<Ink> greys_;
    std::vector<Ink> colours_;
    std::array<Mix, kInkInfo.size()> mixes_{};
    /// For each channel and code, a bit for every ink that has about that code there.
    std::array<std::array<std::uint32_t, 256>, 3> near_{};
};

}  // namespace epaper
