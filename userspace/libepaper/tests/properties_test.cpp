// SPDX-License-Identifier: LGPL-2.1-or-later
// What holds for the default dither whatever the picture, tried on seeded ones.
#include <cmath>

#include "tests/pictures.h"

namespace epaper {
namespace {

constexpr Size kSample{160, 120};
constexpr Rect kWholeSample{0, 0, kSample.width, kSample.height};

/// Visits a page, a chart and a photograph for each of three seeds, in each kind of ink set.
void for_samples(const std::function<void(const Picture&, Inks)>& visit) {
    unsigned seed = 0;
    for (const Inks glass :
         {inks::black_white, inks::four_greys, inks::black_white_red, inks::six_colours}) {
        for (int round = 0; round < 3; ++round) {
            for (const auto make : {seeded_page, seeded_chart, seeded_photograph}) {
                SCOPED_TRACE(to_string(glass) + ", seed " + std::to_string(++seed));
                visit(make(kSample, seed), glass);
            }
        }
    }
}

Frame on_paper(const Picture& picture, int left, int top, Inks glass, Rgb paper = hex(0xffffff)) {
    Picture page({440, 340}, paper);
    paste(page, left, top, picture);
    return dither(page, glass);
}

TEST(Property, MovingOrPaddingAPictureKeepsItsTones) {
    for_samples([](const Picture& picture, Inks glass) {
        // Off the page's middle row and column, and across two tiles.
        const Frame first = on_paper(picture, 13, 7, glass);
        const Frame second = on_paper(picture, 130, 101, glass);
        for (int y = 0; y < kSample.height; y += 40)
            for (int x = 0; x < kSample.width; x += 40)
                ASSERT_NEAR(light_in(first, {13 + x, 7 + y, 40, 40}, glass),
                            light_in(second, {130 + x, 101 + y, 40, 40}, glass), 0.03)
                    << x << "," << y;

        // Padding ends a bar that the edge had cut off, which may make it a stroke.
        const Frame alone = dither(picture, glass);
        for (int y = 20; y < kSample.height - 20; y += 40)
            for (int x = 20; x < kSample.width - 20; x += 40)
                ASSERT_NEAR(light_in(first, {13 + x, 7 + y, 40, 40}, glass),
                            light_in(alone, {x, y, 40, 40}, glass), 0.03)
                    << x << "," << y;
        EXPECT_NEAR(light_in(first, {13, 7, kSample.width, kSample.height}, glass),
                    light_in(alone, kWholeSample, glass), 0.03);
    });
}

TEST(Property, TilesLeaveNoSeam) {
    for_samples([](const Picture& picture, Inks glass) {
        // The noise repeats every 64 pixels, and the tiles do not. They would skip white paper.
        const Frame first = on_paper(picture, 64, 64, glass, hex(0xfafafa));
        const Frame second = on_paper(picture, 192, 128, glass, hex(0xfafafa));
        for (int y = 0; y < kSample.height; ++y)
            ASSERT_TRUE(std::equal(&first.at(64, 64 + y), &first.at(64 + kSample.width, 64 + y),
                                   &second.at(192, 128 + y)))
                << y;
    });
}

TEST(Property, ALighterPictureIsNeverDarker) {
    for_samples([](Picture picture, Inks glass) {
        double before = 0;
        for (int step = 0; step < 6; ++step) {
            const double light = light_in(dither(picture, glass), kWholeSample, glass);
            ASSERT_GE(light, before) << step;
            before = light;
            for (Rgb& colour : picture.pixels)
                for (std::uint8_t& code : colour)
                    code = std::min(code + 12, 255);
        }
    });
}

TEST(Property, NoAreaIsEmptied) {
    for_samples([](const Picture& picture, Inks glass) {
        const Frame frame = dither(picture, glass);
        for (int top = 0; top < kSample.height; top += 20) {
            for (int left = 0; left < kSample.width; left += 20) {
                double tone = 0;
                for (int i = 0; i < 400; ++i)
                    tone += luma(picture.at(left + i % 20, top + i / 20)) / 400.0;
                const Rect block{left, top, 20, 20};
                ASSERT_FALSE(tone > 56 && share_in(frame, block, Ink::Black) == 1)
                    << left << "," << top;
                ASSERT_FALSE(tone < 220 && share_in(frame, block, Ink::White) == 1)
                    << left << "," << top;
            }
        }
    });
}

TEST(Property, AChangeStaysWhereItIs) {
    constexpr int kReach = 72;
    for_samples([](Picture picture, Inks glass) {
        const Frame before = dither(picture, glass);
        paint(picture, {0, 0, 40, 24}, hex(0xf8f8f8));
        paint(picture, {8, 6, 3, 12}, hex(0x303030));
        const Frame after = dither(picture, glass);
        int flipped = 0;
        for (int y = 0; y < kSample.height; ++y) {
            for (int x = y < 24 ? 40 : 0; x < kSample.width; ++x) {
                const bool differs = before.at(x, y) != after.at(x, y);
                ASSERT_FALSE(differs && (x >= 40 + kReach || y >= 24 + kReach));
                flipped += differs;
            }
        }
        EXPECT_LE(flipped, kSample.area() / 100);
    });
}

TEST(Property, AnySizeWorks) {
    for (const Size size : {Size{1, 1}, {1, 333}, {333, 1}, {3, 2}, {201, 161}}) {
        for (const Inks glass : {inks::black_white, inks::seven_colours}) {
            EXPECT_EQ(dither(Picture(size, hex(0xf6f6f6)), glass), Frame(size, Ink::White));
            EXPECT_EQ(dither(Picture(size, hex(0x161616)), glass), Frame(size, Ink::Black));
        }
    }
}

}  // namespace
}  // namespace epaper
