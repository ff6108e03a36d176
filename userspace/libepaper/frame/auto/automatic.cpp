// SPDX-License-Identifier: GPL-2.0-only
#include "frame/auto/automatic.h"

#include "frame/auto/page.h"
#include "frame/auto/screen.h"
#include "frame/auto/strokes.h"

namespace epaper {
namespace {

/// The picture is worked on in tiles, whose planes stay in the processor's cache.
constexpr Size kTile{200, 160};
constexpr int kMargin = Strokes::kReach;
/// Local contrast is that against the mean within this reach, and it counts up to this much.
constexpr int kSurroundings = 16;
constexpr Byte kMostDetail = 6;
static_assert(kSurroundings <= kMargin);

/// In true light a shadow is a few lone dots, which show no shapes, and real black is far from
/// black. So greys go part of the way to evenly spaced codes, and the darkest a little further.
Curve with_shadows_lifted(Inks inks) {
    // Beside several colours, which are lifted less, greys must not stray far.
    const float part = inks.includes(inks::four_colours) ? 0.25F : 0.5F;
    Curve curve = srgb_curve();
    for (std::size_t code = 0; code < curve.size(); ++code) {
        const float value = static_cast<float>(code) / 255;
        const float dark = (1 - value) * (1 - value);
        curve[code] += part * (value - curve[code]) + value * dark * dark / 4;
    }
    return curve;
}

/// An unsharp mask. It is bounded, so it lifts faint detail above the dots but draws no halos.
Byte sharpened(Byte own, Byte mean) {
    const auto gain = [](Byte detail) -> Byte { return detail + detail / 2; };
    const Byte up = gain(std::min(excess(own, mean), kMostDetail));
    const Byte down = gain(std::min(excess(mean, own), kMostDetail));
    return excess(own, down) + std::min<Byte>(up, kFull - own);
}

Grid<Byte> luma_of(PictureView picture) {
    Grid<Byte> result(picture.size, 0);
    for (int y = 0; y < picture.size.height; ++y)
        for_bytes(
            &result.at(0, y), picture.size.width, [](const Rgb& colour) { return luma(colour); },
            &picture.at(0, y));
    return result;
}

}  // namespace

Frame dither_automatically(PictureView picture, Inks inks, const Appearance& looks,
                           std::optional<double> gamma) {
    const Curve curve = gamma ? power_curve(*gamma) : srgb_curve();
    const Curve lifted = gamma ? curve : with_shadows_lifted(inks);
    const Palette palette(inks, lifted);
    if (inks.size() == 1)
        return {picture.size, palette.white()};
    const Screen screen(palette, looks, curve, lifted);
    const Grid<Byte> all_luma = luma_of(picture);
    const Pageness pageness(all_luma);

    const auto [width, height] = picture.size;
    Frame frame(picture.size, palette.white());
    Plane::Stock stock{{kTile.width + 2 * kMargin, kTile.height + 2 * kMargin}};
    for (int top = 0; top < height; top += kTile.height) {
        for (int left = 0; left < width; left += kTile.width) {
            const Plane luma = sampled(all_luma, left - kMargin, top - kMargin, 1, stock);
            const Plane mean = blurred(luma, kSurroundings);
            const Plane sharp =
                each([](Byte own, Byte around) { return sharpened(own, around); }, luma, mean);
            const Plane flat = pageness.for_fills(left - kMargin, top - kMargin, luma);
            const Strokes strokes =
                find_strokes(luma, mean, pageness.for_strokes(left - kMargin, top - kMargin, luma));
            for (int y = top; y < std::min(top + kTile.height, height); ++y) {
                const auto row = [&](const Plane& plane) {
                    return plane.row(y - top + kMargin) + kMargin;
                };
                screen.put({&picture.at(left, y), row(luma), row(sharp), row(flat),
                            row(strokes.darken), row(strokes.lighten), row(strokes.pure)},
                           left, y,
                           {&frame.at(left, y),
                            static_cast<std::size_t>(std::min(kTile.width, width - left))});
            }
        }
    }
    return frame;
}

}  // namespace epaper
