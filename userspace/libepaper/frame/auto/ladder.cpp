// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/ladder.h"

#include "frame/auto/noise.h"

namespace epaper {

Ladder::Ladder(const Palette& palette) {
    const std::vector<Ink>& greys = palette.greys();
    const Curve& light = srgb_curve();
    std::size_t rung = 0;
    for (int code = 0; code < std::ssize(steps_); ++code) {
        if (code > rgb_of(greys[rung + 1])[0] && rung + 2 < greys.size())
            ++rung;
        // The codes about a level are that level. The rest spread over the whole step, or a
        // gradient would jump where they begin.
        const float from = light[rgb_of(greys[rung])[0] + Palette::kTolerance];
        const float to = light[rgb_of(greys[rung + 1])[0] - Palette::kTolerance];
        const float share = std::clamp((light[code] - from) / (to - from), 0.F, 1.F);
        steps_[code] = {{greys[rung], greys[rung + 1]},
                        static_cast<std::int16_t>(share * kNoiseLevels)};
    }
}

void Ladder::put(const Byte* luma, const Byte* flat, int left, int y, std::span<Ink> part) const {
    const auto& noise = blue_noise()[y % kNoiseSide];
    for (std::size_t x = 0; x < part.size(); ++x) {
        const int level = noise[(left + x) % kNoiseSide];
        const Step& step = steps_[luma[x]];
        part[x] = step.inks[level + (kNoiseLevels / 2 - level) * flat[x] / kFull < step.lighter];
    }
}

}  // namespace epaper
