// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/auto/noise.h"
#include "tests/pictures.h"

namespace epaper {
namespace {

using enum Ink;

constexpr Size kSize{160, 120};

TEST(Auto, PagesAndSignalColoursAreSolid) {
    const std::vector<std::tuple<unsigned, Inks, Ink>> cases{
        {0xfafafa, inks::black_white, White},   {0xeceff1, inks::six_colours, White},
        {0xfdf6e3, inks::four_colours, White},  {0x1e1e1e, inks::black_white, Black},
        {0x9e9e9e, inks::four_greys, Light},    {0xd32f2f, inks::black_white_red, Red},
        {0xf44336, inks::black_white_red, Red}, {0xcc0000, inks::four_colours, Red},
        {0xdc143c, inks::six_colours, Red},     {0xffd600, inks::black_white_yellow, Yellow},
        {0x2e7d32, inks::six_colours, Green},   {0x1565c0, inks::six_colours, Blue},
        {0xff9800, inks::seven_colours, Orange}};
    for (const auto& [colour, glass, ink] : cases)
        EXPECT_EQ(share_of(dither(Picture({48, 48}, hex(colour)), glass), ink), 1)
            << std::hex << colour;
    EXPECT_NEAR(share_of(dither(Picture(kSize, hex(0x808080)), inks::black_white), White), 0.367,
                0.005);
}

TEST(Auto, ThinStrokesAreWholeInAnyColour) {
    const std::vector<std::tuple<unsigned, unsigned, Ink, Ink>> cases{
        {0xfafafa, 0xd8d8d8, White, Black}, {0xffffff, 0xaaaaaa, White, Black},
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

TEST(Auto, AGreyHairlineGetsANarrowOutline) {
    Picture picture({160, 60}, hex(0xc0c0c0));
    paint(picture, {10, 30, 140, 1}, hex(0x606060));
    const Frame frame = dither(picture, inks::black_white);
    EXPECT_EQ(share_in(frame, {10, 29, 140, 1}, White), 1);
    EXPECT_LT(share_in(frame, {10, 28, 140, 1}, White), 0.8);
}

TEST(Auto, AColouredGroundKeepsItsColourBetweenLetters) {
    Picture picture(kSize, hex(0xaac8dc));
    for (int x = 40; x < 120; x += 6)
        paint(picture, {x, 50, 2, 14}, hex(0x000000));
    const Frame frame = dither(picture, inks::seven_colours);
    EXPECT_GT(share_in(frame, {40, 50, 80, 14}, Blue), share_in(frame, {0, 0, 80, 14}, Blue) / 2);
}

TEST(Auto, ANearBlackShapeShowsOnBlack) {
    for (const Inks glass : {inks::black_white, inks::six_colours}) {
        for (const int width : {8, 20, 40}) {
            Picture picture(kSize, hex(0x000000));
            paint(picture, {60, 20, width, 80}, hex(0x1a1a1a));
            EXPECT_GT(share_in(dither(picture, glass), {60, 20, width, 80}, White), 0.03) << width;
        }
    }
}

TEST(Auto, NominalRowsAndThoseBetweenThemAllArrive) {
    Picture picture({420, 400}, hex(0x000000));
    Frame expected(picture.size, Black);
    for (const auto& [area, colour, ink] : {std::tuple{Rect{0, 0, 420, 9}, 0xff0000, Red},
                                            {{30, 21, 380, 1}, 0xe0e0e0, White},
                                            {{190, 61, 30, 20}, 0xffffff, White},
                                            {{203, 131, 2, 201}, 0xe0e0e0, White},
                                            {{300, 398, 100, 2}, 0xe0e0e0, White}}) {
        paint(picture, area, hex(colour));
        fill(expected, area, ink);
    }
    EXPECT_EQ(dither(picture, inks::black_white_red), expected);
}

TEST(Auto, APageIsCleanRightUpToAPhotograph) {
    Picture page({240, 200}, hex(0xf2f2f2));
    paste(page, 40, 40, scene(kSize, hex(0x141414), hex(0xe1e1e1)));
    const Frame frame = dither(page, inks::black_white);
    for (const Rect side :
         {Rect{0, 0, 240, 40}, {0, 160, 240, 40}, {0, 0, 40, 200}, {200, 0, 40, 200}})
        EXPECT_GT(share_in(frame, side, White), 0.998);
}

TEST(Auto, AWhiteGutterLeavesTheTonesAlone) {
    for (const Rect second : {Rect{96, 8, 56, 104}, Rect{8, 72, 56, 40}}) {
        Picture page(kSize, hex(0xffffff));
        paint(page, {8, 8, 56, 40}, hex(0xbcbcbc));
        paint(page, second, hex(0xbcbcbc));
        EXPECT_NEAR(share_in(dither(page, inks::black_white), {16, 16, 40, 24}, White), 0.62, 0.02);
    }
}

TEST(Auto, APaleSkyIsNoPage) {
    const Frame frame = dither(scene(kSize, hex(0xe0e0e0), hex(0xececec)), inks::black_white);
    for (int y = 0; y < kSize.height; y += 8)
        for (int x = 0; x < kSize.width; x += 8)
            ASSERT_LT(share_in(frame, {x, y, 8, 8}, White), 0.95) << x << "," << y;
}

TEST(Auto, ADarkSceneIsLiftedAndADarkThemeIsBlack) {
    const Picture night = scene(kSize, hex(0x060606), hex(0x3c3c3c));
    EXPECT_GT(share_of(dither(night, inks::black_white), White), 0.08);
    EXPECT_LT(share_of(dither(night, inks::black_white, {.gamma = 2.2}), White), 0.03);

    Picture theme(kSize, hex(0x101010));
    paint(theme, {20, 20, 120, 80}, hex(0x222222));
    paint(theme, {40, 60, 80, 2}, hex(0xe0e0e0));
    Frame expected(kSize, Black);
    fill(expected, {40, 60, 80, 2}, White);
    EXPECT_EQ(dither(theme, inks::black_white), expected);
}

TEST(Auto, DimStrokesStayDimAndShow) {
    for (const auto& [page, dim, lit, ink] :
         {std::tuple{0x000000, 0x333333, 0xffffff, White}, {0xffffff, 0xd0d0d0, 0x101010, Black}}) {
        for (const int width : {3, 5, 9}) {
            Picture picture(kSize, hex(page));
            paint(picture, {40, 20, width, 80}, hex(dim));
            paint(picture, {70, 20, width, 80}, hex(lit));
            const Frame frame = dither(picture, inks::black_white);
            EXPECT_NEAR(share_in(frame, {40, 20, width, 80}, ink), 0.25, 0.15) << width;
            EXPECT_EQ(share_in(frame, {70, 20, width, 80}, ink), 1) << width;
        }
    }
}

TEST(Auto, FaintStrandsOnBlackStayDark) {
    Picture picture(kSize, hex(0x000000));
    for (int x = 40; x < 120; x += 8)
        paint(picture, {x, 20, 1, 80}, hex(0x30221a));
    EXPECT_LT(share_of(dither(picture, inks::six_colours), White), 0.004);
}

TEST(Auto, AGridLineOverTwoRowsGetsOne) {
    Picture picture(kSize, hex(0xffffff));
    paint(picture, {0, 60, kSize.width, 2}, hex(0xefefef));
    Frame expected(kSize, White);
    fill(expected, {0, 60, kSize.width, 1}, Black);
    EXPECT_EQ(dither(picture, inks::black_white), expected);
}

TEST(Auto, ALineBetweenAFillAndThePageIsWhole) {
    Picture picture(kSize, hex(0xffffff));
    paint(picture, {0, 62, kSize.width, 58}, hex(0xb0b0b0));
    paint(picture, {0, 60, kSize.width, 2}, hex(0x303030));
    const Frame frame = dither(picture, inks::black_white);
    EXPECT_EQ(share_in(frame, {0, 60, kSize.width, 2}, Black), 1);
    EXPECT_EQ(share_in(frame, {0, 0, kSize.width, 60}, White), 1);
}

TEST(Auto, OneColourHasOneLookAtAnyWidth) {
    for (const Inks glass : {inks::black_white, inks::six_colours}) {
        for (const unsigned colour : {0xd6cec6, 0x488fc2, 0xff9800}) {
            Picture picture({240, 120}, hex(0xffffff));
            const std::array<Rect, 4> bars{
                {{20, 0, 6, 120}, {50, 0, 8, 120}, {80, 0, 13, 120}, {130, 0, 60, 120}}};
            for (const Rect bar : bars)
                paint(picture, bar, hex(colour));
            const Frame frame = dither(picture, glass);
            for (const Rect bar : bars)
                EXPECT_NEAR(light_in(frame, bar, glass), light_in(frame, bars.back(), glass), 0.06)
                    << std::hex << colour;
        }
    }
}

TEST(Auto, ShadesOfAnInkStayApart) {
    for (const auto& shades : {std::array{0x0a1c60, 0x1444c0, 0x3080f0, 0x60b8ff},
                               {0x600808, 0xc81818, 0xff6b6b, 0xffb0b0},
                               {0x0c3810, 0x2e7d32, 0x58c060, 0xa8e8b0}}) {
        double before = 0;
        for (const int colour : shades) {
            const Frame frame = dither(Picture({64, 64}, hex(colour)), inks::six_colours);
            const double lightness =
                lightness_of(light_in(frame, {0, 0, 64, 64}, inks::six_colours));
            EXPECT_GT(lightness, before + 3) << std::hex << colour;
            before = lightness;
        }
    }
}

TEST(Gamut, AColourBeyondTheInksKeepsItsShading) {
    for (const Inks glass :
         {inks::black_white_red, inks::four_colours, inks::six_colours, inks::seven_colours}) {
        for (const unsigned bright :
             {0xf02828, 0xff69b4, 0x2848ff, 0x28e040, 0xff9010, 0xb030ff, 0x20d8e8}) {
            double source_before = 0;
            double shown_before = 0;
            for (const int percent : {55, 78, 100}) {
                Rgb colour = hex(bright);
                for (std::uint8_t& code : colour)
                    code = code * percent / 100;
                const Frame frame = dither(scene({64, 64}, colour, colour), glass);
                const double source = lightness_of(luminance(light_of(colour, srgb_curve())));
                const double shown = lightness_of(light_in(frame, {32, 0, 32, 64}, glass));
                EXPECT_GT(shown - shown_before, 0.2 * (source - source_before))
                    << to_string(glass) << " " << percent << "% of " << std::hex << bright;
                source_before = source;
                shown_before = shown;
            }
        }
    }
}

TEST(Gamut, AColourThatTheInksCanMixGetsThatMix) {
    const Inks glass = inks::six_colours;
    const Palette palette(glass, srgb_curve());
    const Gamut gamut(palette, appearance_of(glass));
    const auto seen = [&](Ink ink) { return light_of(as_seen(ink, glass), srgb_curve()); };
    for (const unsigned colour : {0xb08868, 0x7080a0, 0x707858, 0x907090, 0x777777}) {
        const Mix mix = gamut.mix_of(light_of(hex(colour), srgb_curve()));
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
        const Frame frame =
            dither(Picture({32, 32}, hex(colour)), inks::six_colours, {Dither::Ordered});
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
            levels |= 1ULL << blue_noise()[cell / 8 * 8 + i / 8][cell % 8 * 8 + i % 8] / 64;
        ASSERT_EQ(levels, ~0ULL);
    }
}

}  // namespace
}  // namespace epaper
