// SPDX-License-Identifier: GPL-2.0-only
#include "device/framebuffer.h"
#include "frame/dither.h"
#include "frame/pattern.h"
#include "tests/support.h"

namespace epaper {
namespace {

using enum Ink;
using testing::ElementsAre;

constexpr std::array kMethods{Dither::FloydSteinberg, Dither::Atkinson, Dither::Ordered,
                              Dither::None};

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
    bytes.assign(8, 1);
    pack(frame_of({"r."}), Format::Xrgb8888, bytes, 8);
    EXPECT_THAT(bytes, ElementsAre(0, 0, 0xff, 0, 0xff, 0xff, 0xff, 0));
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
        EXPECT_NEAR(share_of(dither(flat(128), inks::black_white, {.gamma = gamma}), White),
                    light, 0.01);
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
    const std::vector<std::pair<Inks, std::vector<Ink>>> cases{
        {inks::black_white, {Black, White}},
        {inks::black_white_red, {Black, White, Red}},
        {inks::four_greys, {Black, Dark, Light, White}}};
    for (const auto& [palette, inks] : cases) {
        const Frame frame = random_frame({61, 40}, inks);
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

TEST(Pattern, CheckerboardAndBars) {
    EXPECT_EQ(checkerboard_pattern({5, 3}, 2), frame_of({"##..#", "##..#", "..##."}));
    EXPECT_EQ(bars_pattern({6, 3}, inks::black_white_red),
              frame_of({"######", "##rr.#", "######"}));
    EXPECT_EQ(bars_pattern({8, 3}, inks::four_greys),
              frame_of({"########", "##ddll.#", "########"}));
}

}  // namespace
}  // namespace epaper
