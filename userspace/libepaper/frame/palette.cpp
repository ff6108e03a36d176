// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/palette.h"

#include <algorithm>
#include <stdexcept>

namespace epaper {

Palette::Palette(Inks inks, const Curve& curve) {
    std::vector<Ink> all = inks.list();
    if (all.empty())
        throw std::invalid_argument("a picture needs at least one ink");
    std::ranges::sort(all, {}, [](Ink ink) { return luma(rgb_of(ink)); });

    for (const Ink ink : all) {
        const Rgb nominal = rgb_of(ink);
        for (std::size_t channel = 0; channel < nominal.size(); ++channel)
            for (int code = std::max(nominal[channel] - kTolerance, 0);
                 code <= std::min(nominal[channel] + kTolerance, 255); ++code)
                near_[channel][code] |= 1U << static_cast<unsigned>(ink);

        if (is_grey(ink) || ink == all.front() || ink == all.back()) {
            greys_.push_back(ink);
            const int code = ink == all.front() ? 0 : ink == all.back() ? 255 : nominal[0];
            mixes_[static_cast<std::size_t>(ink)].white = curve[code];
        } else {
            colours_.insert(colours_.begin(), ink);
        }
    }
    for (std::size_t i = 0; i < colours_.size(); ++i)
        mixes_[static_cast<std::size_t>(colours_[i])].colours.at(i) = 1;
}

Ink Palette::nearest(const Mix& mix) const {
    float black_share = 1 - mix.white;
    std::size_t most = 0;
    for (std::size_t i = 0; i < colours_.size(); ++i) {
        black_share -= mix.colours[i];
        if (mix.colours[i] > mix.colours[most])
            most = i;
    }
    if (mix.colours[most] > std::max({0.F, mix.white, black_share}))
        return colours_[most];
    if (greys_.size() > 2)
        return grey_at(mix.white, 0.5F);
    return mix.white > black_share ? white() : black();
}

Ink Palette::at_threshold(const Mix& mix, float threshold) const {
    float coloured = 0;
    for (std::size_t i = 0; i < colours_.size(); ++i) {
        coloured += mix.colours[i];
        if (threshold < coloured)
            return colours_[i];
    }
    if (greys_.size() > 2)
        return grey_at(mix.white / (1 - coloured), (threshold - coloured) / (1 - coloured));
    return threshold < coloured + mix.white ? white() : black();
}

}  // namespace epaper
