// SPDX-License-Identifier: LGPL-2.1-or-later
// Saturation, contrast and the user's own ink colours.
#include "tests/pictures.h"

namespace epaper {
namespace {

using enum Ink;

double coloured_share(unsigned colour, double saturation) {
    const Frame frame =
        dither(Picture({64, 64}, hex(colour)), inks::six_colours, {.saturation = saturation});
    return 1 - share_of(frame, Black) - share_of(frame, White);
}

TEST(Controls, SaturationMovesColoursAndLeavesGrey) {
    for (const unsigned colour : {0x907868, 0x708090, 0x789070}) {
        EXPECT_EQ(coloured_share(colour, 0), 0);
        EXPECT_GT(coloured_share(colour, 1.6), 1.15 * coloured_share(colour, 1));
    }
    EXPECT_EQ(coloured_share(0x808080, 10), 0);
}

TEST(Controls, ContrastSpreadsTonesAndKeepsBlackAndWhite) {
    const auto white = [](unsigned colour, double contrast) {
        return share_of(
            dither(Picture({64, 64}, hex(colour)), inks::black_white, {.contrast = contrast}),
            White);
    };
    EXPECT_LT(white(0x606060, 1.5), white(0x606060, 1) - 0.03);
    EXPECT_GT(white(0xa0a0a0, 1.5), white(0xa0a0a0, 1) + 0.03);
    EXPECT_EQ(white(0x000000, 0.1), 0);
    EXPECT_EQ(white(0xffffff, 0.1), 1);
}

TEST(Controls, MeasuredColoursAreTheirInksAndSteerTheMix) {
    const InkColours measured{{Black, hex(0x303030)}, {White, hex(0xc0c0c0)}, {Red, hex(0xb84a40)}};
    const Frame dots = random_frame({32, 32}, {Black, White, Red});
    Picture picture(dots.size, Rgb{});
    std::ranges::transform(dots.pixels, picture.pixels.begin(),
                           [&](Ink ink) { return measured.at(ink); });
    for (const Dither method : {Dither::Auto, Dither::FloydSteinberg})
        EXPECT_EQ(dither(picture, inks::six_colours, {.method = method, .measured = measured}),
                  dots);

    // A brighter red goes further, and a grey that passes through the white's colour stays grey.
    const Picture pink({64, 64}, hex(0xb09090));
    EXPECT_LT(share_of(dither(pink, inks::six_colours, {.measured = measured}), Red),
              0.7 * share_of(dither(pink, inks::six_colours), Red));
    const Picture greys = scene({80, 60}, hex(0x000000), hex(0xffffff));
    EXPECT_NEAR(share_of(dither(greys, inks::black_white, {.measured = measured}), White),
                share_of(dither(greys, inks::black_white), White), 0.003);
}

TEST(Controls, InksWithoutColourOrOfOneHueStillGiveTheTones) {
    const Picture picture = scene({64, 64}, hex(0x402020), hex(0xe0c0a0));
    for (const unsigned colour : {0x000000, 0xffffff, 0x141019, 0xff0000}) {
        InkColours measured;
        for (const Ink ink : {Red, Yellow, Green, Blue})
            measured[ink] = hex(colour);
        const Frame frame = dither(picture, inks::six_colours, {.measured = measured});
        EXPECT_LT(share_of(frame, Black), 0.9) << colour;
        EXPECT_LT(share_of(frame, White), 0.6) << colour;
    }
}

class InkFile : public ScratchTest {
protected:
    InkColours read(std::string_view text) const {
        return read_ink_colours(put("inks", text), inks::six_colours);
    }
};

TEST_F(InkFile, IsReadAsPeopleWriteIt) {
    const InkColours expected{{Red, hex(0x76140a)}, {Blue, hex(0x0d4192)}};
    for (const char* text : {
             "red 76140a\nblue 0d4192",
             "\xef\xbb\xbf# By daylight\r\n\r\nRed: #76140A  # dull\r\nBLUE\t=\t13, 65, 146\r\n",
             "My panel\nink;r;g;b\n\"red\";118;20;10\n;;;\n\"blue\";13;65;146\n",
             "{\n  \"red\": \"#76140a\",\n  \"blue\": [13, 65, 146]\n}\n",
             "red,118.0,20.00,10\nblue,13.0,65.0,146.0\n",
             "red,76140a\rblue,0d4192\r",
         })
        EXPECT_EQ(read(text), expected) << text;
}

TEST_F(InkFile, AFaultIsNamed) {
    for (const auto& [text, words] : {
             std::pair{"red 76140a\ngren 2c5a3a",
                       "line 2: it does not start with the name of an ink"},
             {"gren 2c5a3a\nred 76140a", "line 1: it does not start"},
             {"dark red 2c5a3a\nred 76140a", "line 1: it does not start"},
             {"ink,b,g,r\nred,10,20,118", "line 1: the columns must be"},
             {"blue,green,red,ink\n10,20,118,red", "line 1: the columns must be"},
             {"red 0.46,0.08,0.04", "line 1: red needs a colour"},
             {"red 7614", "line 1: red needs a colour"},
             {"red 118,20,300", "line 1: red needs a colour"},
             {"red 76140a\nred 76140b", "line 2: red has a colour already"},
             {"white 101010", "white must have more"},
             {"", "no line such as"},
         })
        expect_error(Exit::BadInput, words, [&, bytes = text] { read(bytes); });
}

}  // namespace
}  // namespace epaper
