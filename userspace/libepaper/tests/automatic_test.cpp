// SPDX-License-Identifier: GPL-2.0-only
#include <cmath>
#include <random>

#include "frame/dither.h"
#include "frame/gamut.h"
#include "frame/noise.h"
#include "tests/support.h"

namespace epaper {
namespace {

using enum Ink;

constexpr Size kSize{160, 120};

constexpr Rgb hex(unsigned colour) {
    return {static_cast<std::uint8_t>(colour >> 16), static_cast<std::uint8_t>(colour >> 8),
            static_cast<std::uint8_t>(colour)};
}

void paint(Picture& picture, Rect area, Rgb colour) {
    for (int y = area.y; y < area.y + area.height; ++y)
        for (int x = area.x; x < area.x + area.width; ++x)
            picture.at(x, y) = colour;
}

/// Waves of colour with grain, between these codes.
Picture scene(int darkest, int lightest) {
    std::minstd_rand random(1);
    Picture picture(kSize, Rgb{});
    for (int y = 0; y < kSize.height; ++y) {
        for (int x = 0; x < kSize.width; ++x) {
            for (int i = 0; i < 3; ++i) {
                const double wave = std::sin(x / 19.0 + i / 3.0) * std::cos(y / 23.0 - i / 4.0);
                picture.at(x, y)[i] =
                    static_cast<std::uint8_t>(darkest + (lightest - darkest) * (wave + 1) / 2) +
                    random() % (x < 80 ? 1 : 7);
            }
        }
    }
    return picture;
}

double share_in(const Frame& frame, Rect area, Ink ink) {
    int count = 0;
    for (int y = area.y; y < area.y + area.height; ++y)
        for (int x = area.x; x < area.x + area.width; ++x)
            count += frame.at(x, y) == ink;
    return static_cast<double>(count) / (area.width * area.height);
}

TEST(Auto, PagesAndSignalColoursAreSolid) {
    const std::vector<std::tuple<unsigned, Inks, Ink>> cases{
        {0xfafafa, inks::black_white, White},   {0xeceff1, inks::six_colours, White},
        {0xfdf6e3, inks::four_colours, White},  {0x1e1e1e, inks::black_white, Black},
        {0x9e9e9e, inks::four_greys, Light},    {0xd32f2f, inks::black_white_red, Red},
        {0xff6b6b, inks::black_white_red, Red}, {0x8b0000, inks::four_colours, Red},
        {0xdc143c, inks::six_colours, Red},     {0xffd600, inks::black_white_yellow, Yellow},
        {0x2e7d32, inks::six_colours, Green},   {0x1565c0, inks::six_colours, Blue},
        {0xff9800, inks::seven_colours, Orange}};
    for (const auto& [colour, glass, ink] : cases)
        EXPECT_EQ(share_of(dither({{48, 48}, hex(colour)}, glass), ink), 1) << std::hex << colour;
    EXPECT_NEAR(share_of(dither({kSize, hex(0x808080)}, inks::black_white), White), 0.216, 0.005);
}

TEST(Auto, ThinStrokesAreWholeInAnyColour) {
    const std::vector<std::tuple<unsigned, unsigned, Ink, Ink>> cases{
        {0xfafafa, 0xe4e4e4, White, Black}, {0xffffff, 0xaaaaaa, White, Black},
        {0xf0f0f0, 0x03a9f4, White, Black}, {0xffffff, 0xf0a0a0, White, Red},
        {0x181818, 0x989898, Black, White}, {0xe53935, 0xffe0e0, Red, White}};
    for (const auto& [page, stroke, paper, ink] : cases) {
        Picture picture({80, 60}, hex(page));
        Frame expected(picture.size, paper);
        for (const Rect line : {Rect{10, 20, 60, 1}, Rect{30, 30, 2, 20}}) {
            paint(picture, line, hex(stroke));
            fill(expected, line, ink);
        }
        EXPECT_EQ(dither(picture, inks::black_white_red), expected) << std::hex << stroke;
    }
}

TEST(Auto, AStrokeAmongDotsGetsAnOutline) {
    Picture picture({80, 60}, hex(0xb0b0b0));
    paint(picture, {10, 30, 60, 1}, hex(0x202020));
    const Frame frame = dither(picture, inks::black_white);
    EXPECT_EQ(share_in(frame, {10, 30, 60, 1}, Black), 1);
    EXPECT_EQ(share_in(frame, {10, 29, 60, 1}, White), 1);
}

TEST(Auto, APhotographKeepsItsTonesOnAPage) {
    const Picture photo = scene(20, 225);
    Picture page({240, 200}, hex(0xf2f2f2));
    for (int y = 0; y < kSize.height; ++y)
        for (int x = 0; x < kSize.width; ++x)
            page.at(40 + x, 40 + y) = photo.at(x, y);
    const Frame frame = dither(page, inks::black_white);
    EXPECT_EQ(share_in(frame, {0, 0, 240, 40}, White), 1);
    EXPECT_EQ(share_in(frame, {200, 0, 40, 200}, White), 1);
    for (int top = 40; top < 160; top += 20) {
        for (int left = 40; left < 200; left += 20) {
            double light = 0;
            for (int i = 0; i < 400; ++i)
                light += luminance(light_of(page.at(left + i % 20, top + i / 20), srgb_curve()));
            ASSERT_NEAR(share_in(frame, {left, top, 20, 20}, White), light / 400, 0.03);
        }
    }
}

TEST(Auto, AWhiteGutterLeavesTheTonesAlone) {
    for (const Rect second : {Rect{96, 8, 56, 104}, Rect{8, 72, 56, 40}}) {
        Picture page(kSize, hex(0xffffff));
        paint(page, {8, 8, 56, 40}, hex(0xbcbcbc));
        paint(page, second, hex(0xbcbcbc));
        EXPECT_NEAR(share_in(dither(page, inks::black_white), {16, 16, 40, 24}, White), 0.5, 0.02);
    }
}

TEST(Auto, APaleSkyIsNoPage) {
    EXPECT_LT(share_in(dither(scene(228, 238), inks::black_white), {0, 0, 70, 120}, White), 0.87);
}

TEST(Auto, ADarkSceneIsLiftedAndADarkThemeIsNot) {
    const Picture night = scene(6, 60);
    EXPECT_GT(share_of(dither(night, inks::black_white), White), 0.1);
    EXPECT_LT(share_of(dither(night, inks::black_white, {.gamma = 2.2}), White), 0.03);

    Picture theme(kSize, hex(0x101010));
    paint(theme, {20, 20, 120, 80}, hex(0x2c2c2c));
    paint(theme, {40, 60, 80, 2}, hex(0xe0e0e0));
    Frame expected(kSize, Black);
    fill(expected, {40, 60, 80, 2}, White);
    EXPECT_EQ(dither(theme, inks::black_white), expected);
}

TEST(Auto, AChangeInACornerStaysThere) {
    for (const Inks glass : {inks::black_white, inks::four_greys, inks::six_colours}) {
        for (const int lightest : {50, 85, 240}) {
            Picture picture = scene(5, lightest);
            Frame before = dither(picture, glass);
            paint(picture, {0, 0, 40, 24}, hex(0xf8f8f8));
            paint(picture, {8, 6, 3, 12}, hex(0x303030));
            const Frame after = dither(picture, glass);
            int flipped = 0;
            for (int y = 0; y < kSize.height; ++y)
                for (int x = y < 24 ? 40 : 0; x < kSize.width; ++x)
                    flipped += before.at(x, y) != after.at(x, y);
            EXPECT_LE(flipped, kSize.area() / 100) << to_string(glass) << lightest;
        }
    }
}

TEST(Gamut, AColourThatTheInksCanMixGetsThatMix) {
    const Inks glass = inks::six_colours;
    const Palette palette(glass, srgb_curve());
    Gamut gamut(palette, glass, srgb_curve());
    const auto seen = [&](Ink ink) { return light_of(as_seen(ink, glass), srgb_curve()); };
    for (const unsigned colour : {0xb08868, 0x7080a0, 0x707858, 0x907090, 0x777777}) {
        const Mix mix = gamut.mix_of(hex(colour));
        for (std::size_t i = 0; i < 3; ++i) {
            float light = mix.white;
            for (std::size_t c = 0; c < palette.colours().size(); ++c)
                light += mix.colours[c] * (seen(palette.colours()[c])[i] - seen(Black)[i]) /
                         (seen(White)[i] - seen(Black)[i]);
            EXPECT_NEAR(light, srgb_curve()[hex(colour)[i]], 0.004) << std::hex << colour;
        }
    }
}

TEST(Gamut, AColourBeyondTheInksTakesOnlyThoseOfItsHue) {
    const auto inks_in = [](unsigned colour) {
        Inks used{Black, White};
        const Frame frame = dither({{32, 32}, hex(colour)}, inks::six_colours, {Dither::Ordered});
        for (const Ink ink : frame.pixels)
            used.add(ink);
        return to_string(used);
    };
    EXPECT_EQ(inks_in(0xff9000), "black-white-red-yellow");
    EXPECT_EQ(inks_in(0x70e000), "black-white-yellow-green");
    EXPECT_EQ(inks_in(0xc000ff), "black-white-red-blue");
}

TEST(Noise, EachCellHasEachLevelOnce) {
    for (int cell = 0; cell < 64; ++cell) {
        std::uint64_t levels = 0;
        for (int i = 0; i < 64; ++i)
            levels |= 1ULL << static_cast<int>(
                          64 * blue_noise()[cell / 8 * 8 + i / 8][cell % 8 * 8 + i % 8]);
        ASSERT_EQ(levels, ~0ULL);
    }
}

}  // namespace
}  // namespace epaper
