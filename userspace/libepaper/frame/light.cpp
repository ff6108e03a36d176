// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/light.h"

#include <cmath>

namespace epaper {
namespace {

/// In the order of enum Ink, as far as that names them.
using Estimate = std::array<std::uint32_t, static_cast<std::size_t>(Ink::Orange) + 1>;

// None of these comes from a colorimeter; docs/pictures.md names the sources. Greys lie between
// black and white as their nominal colours do, and an ink that the glass lacks is the ACeP's.
constexpr Estimate kSpectra6{0x141019, 0x3e4145, 0x7d8587, 0xbbc8ca, 0x76140a,
                             0xc8bf0a, 0x2c5a3a, 0x0d4192, 0xc86b30};
constexpr Estimate kAcep{0x1b1a1e, 0x535557, 0xa0a5a7, 0xeef6fa, 0xcc372b,
                         0xebd934, 0x307e3e, 0x2e3391, 0xc86b30};
constexpr Estimate kFourColours{0x0a070e, 0x38393a, 0x727674, 0xadb2ae, 0x55180e,
                                0xac8000, 0x307e3e, 0x2e3391, 0xc86b30};

/// Glass with no estimate of its own borrows the best known, which is Spectra 6.
const Estimate& estimate_for(Inks glass) {
    if (glass.has(Ink::Orange))
        return kAcep;
    return glass == inks::four_colours ? kFourColours : kSpectra6;
}

template <typename Function>
Curve tabulated(Function light) {
    Curve curve{};
    for (std::size_t code = 0; code < curve.size(); ++code)
        curve[code] = static_cast<float>(light(static_cast<double>(code) / 255));
    return curve;
}

}  // namespace

const Curve& srgb_curve() {
    static const Curve curve = tabulated([](double value) {
        return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    });
    return curve;
}

Curve power_curve(double gamma) {
    return tabulated([gamma](double value) { return std::pow(value, gamma); });
}

Rgb as_seen(Ink ink, Inks glass) {
    if (ink > Ink::Orange) {
        constexpr int kApart = rgb_of(Ink::Dark)[0];
        const int code = rgb_of(ink)[0];
        Rgb darker = as_seen(static_cast<Ink>(code / kApart), glass);
        const Rgb lighter = as_seen(static_cast<Ink>(code / kApart + 1), glass);
        for (std::size_t i = 0; i < darker.size(); ++i)
            darker[i] += (lighter[i] - darker[i]) * (code % kApart) / kApart;
        return darker;
    }
    const std::uint32_t colour = estimate_for(glass)[static_cast<std::size_t>(ink)];
    return {static_cast<std::uint8_t>(colour >> 16), static_cast<std::uint8_t>(colour >> 8),
            static_cast<std::uint8_t>(colour)};
}

Appearance appearance_of(Inks glass) {
    Appearance looks;
    for (std::size_t ink = 0; ink < looks.size(); ++ink)
        looks[ink] = as_seen(static_cast<Ink>(ink), glass);
    return looks;
}

}  // namespace epaper
