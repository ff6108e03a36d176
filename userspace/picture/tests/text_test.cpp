// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/text.h"

#include "tests/support.h"

namespace epaper {
namespace {

using enum Ink;
using namespace std::string_literals;

constexpr Size kLabel{96, 64};

/// The rectangle around the pixels that differ.
Rect change(const Frame& before, const Frame& after) {
    Frame marked(before.size, White);
    for (std::size_t i = 0; i < marked.pixels.size(); ++i)
        if (before.pixels[i] != after.pixels[i])
            marked.pixels[i] = Black;
    return inked_area(marked);
}

TEST(Text, GrowsToFitAndWraps) {
    const Rect word = inked_area(render_text("Hello", {300, 120}));
    EXPECT_GT(word.width, 220);
    EXPECT_LE(word.x + word.width, 296);
    const Rect lines = inked_area(render_text("one two six ten one two six ten", {120, 300}));
    EXPECT_GT(lines.height, 200);
    EXPECT_LT(inked_area(render_text("one two six ten", {120, 300}, {.wrap = false})).height, 20);
    EXPECT_GT(inked_area(render_text(std::string(200, 'x'), {120, 300})).height, 200);
}

TEST(Text, MarkupStaysText) {
    const auto width = [](const std::string& text) {
        return inked_area(render_text(text, {400, 60}, {.size = 20})).width;
    };
    EXPECT_GT(width("<b>a</b>"), 5 * width("a"));
    EXPECT_GT(width("&amp;"), 3 * width("&"));
    EXPECT_GT(width("1 < 2 & ü"), 4 * width("ü"));
}

TEST(Text, FilesAsEditorsSaveThem) {
    const Frame clean = render_text("ü\nb", kLabel);
    for (const std::string& text : {"\xef\xbb\xbfü\r\nb\r\n"s, "ü  \rb "s, "\xff\xfe\xfc\0\n\0b\0"s,
                                    "\xfe\xff\0\xfc\0\n\0b"s})
        EXPECT_EQ(render_text(text, kLabel), clean);
    expect_error(Exit::BadInput, "0xfc on line 2", [] { render_text("a\n\xfc", kLabel); });
    expect_error(Exit::BadInput, "no text", [] { render_text(" \n", kLabel); });
    expect_error(Exit::BadInput, "does not fit",
                 [] { render_text(std::string(9000, 'x'), kLabel); });
}

TEST(Text, AlignmentAndInk) {
    const Frame left = render_text("a", {300, 60}, {.size = 20, .align = Align::Left, .ink = Red});
    EXPECT_LT(inked_area(left).x, 5);
    EXPECT_GT(share_of(left, Red), 0);
    EXPECT_EQ(share_of(left, Black), 0);
    EXPECT_GT(inked_area(render_text("a", {300, 60}, {.size = 20, .align = Align::Right})).x, 280);
}

TEST(Text, SmallLettersStayDistinct) {
    for (const int size : {9, 10}) {
        const auto set = [&](const char* text) {
            return render_text(text, kLabel, {"monospace", size});
        };
        EXPECT_NE(set("8"), set("B"));
        EXPECT_NE(set("5"), set("S"));
        const Frame umlaut = set("ö");
        const Rect area = inked_area(umlaut);
        int dots = 0;
        for (int x = area.x; x < area.x + area.width; ++x)
            dots += umlaut.at(x, area.y) == Black && umlaut.at(x - 1, area.y) == White;
        EXPECT_EQ(dots, 2) << size;
    }
}

TEST(Text, AChangedDigitMovesNoOther) {
    for (const std::optional<int> size : {std::optional<int>(), {40}}) {
        for (const Align align : {Align::Left, Align::Centre, Align::Right}) {
            const auto set = [&](const char* text) {
                return render_text(text, {250, 122}, {.size = size, .align = align});
            };
            const Rect all = inked_area(set("23:40"));
            EXPECT_GT(change(set("23:40"), set("23:41")).x, all.x + all.width * 3 / 4);
            EXPECT_LT(change(set("13:47"), set("23:47")).width, all.width / 4);
        }
    }
    const auto line = [](const char* text) { return render_text(text, kLabel, {"monospace", 20}); };
    EXPECT_LE(change(line("rain"), line("raig")).width, 12);
}

TEST(Text, InkThatFitsIsDrawnThoughItsLineIsTaller) {
    EXPECT_GT(inked_area(render_text("12", {200, 64}, {.size = 80})).height, 55);
}

TEST(Text, TerminalSequencesAreNotPrinted) {
    const Frame clean = render_text("ok go", kLabel);
    for (const char* text : {"\33[1;38:5:226mok\33[m go\33[K",
                             "\33[?25l\33(Bok\33"
                             "7 go",
                             "\33]0;title\aok go", "\33]8;;file:///a\33\\ok\33]8;;\33\\ go",
                             "\u009b31mok go\33", "o\bok _\bgo\33[3"})
        EXPECT_EQ(render_text(text, kLabel), clean) << text + 1;
}

TEST(Text, WrappingAddsNoCharacter) {
    const auto ink = [](Size size) {
        return share_of(render_text(std::string(30, 'k'), size, {"monospace", 12}), Black) *
               static_cast<double>(size.area());
    };
    EXPECT_NEAR(ink({70, 90}), ink({300, 30}), 0.5);
}

TEST(Text, AColourEmojiShowsItsShape) {
    for (const char* emoji : {"❎", "🙂", "🌕", "🆗"}) {
        const Frame frame = render_text(emoji, {100, 100}, {"Noto Color Emoji", 64});
        const Rect area = inked_area(frame);
        const double filled = share_of(frame, Black) * 100 * 100 / (area.width * area.height);
        EXPECT_GT(area.width, 56) << emoji;
        EXPECT_TRUE(filled > 0.06 && filled < 0.88) << emoji << filled;
    }
}

TEST(Text, ACharacterWithoutAFontIsNamed) {
    // It is unassigned, so that no font has it.
    expect_error(Exit::BadInput, "(U+3FFF0)\nInstall one, such as fonts-noto-cjk",
                 [] { render_text("a \U0003fff0", kLabel); });
    EXPECT_EQ(render_text("a\u200d\ufe0e", kLabel), render_text("a", kLabel));
}

}  // namespace
}  // namespace epaper
