// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>

#include "frame/auto/plane.h"
#include "frame/gamut.h"

namespace epaper {

/// Turns colours into dots. The inks share the range of the blue noise from light to dark, and
/// each pixel takes the ink into whose share its noise falls.
class Screen {
public:
    /// A row of the picture, and what the earlier stages found for it.
    struct Row {
        const Rgb* colours;
        const Byte* luma;
        /// The luma with more local contrast.
        const Byte* sharp;
        const Byte* flat;
        const Byte* darken;
        const Byte* lighten;
        const Byte* pure;
    };

    /// `palette` must outlive it. `curve` gives true light, and `lifted` that of greys.
    Screen(const Palette& palette, const Appearance& looks, const Curve& curve,
           const Curve& lifted);

    /// Inks the part of row `y` that starts at `left`, which must be white so far.
    void put(Row row, int left, int y, std::span<Ink> part);

private:
    /// Where each ink's share ends. The darkest has the rest. SSE and NEON take this in one step.
    using Ends = std::int16_t __attribute__((vector_size(16)));

    Ends ends_of(const Mix& mix) const;
    static Ends stretched(Ends ends, int from, int to);
    Ends tone(Rgb colour, Byte luma, Byte sharp) const;
    Ends on_page(const Row& row, int x) const;

    const Palette& palette_;
    /// From light to dark.
    std::vector<Ink> inks_;
    std::array<Ends, kInkInfo.size()> solid_{};
    /// For each luma, or for a grid of colours if there are coloured inks.
    std::vector<Ends> tones_;
    /// A page repeats itself, so what on_page() gave is kept, by a hash of all that it read.
    struct Known {
        std::uint64_t key;
        Ends ends;
    };
    static constexpr int kHashBits = 11;
    std::vector<Known> known_ = std::vector<Known>(1 << kHashBits);
    /// The last of the inks that show on black.
    std::size_t last_light_ = 0;
};

}  // namespace epaper
