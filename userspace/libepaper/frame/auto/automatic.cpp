// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/automatic.h"

#include <cstring>

#include "frame/auto/ladder.h"
#include "frame/auto/page.h"
#include "frame/auto/screen.h"
#include "frame/auto/strokes.h"

namespace epaper {
namespace {

/// The picture is worked on in tiles, whose planes stay in the processor's cache.
constexpr Size kTile{268, 160};
constexpr int kMargin = Strokes::kReach;
static_assert((kTile.width + 2 * kMargin) % kVectorBytes == 0);
/// Of a tile's planes, so many are in use at once.
constexpr int kTilePlanes = 48;
/// Local contrast counts up to this many codes.
constexpr Byte kMostDetail = 4;

/// With the margins, in whole vectors.
Size planes_for(Size tile) {
    return {(tile.width + 2 * kMargin + kVectorBytes - 1) / kVectorBytes * kVectorBytes,
            tile.height + 2 * kMargin};
}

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

/// An unsharp mask. It lifts faint detail above the dots, and fades out at strong edges, where it
/// would draw halos. It is strongest in the shadows, where a code is worth the fewest dots.
Byte sharpened(Byte own, Byte mean) {
    const Byte detail = distance(own, mean);
    // A single code is only rounding.
    const Byte faint = lesser(excess(detail, 1), kMostDetail);
    const Byte step = scaled(excess(3 * faint, detail / 8), kFull - mean);
    return own < mean ? excess(own, step) : own + lesser(step, kFull - own);
}

Grid<Byte> luma_of(PictureView picture) {
    Grid<Byte> result(picture.size, 0);
    for (int y = 0; y < picture.size.height; ++y)
        for_bytes(
            &result.at(0, y), picture.size.width, [](const Rgb& colour) { return luma(colour); },
            &picture.at(0, y));
    return result;
}

/// Inks a part of a row, if it has only nominal colours and so needs none of the stages.
bool put_nominal(const Rgb* colours, const Palette& palette, std::span<Ink> part) {
    const bool even = std::memcmp(colours, colours + 1, sizeof(Rgb) * (part.size() - 1)) == 0;
    for (std::size_t x = 0; x < (even ? 1 : part.size()); ++x) {
        const std::optional<Ink> ink = palette.exact(colours[x]);
        if (!ink)
            return false;
        part[x] = *ink;
    }
    if (even)
        std::ranges::fill(part, Ink{part[0]});
    return true;
}

/// Inks what is nominal, and gives the tiles that cover the rest. They start on even rows.
std::vector<Rect> put_nominal(PictureView picture, const Palette& palette, Frame& frame) {
    const auto [width, height] = picture.size;
    std::vector<Rect> tiles;
    for (int left = 0; left < width; left += kTile.width) {
        const int across = std::min(kTile.width, width - left);
        // A narrow tile has room for more rows.
        const int most_rows =
            planes_for(kTile).area() / planes_for({across, 0}).width - 2 * kMargin;
        for (int y = 0; y < height; ++y) {
            if (put_nominal(&picture.at(left, y), palette,
                            {&frame.at(left, y), static_cast<std::size_t>(across)}))
                continue;
            // A gap that is wider than two margins is cheaper to leave out.
            if (tiles.empty() || tiles.back().x != left || y >= tiles.back().y + most_rows ||
                y > tiles.back().y + tiles.back().height + 2 * kMargin)
                tiles.push_back({left, y & ~1, across, 0});
            tiles.back().height = y + 1 - tiles.back().y;
        }
    }
    return tiles;
}

}  // namespace

Frame dither_automatically(PictureView picture, Inks inks, const Appearance& looks,
                           std::optional<double> gamma) {
    const Curve curve = gamma ? power_curve(*gamma) : srgb_curve();
    const Curve lifted = gamma ? curve : with_shadows_lifted(inks);
    const Palette palette(inks, lifted);
    if (inks.size() == 1)
        return {picture.size, palette.white()};
    Frame frame(picture.size, palette.white());
    const std::vector<Rect> tiles = put_nominal(picture, palette, frame);
    if (tiles.empty())
        return frame;

    std::optional<Ladder> ladder;
    std::optional<Screen> screen;
    if (has_fine_greys(inks))
        ladder.emplace(palette);
    else
        screen.emplace(palette, looks, curve, lifted);
    const Grid<Byte> all_luma = luma_of(picture);
    const Surroundings surroundings(all_luma);
    Plane::Stock stock(planes_for(kTile), kTilePlanes);
    for (const auto [left, top, width, height] : tiles) {
        stock.size = planes_for({width, height});
        const Plane luma = sampled(all_luma, left - kMargin, top - kMargin, 1, stock);
        const auto [mean, flat, page] = surroundings.of(left - kMargin, top - kMargin, luma);
        const auto row = [&, first = top](const Plane& plane, int y) {
            return plane.row(y - first + kMargin) + kMargin;
        };
        if (ladder) {
            // Being pale is no evidence here, or clouds would get contours.
            const Plane even = each(lesser, flat, page);
            for (int y = top; y < top + height; ++y)
                ladder->put(row(luma, y), row(even, y), left, y,
                            {&frame.at(left, y), static_cast<std::size_t>(width)});
            continue;
        }
        const Plane sharp =
            each([](Byte own, Byte around) { return sharpened(own, around); }, luma, mean);
        const Strokes strokes = find_strokes(luma, mean, page);
        for (int y = top; y < top + height; ++y)
            screen->put({&picture.at(left, y), row(luma, y), row(sharp, y), row(flat, y),
                         row(strokes.darken, y), row(strokes.lighten, y), row(strokes.pure, y)},
                        left, y, {&frame.at(left, y), static_cast<std::size_t>(width)});
    }
    return frame;
}

}  // namespace epaper
