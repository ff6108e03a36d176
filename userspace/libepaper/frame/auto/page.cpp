// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/page.h"

namespace epaper {
namespace {

/// Lengths are in samples, of which there is one for every 2x2 pixels.
constexpr int kNear = 4;
constexpr int kFar = 12;
constexpr int kPool = 16;
constexpr int kBorder = kPool + kPool / 2;
/// Near samples that differ by up to this much are shades of one thing.
constexpr Byte kShade = 16;
/// Far ones that differ by up to this much lie on a gentle gradient.
constexpr Byte kGentle = 3;
/// Compression and scaling leave ripples of this part of a nearby edge's contrast.
constexpr int kRipplePart = 12;
/// The vote of a sample that is unlike its neighbours, as in text or in gravel.
constexpr Byte kUnlike = 210;
/// Above this luma, less is lost by taking a pixel for paper, and each code counts as evidence.
constexpr Byte kPale = 236;
constexpr Byte kCreditPerCode = 10;
/// A shape that is this much lighter than its ground must show, unless it is light enough to
/// anyway.
constexpr Ramp kOffItsGround{12, 20};
constexpr Ramp kShowsAnyway{36, 44};
/// Scores, which are mean votes.
constexpr Ramp kForFills{200, 226};
constexpr Ramp kForStrokes{178, 208};

/// Each sample's difference from the more alike of two on either side, along the worse axis. The
/// edge between two fills is not odd.
Plane oddness(const Plane& samples, int apart) {
    const auto odd = [](Byte before, Byte own, Byte after) {
        return lesser(distance(own, before), distance(own, after));
    };
    return each(greater, along(samples, apart, odd),
                along(samples, std::ptrdiff_t{apart} * samples.size().width, odd));
}

/// Near-black shapes of 6 to about 45 pixels on a darker ground, which solid black would swallow.
/// Wider ones are grounds themselves.
Plane dim_shapes(const Plane& samples) {
    const auto dim = [](Byte lightest, Byte darkest, Byte ground) {
        return excess(kOffItsGround(excess(darkest, ground)), kShowsAnyway(lightest));
    };
    const Plane most = dilated(samples, 1);
    const Plane ground = dilated(eroded(most, kFar), kFar - 1);
    return dilated(each(dim, most, eroded(samples, 1), ground), 1);
}

Plane part_of(const Grid<Byte>& samples, int left, int top, Plane::Stock& stock) {
    Plane result(stock);
    const auto [width, height] = stock.size;
    const int first = kBorder + left / 2;
    const int count = std::min(width / 2, samples.size.width - first);
    for (int y = 0; y < height; ++y) {
        const int row = std::min(kBorder + top / 2 + y / 2, samples.size.height - 1);
        const Byte* __restrict in = &samples.at(first, row);
        Byte* __restrict out = result.row(y);
        for (std::ptrdiff_t x = 0; x < count; ++x)
            out[2 * x] = out[2 * x + 1] = in[x];
        std::fill(out + 2 * count, out + width, 0);
    }
    return result;
}

void keep(const Plane& plane, Grid<Byte>& grid) {
    grid.size = plane.size();
    grid.pixels.assign(plane.row(0), plane.row(grid.size.height));
}

Plane score_of(const Plane& samples) {
    const Plane near = oddness(samples, kNear);
    const Plane far = oddness(samples, kFar);
    const auto range = [&](int radius) {
        return each(excess, dilated(samples, radius), eroded(samples, radius));
    };
    // A program paints two pixels alike or clearly different. A camera makes them nearly alike.
    const auto vote = [](Byte close, Byte distant, Byte close_range, Byte distant_range) -> Byte {
        const Byte beyond = excess(close, close_range / kRipplePart);
        const bool shade = (beyond > 0) & (beyond <= kShade);
        const bool gradient = (distant > 0) & (distant <= kGentle) & (distant_range < 2 * kShade);
        return (shade | gradient) ? 0 : beyond ? kUnlike : kFull;
    };
    Plane score = each(vote, near, far, range(kNear), range(kFar));
    // Dilating and eroding takes a page across dense text. Its bare parts, and they alone, also
    // count right up to a photograph on it.
    score = dilated(blurred(score, kPool), kPool / 2);
    return each([](Byte closed, Byte nearby, Byte odd) { return odd ? closed : nearby; },
                eroded(score, kPool / 2), score, eroded(dilated(each(greater, near, far), 1), 2));
}

}  // namespace

Surroundings::Surroundings(const Grid<Byte>& luma) {
    constexpr int kPlanesAtOnce = 10;
    Plane::Stock stock(
        {(luma.size.width + 1) / 2 + 2 * kBorder, (luma.size.height + 1) / 2 + 2 * kBorder},
        kPlanesAtOnce);
    const Plane samples = sampled(luma, -2 * kBorder, -2 * kBorder, 2, stock);
    const Plane score = score_of(samples);
    keep(each(excess, score, dim_shapes(samples)), score_);
    // The mean takes two pixels of every four, since a hairline may lie between the samples.
    const Plane pairs = each([](Byte a, Byte b) { return (a + b + 1) >> 1; }, samples,
                             sampled(luma, 1 - 2 * kBorder, 1 - 2 * kBorder, 2, stock));
    keep(blurred(pairs, kPool), mean_);
}

Surroundings::Tile Surroundings::of(int left, int top, const Plane& luma) const {
    const auto for_fills = [](Byte score, Byte own) {
        const Byte credit = kCreditPerCode * excess(own, kPale);
        return kForFills(score + lesser(credit, kFull - score));
    };
    const Plane scores = part_of(score_, left, top, luma.stock());
    return {part_of(mean_, left, top, luma.stock()), each(for_fills, scores, luma),
            each([](Byte score) { return kForStrokes(score); }, scores)};
}

}  // namespace epaper
