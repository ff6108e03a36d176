// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/strokes.h"

#include <span>

namespace epaper {
namespace {

/// The contrast that makes a stroke solid. The wider it is, the better dots can show it, and the
/// more contrast it needs.
constexpr Ramp kUpTo2Pixels{8, 15};
constexpr Ramp kUpTo4Pixels{52, 80};
constexpr Ramp kUpTo14Pixels{128, 145};
/// A wide one must also differ from the mean around it, as the space between two letters does not.
constexpr Ramp kStandsOut{28, 40};
/// A light hairline needs this much more, since white on black is far more striking.
constexpr Byte kLightHandicap = 32;
/// A line with less contrast, such as a chart's grid, is drawn one pixel wide.
constexpr Byte kFaint = 32;
/// Steps up to this size are grain, and those of twice the size are no longer.
constexpr Byte kGrain = 6;
/// JPEG rings with up to this part of a nearby edge's contrast, and so roughens even areas.
constexpr int kRingingPart = 5;
constexpr Byte kEvenUpTo = 48;
/// A ground this pale is wiped of ringing.
constexpr Ramp kWipedGround{224, 238};
/// Dots are cleared beside a stroke, if its contrast exceeds half of what that changes.
constexpr Ramp kWorthClearing{0, 24};
/// That goes two pixels far, but one for a stroke this pale, which the rim would outshine.
constexpr Ramp kGreyStroke{68, 85};
/// A ground this pale is cleared of its coloured dots too.
constexpr Ramp kPaper{205, 222};
/// Where the mean is this light, a light stroke is just the ground between dark letters.
constexpr Ramp kLightAround{128, 160};

/// A tile's luma, with its extremes in each square of 3, 5 and 15 pixels, and its wide mean.
struct Lumas {
    const Plane& own;
    const Plane& most;
    const Plane& least;
    const Plane& most5;
    const Plane& least5;
    const Plane& most15;
    const Plane& mean;
};

/// The contrast that a stroke must exceed to be more than a flaw.
struct Flaws {
    Plane grain;
    Plane ringing;
};

struct Side {
    Plane solid;
    Plane clear;
};

/// Full for the weaker half of a faint line that antialiasing has spread over two pixels.
Byte is_flank(Byte before, Byte own, Byte after) {
    const Byte half = own / 2;
    const bool weaker = ((before >= own) & (after < half)) | ((after > own) & (before < half));
    return (weaker & (greater(before, after) < kFaint)) ? kFull : 0;
}

/// For strokes that are darker than their ground.
Side dark_strokes(Lumas luma, const Flaws& flaws, Byte handicap) {
    // Dilating and then eroding wipes out the strokes up to some width, and leaves their ground.
    const Plane ground2 = eroded(luma.most, 1);
    const Plane ground14 = eroded(luma.most15, 7);

    // A thin stroke's core is measured against the darkest ground near it, or else the corner of
    // a wide shape would pass for one.
    const Plane strength = each(
        [handicap](Byte own, Byte core, Byte mean, Byte grain, Byte ringing, Byte under2,
                   Byte under4, Byte under14) {
            // Both grain and the dots of a tinted ground hide a faint stroke.
            const Byte hidden = greater(grain, ringing) + Byte(kFull - under2) / 4 + handicap;
            return greater(
                greater(kUpTo2Pixels(excess(excess(under2, core), hidden)),
                        kUpTo4Pixels(excess(under4, core))),
                lesser(kUpTo14Pixels(excess(under14, own)), kStandsOut(excess(mean, own))));
        },
        luma.own, luma.least, luma.mean, flaws.grain, flaws.ringing, eroded(ground2, 1),
        eroded(luma.most5, 3), ground14);

    // A stroke covers the pixels that are nearer to its core than to its ground, and the ridges
    // of its thinnest parts.
    const Plane thin = each(excess, ground2, luma.own);
    const auto flanks = [&](int offset) {
        return along(thin, offset, [](Byte a, Byte b, Byte c) { return is_flank(a, b, c); });
    };
    const Plane covered = each(
        [](Byte own, Byte core, Byte ground, Byte under14, Byte depth, Byte deepest, Byte flank) {
            const Byte contrast = ground - core;
            const Byte half = greater(contrast / 2, Byte(under14 - own) / 4);
            const bool ridge = (depth > Byte(deepest / 2)) & (depth > Byte(contrast / 4));
            const Byte faint = contrast < kFaint ? flank : 0;
            return ((Byte(own - core) <= half) | ridge) ? Byte(~faint) : Byte(0);
        },
        luma.own, luma.least5, luma.most5, ground14, thin, dilated(thin, 1),
        each(greater, flanks(1), flanks(thin.size().width)));

    Plane solid = each([](Byte a, Byte b) { return a & b; }, dilated(strength, 1), covered);
    const Plane bold = each([](Byte strong, Byte own) { return excess(strong, kGreyStroke(own)); },
                            solid, luma.own);
    Plane clear = each(
        [](Byte own, Byte near, Byte inside, Byte core, Byte ground, Byte under14, Byte ringing) {
            const Byte worth = kWorthClearing(excess(ground - core, Byte(kFull - ground) / 2));
            const Byte wiped = Byte(under14 - own) < ringing ? kWipedGround(under14) : 0;
            return greater(lesser(near & ~inside, worth), wiped);
        },
        luma.own, dilated(each(greater, solid, dilated(bold, 1)), 1), covered, luma.least5,
        luma.most5, ground14, flaws.ringing);
    return {std::move(solid), std::move(clear)};
}

Flaws flaws_in(Lumas luma, const Plane& least15) {
    const auto grain = [](Byte most, Byte least) {
        return 2 * lesser(most - least, excess(2 * kGrain, most - least));
    };
    // A ruled line is smooth along one axis, and ringing along neither.
    const auto bend = [](Byte before, Byte own, Byte after) {
        const Byte between = (before + after + 1) >> 1;
        return distance(own, between);
    };
    const auto rough = [](Byte across, Byte down, Byte most, Byte least) {
        return Byte(most - least) < kEvenUpTo ? lesser(across, down) : Byte(0);
    };
    const Plane roughness =
        each(rough, along(luma.own, 1, bend), along(luma.own, luma.own.size().width, bend),
             luma.most, luma.least);
    const auto ringing = [](Byte around, Byte most, Byte least) {
        return lesser(8 * lesser(around, kFull / 8), Byte(most - least) / kRingingPart);
    };
    return {dilated(each(grain, luma.most, luma.least), 4),
            each(ringing, dilated(roughness, 4), luma.most15, least15)};
}

Plane negative(const Plane& plane) {
    return each([](Byte value) { return kFull - value; }, plane);
}

bool is_zero(const Plane& plane) {
    Byte any = 0;
    for (const Byte value : std::span(plane.row(0), plane.size().area()))
        any |= value;
    return !any;
}

}  // namespace

Strokes find_strokes(const Plane& luma, const Plane& mean, const Plane& page) {
    if (is_zero(page)) {
        const auto none = [&] { return each([](Byte) { return 0; }, page); };
        return {none(), none(), none()};
    }
    const Plane most = dilated(luma, 1);
    const Plane least = eroded(luma, 1);
    const Plane most5 = dilated(most, 2, 1);
    const Plane least5 = eroded(least, 2, 1);
    const Plane most15 = dilated(most5, 7, 2);
    const Plane least15 = eroded(least5, 7, 2);
    const Lumas lumas{luma, most, least, most5, least5, most15, mean};
    const Flaws flaws = flaws_in(lumas, least15);
    const Side dark = dark_strokes(lumas, flaws, 0);
    const Side light =
        dark_strokes({negative(luma), negative(least), negative(most), negative(least5),
                      negative(most5), negative(least15), negative(mean)},
                     flaws, kLightHandicap);

    const auto net = [](Byte solid, Byte clear, Byte other_solid, Byte other_clear, Byte allowed) {
        return scaled(excess(greater(solid, clear), greater(other_solid, other_clear)), allowed);
    };
    const auto pure = [](Byte dark_solid, Byte light_solid, Byte ground, Byte around) {
        return greater(greater(dark_solid, excess(light_solid, kLightAround(around))),
                       kPaper(ground));
    };
    return {each(net, dark.solid, light.clear, light.solid, dark.clear, page),
            each(net, light.solid, dark.clear, dark.solid, light.clear, page),
            each(pure, dark.solid, light.solid, most, mean)};
}

}  // namespace epaper
