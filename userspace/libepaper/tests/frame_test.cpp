// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/framebuffer.h"
#include "frame/dither.h"
#include "frame/pattern.h"
#include "tests/pictures.h"

namespace epaper {
namespace {

using enum Ink;
using testing::ElementsAre;

constexpr std::array kMethods{Dither::FloydSteinberg, Dither::Atkinson, Dither::Ordered,
                              Dither::None, Dither::Auto};

constexpr std::array kAllSets{inks::black_white,        inks::four_greys,   inks::black_white_red,
                              inks::black_white_yellow, inks::four_colours, inks::six_colours,
                              inks::seven_colours};

Picture flat(std::uint8_t r, std::uint8_t g, std::uint8_t b) {
    return {{128, 128}, {r, g, b}};
}

Picture flat(std::uint8_t grey) {
    return flat(grey, grey, grey);
}

TEST(Frame, TurnsClockwise) {
    const Frame frame = frame_of({"#r.", "..d"});
    EXPECT_EQ(rotated(frame, 0), frame);
    EXPECT_EQ(rotated(frame, 90), frame_of({".#", ".r", "d."}));
    EXPECT_EQ(rotated(frame, 180), frame_of({"d..", ".r#"}));
    EXPECT_EQ(rotated(frame, 270), frame_of({".d", "r.", "#."}));
}

TEST(Frame, PacksLeftmostPixelHighest) {
    std::vector<std::uint8_t> bytes(4);
    pack(frame_of({".#.###...", "r#######."}), Format::R1, bytes, 2);
    EXPECT_THAT(bytes, ElementsAre(0xa3, 0x80, 0x00, 0x80));
    bytes.assign(3, 0);
    pack(frame_of({"#dl.l"}), Format::R2, bytes, 3);
    EXPECT_THAT(bytes, ElementsAre(0x1b, 0x80, 0x00));
    pack(frame_of({"............"}), Format::R2, bytes, 3, Rect{3, 0, 6, 1});
    EXPECT_THAT(bytes, ElementsAre(0x1b, 0xff, 0xc0));
    bytes.assign(8, 1);
    pack(frame_of({"r."}), Format::Xrgb8888, bytes, 8);
    EXPECT_THAT(bytes, ElementsAre(0, 0, 0xff, 0, 0xff, 0xff, 0xff, 0));
    pack(frame_of({"#b"}), Format::Xrgb8888, bytes, 8, Rect{1, 0, 1, 1});
    EXPECT_THAT(bytes, ElementsAre(0, 0, 0xff, 0, 0xff, 0, 0, 0));
    expect_error(Exit::Failure, "larger",
                 [&] { pack(frame_of({"..."}), Format::Xrgb8888, bytes, 8); });
}

TEST(Dither, KeepsTheLightOfEachGrey) {
    for (const Dither method : {Dither::FloydSteinberg, Dither::Ordered}) {
        for (const auto& [code, light] : {std::pair{64, 0.051}, {128, 0.216}, {200, 0.578}}) {
            EXPECT_NEAR(share_of(dither(flat(code), inks::black_white, {method}), White), light,
                        0.01);
            const Frame greys = dither(flat(code), inks::four_greys, {method});
            EXPECT_NEAR(share_of(greys, White) + 0.402 * share_of(greys, Light) +
                            0.091 * share_of(greys, Dark),
                        light, 0.01);
        }
    }
}

TEST(Dither, GammaSetsTheCurve) {
    for (const auto& [gamma, light] : {std::pair{1.0, 0.502}, {1.5, 0.356}})
        EXPECT_NEAR(share_of(dither(flat(128), inks::black_white, {.gamma = gamma}), White), light,
                    0.01);
}

TEST(Dither, AtkinsonTradesTheExtremesForContrast) {
    const auto white = [](std::uint8_t grey) {
        return share_of(dither(flat(grey), inks::black_white, {Dither::Atkinson}), White);
    };
    EXPECT_EQ(white(64), 0);
    EXPECT_NEAR(white(188), 0.5, 0.02);
    EXPECT_EQ(white(245), 1);
}

TEST(Dither, NoneTakesTheInkThatLooksNearest) {
    const auto ink = [](const Picture& picture, Inks palette) {
        return dither(picture, palette, {Dither::None}).at(5, 5);
    };
    EXPECT_EQ(ink(flat(127), inks::black_white), Black);
    EXPECT_EQ(ink(flat(128), inks::black_white), White);
    EXPECT_EQ(ink(flat(100), inks::four_greys), Dark);
    EXPECT_EQ(ink(flat(200), inks::four_greys), Light);
    EXPECT_EQ(ink(flat(200, 30, 30), inks::black_white_red), Red);
    EXPECT_EQ(ink(flat(255, 0, 0), inks::black_white), Black);
}

TEST(Dither, InkColoursPassUntouchedEvenAmongOthers) {
    for (const Inks palette : kAllSets) {
        const Frame frame = random_frame({61, 40}, palette.list());
        Picture picture = picture_of(frame);
        for (std::size_t i = 1; i < picture.pixels.size(); i += 2)
            picture.pixels[i] = {190, 110, 100};
        for (const Dither method : kMethods) {
            const Frame result = dither(picture, palette, {method, 1.5});
            for (std::size_t i = 0; i < frame.pixels.size(); i += 2)
                ASSERT_EQ(result.pixels[i], frame.pixels[i]);
        }
    }
}

TEST(Dither, GreyGetsNoRedEvenBesideIt) {
    Picture picture({256, 64}, Rgb{});
    for (int y = 0; y < 64; ++y)
        for (int x = 0; x < 256; ++x)
            picture.at(x, y) = y % 2 ? Rgb{200, 60, 60} : flat(x).at(0, 0);
    for (const Dither method : kMethods) {
        const Frame frame = dither(picture, inks::black_white_red, {method});
        EXPECT_GT(share_of(frame, Red), 0.15);
        for (int y = 0; y < 64; y += 2)
            for (int x = 0; x < 256; ++x)
                ASSERT_NE(frame.at(x, y), Red);
        EXPECT_EQ(share_of(dither(flat(136, 128, 126), inks::black_white_red, {method}), Red), 0);
    }
}

TEST(Dither, PinkIsRedOnWhiteAndMaroonIsRedOnBlack) {
    for (const Dither method : {Dither::FloydSteinberg, Dither::Ordered}) {
        const Frame pink = dither(flat(255, 188, 188), inks::black_white_red, {method});
        EXPECT_NEAR(share_of(pink, Red), 0.5, 0.02);
        EXPECT_EQ(share_of(pink, Black), 0);
        const Frame maroon = dither(flat(188, 0, 0), inks::black_white_red, {method});
        EXPECT_NEAR(share_of(maroon, Red), 0.5, 0.02);
        EXPECT_EQ(share_of(maroon, White), 0);
    }
}

std::uint32_t hash_of(const Frame& frame) {
    std::uint32_t hash = 0;
    for (const Ink ink : frame.pixels)
        hash = hash * 31 + static_cast<unsigned>(ink);
    return hash;
}

TEST(Dither, NamedMethodsKeepTheirReleasedResults) {
    Picture picture({256, 200}, Rgb{});
    std::uint32_t state = 1;
    for (int y = 0; y < 200; ++y) {
        for (int x = 0; x < 256; ++x) {
            const std::array ramp{x, y < 150 ? x : x * (y - 150) / 50, y < 150 ? x : x / 2};
            for (std::size_t i = 0; i < ramp.size(); ++i)
                picture.at(x, y)[i] =
                    y < 100 ? (state = state * 1664525 + 1013904223) >> 24 : ramp[i];
        }
    }
    std::vector<std::uint32_t> hashes;
    for (const Inks palette : {inks::black_white, inks::four_greys, inks::black_white_red})
        for (const Dither method : std::span(kMethods).first(4))
            hashes.push_back(hash_of(dither(picture, palette, {method})));
    // From version 1.0.0.
    const std::vector<std::uint32_t> released{0x41ba4977, 0x6c3f994a, 0xbd1d13f4, 0xe7eb618a,
                                              0x1054e1f3, 0x01a1a228, 0x3fac5255, 0x549a3459,
                                              0x0906c9d6, 0xae797241, 0xe6b08865, 0xbe87d74d};
    EXPECT_EQ(hashes, released);
}

/// The same on every processor, so that a preview is what the board will draw. A change to the
/// method changes these, and then also the manual's pictures: see docs/images/make.
TEST(Dither, TheDefaultGivesKnownResults) {
    Picture picture({480, 120}, Rgb{});
    paste(picture, 0, 0, seeded_page({160, 120}, 1));
    paste(picture, 160, 0, seeded_chart({160, 120}, 2));
    paste(picture, 320, 0, seeded_photograph({160, 120}, 3));
    std::vector<std::uint32_t> hashes;
    for (const Inks palette : kAllSets)
        hashes.push_back(hash_of(dither(picture, palette)));
    EXPECT_THAT(hashes, ElementsAre(4239478236U, 727274357U, 124836587U, 3280949982U, 1291565098U,
                                    238539528U, 647791165U));
}

TEST(Dither, EachInkServesItsOwnHueAndNoneServesGrey) {
    for (const Inks palette : kAllSets) {
        for (const Dither method : kMethods) {
            for (const Ink ink : palette.list()) {
                if (ink <= White)
                    continue;
                SCOPED_TRACE(to_string(palette) + ": " + std::string(to_string(ink)));
                Picture dull({32, 32}, rgb_of(ink));
                for (Rgb& colour : dull.pixels)
                    for (std::uint8_t& code : colour)
                        code = 20 + code * 3 / 4;
                EXPECT_GT(share_of(dither(dull, palette, {method}), ink), 0.4);
                EXPECT_EQ(share_of(dither(flat(140), palette, {method}), ink), 0);
            }
        }
    }
}

TEST(Dither, UsesOnlyTheInksAskedFor) {
    const Picture bars = picture_of(bars_pattern({70, 20}, inks::seven_colours));
    for (const Inks only : {inks::black_white, Inks{White, Red}, Inks{Black, Yellow, Blue},
                            Inks{Black, White, Yellow, Blue}, Inks{Green}}) {
        for (const Dither method : kMethods) {
            Inks used;
            for (const Ink ink : dither(bars, inks::seven_colours, {method, {}, only}).pixels)
                used.add(ink);
            EXPECT_EQ(to_string(used), to_string(only));
        }
    }
}

TEST(Dither, InvertingKeepsTheHues) {
    EXPECT_EQ(dither(picture_of(frame_of({"#.rygbo"})), inks::seven_colours, {.invert = true}),
              frame_of({".#rygbo"}));
    EXPECT_EQ(dither(picture_of(frame_of({"#dl."})), inks::four_greys, {.invert = true}),
              frame_of({".ld#"}));
}

/// The mean of the nominal codes in a column.
double mean_code(const Frame& frame, int x) {
    double sum = 0;
    for (int y = 0; y < frame.size.height; ++y)
        sum += rgb_of(frame.at(x, y))[0];
    return sum / frame.size.height;
}

TEST(SixteenGreys, NominalOnesPassUntouchedEvenAmongOthers) {
    const Frame frame = random_frame({61, 40}, inks::sixteen_greys.list());
    Picture picture = picture_of(frame);
    for (std::size_t i = 1; i < picture.pixels.size(); i += 2)
        picture.pixels[i] = {190, 110, 100};
    for (const Dither method : kMethods) {
        const Frame result = dither(picture, inks::black_white, {method, {}, inks::sixteen_greys});
        for (std::size_t i = 0; i < frame.pixels.size(); i += 2)
            ASSERT_EQ(result.pixels[i], frame.pixels[i]);
    }
}

TEST(SixteenGreys, AGradientHasNoStepsAndAPageNoDots) {
    Picture ramp({1024, 256}, Rgb{});
    for (int x = 0; x < 1024; ++x)
        paint(ramp, {x, 0, 1, 256}, flat(x / 4).at(0, 0));
    const Frame frame = dither(ramp, inks::sixteen_greys);
    for (int x = 0; x < 1024; x += 4) {
        double mean = 0;
        for (int i = 0; i < 4; ++i)
            mean += mean_code(frame, x + i) / 4;
        ASSERT_NEAR(mean, x >> 2, 3.5);
    }
    EXPECT_EQ(share_of(dither(flat(0xfa), inks::sixteen_greys), White), 1);
    EXPECT_EQ(share_of(dither(flat(0x60), inks::sixteen_greys), *find_ink("grey-6")), 1);
    EXPECT_GT(mean_code(dither(flat(0x66), inks::sixteen_greys, {.gamma = 1.3}), 9), 0x88);
}

TEST(SixteenGreys, BarsAndTheirLooksRunFromDarkToLight) {
    const Frame bars = bars_pattern({32, 3}, inks::sixteen_greys);
    for (int level = 1; level < 16; ++level) {
        EXPECT_EQ(rgb_of(bars.at(2 * level, 1))[0], 17 * level);
        EXPECT_GT(luma(as_seen(bars.at(2 * level, 1), inks::black_white)),
                  luma(as_seen(bars.at(2 * level - 2, 1), inks::black_white)));
    }
}

TEST(Pattern, RulerReachesEveryEdgeAndHasNoSymmetry) {
    const Frame ruler = ruler_pattern({122, 250});
    for (int y = 0; y < 250; ++y)
        ASSERT_TRUE(ruler.at(0, y) == Black && ruler.at(121, y) == Black);
    for (int x = 0; x < 122; ++x)
        ASSERT_TRUE(ruler.at(x, 0) == Black && ruler.at(x, 249) == Black);
    EXPECT_NE(ruler, rotated(ruler, 180));
    EXPECT_EQ(ruler.at(8, 2), Black);
    EXPECT_EQ(ruler.at(9, 2), White);
}

TEST(Pattern, RulersNumbersStandApartAroundTheirTicks) {
    const Frame ruler = ruler_pattern({1872, 1404});
    // Digits lie two columns apart, so a wider gap ends a number.
    std::vector<std::pair<int, int>> numbers;
    for (int x = 940; x < 1130; ++x) {
        if (ruler.at(x, 12) == White && ruler.at(x, 20) == White)
            continue;
        if (numbers.empty() || x > numbers.back().second + 3)
            numbers.emplace_back(x, x);
        numbers.back().second = x;
    }
    EXPECT_EQ(numbers, (decltype(numbers){{949, 970}, {981, 1002}, {1009, 1038}, {1073, 1102}}));
}

TEST(Pattern, CheckerboardAndBars) {
    EXPECT_EQ(checkerboard_pattern({5, 3}, 2), frame_of({"##..#", "##..#", "..##."}));
    EXPECT_EQ(bars_pattern({6, 3}, inks::black_white_red),
              frame_of({"######", "##rr.#", "######"}));
    EXPECT_EQ(bars_pattern({8, 3}, inks::four_greys),
              frame_of({"########", "##ddll.#", "########"}));
    EXPECT_EQ(bars_pattern({14, 3}, inks::seven_colours),
              frame_of({"##############", "##rryyggbboo.#", "##############"}));
}

}  // namespace
}  // namespace epaper
