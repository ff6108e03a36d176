// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/solid.h"

#include <cstdlib>

namespace epaper {
namespace {

/// The colours that stand for an ink. Lighter and darker ones are shades, and must stay apart.
struct Zone {
    Ink ink;
    int least_luma;
    int most_luma;
    int least_chroma;
    int most_chroma;
    /// In degrees.
    int hue = 0;
    int hue_reach = 180;
};

// clang-format off
constexpr auto kZones = std::to_array<Zone>({
    {Ink::White,  238, 255,   0,  28},
    {Ink::Black,    0,  34,   0,  28},
    {Ink::Light,  156, 184,   0,  28},
    {Ink::Dark,    71,  99,   0,  28},
    {Ink::Red,     56, 120, 150, 255,   0, 14},
    {Ink::Orange, 135, 175, 170, 255,  30,  8},
    {Ink::Yellow, 195, 235, 170, 255,  55,  8},
    {Ink::Green,   72, 108,  75, 255, 125, 25},
    {Ink::Blue,    56,  96, 140, 255, 226, 18},
});
// clang-format on

/// An ink's strength fades to nothing this far outside its zone.
constexpr Ramp kFade{0, 18};

}  // namespace

Solid solid_for(Rgb colour, const Palette& palette) {
    const auto [red, green, blue] = colour;
    const int most = std::max({red, green, blue});
    // Where no ink could show a colour, only its lightness counts.
    const int chroma = palette.colours().empty() ? 0 : most - std::min({red, green, blue});
    const int light = luma(colour);
    for (const Zone& zone : kZones) {
        int outside = std::max({zone.least_luma - light, light - zone.most_luma,
                                (zone.least_chroma - chroma) / 2, chroma - zone.most_chroma, 0});
        if (outside >= kFade.all || !palette.exact(rgb_of(zone.ink)))
            continue;
        if (zone.least_chroma) {
            const int hue = most == red     ? 60 * (green - blue) / chroma
                            : most == green ? 120 + 60 * (blue - red) / chroma
                                            : 240 + 60 * (red - green) / chroma;
            outside = std::max(outside, 2 * (std::abs(hue - zone.hue) - zone.hue_reach));
        }
        if (outside < kFade.all)
            return {zone.ink, static_cast<Byte>(kFull - kFade(outside))};
    }
    return {palette.white(), 0};
}

}  // namespace epaper
