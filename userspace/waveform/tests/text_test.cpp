// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/text.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "refusal.h"
#include "waveform/assemble.h"
#include "waveform/recipe.h"
#include "waveform/tests/sample.h"

namespace epaper::waveform {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

const Bytes expected{0x80, 0x4a, 0x00, 0x10};

Bytes only_table(std::string_view text) {
    const auto tables = read_tables(text);
    EXPECT_EQ(tables.size(), 1U) << text;
    return pick_tables(tables, {"1"}).front().bytes;
}

Table counting(std::string name, std::size_t size, std::uint8_t first = 1) {
    Table table{.name = std::move(name)};
    while (table.bytes.size() < size)
        table.bytes.push_back(first++);
    return table;
}

TEST(WaveformText, ReadsArraysAndLists) {
    for (const auto* text : {
             "const unsigned char lut[4] = {0x80,0x4A,0x0,0X10};",
             "static const uint8_t Panel::lut[] PROGMEM =\n{\n  0x80, 0x4a, 0, 16,\n};\n",
             "uint8_t lut[2][2] = {{0x80u, 0b1001010}, {00, 0x10UL}};",
             "/* 0x99, { */ u8 lut[] = { 0x80, // it's 0x11 }\n 0x4A, /* 1,\n2 */ 0, 0x10 };",
             "#include \"a.h\"\n#define T1 74 // a phase\n#define T2 (0x10)\nu8 l[]={128,T1,0,T2};",
             "char *url = \"http://a/*\"; int x = (1 + 2); u8 lut[] = {128, 74, 0, 16};",
             "class EPD:\n  '''a = [1]'''\n  lut = [\n    0x80, 0x4A, # don't\n    0, 0x10]\n",
             "LUT = (0x80, 0x4A, 0x00, 0x10)",
             "lut = bytearray([0x80, 0x4A, 0x00, 0x10])",
             "const LUT: &[u8; 4] = &[0x80, 0x4A, 0x00, 0x10];",
             R"(LUT = b"\x80J\x00\x10")",
             "LUT = (b'\\x80J'\n  b'\\0\\x10')",
             "luts = {\n  \"black\": [0b10000000, 0x4A, 0, 0x10],\n}",
             "#define T 1\n#undef T\n#define T 74\nu8 l[] = {128, T, 0, 16};\n#define T 2",
             "#if 1\n#define T 74\n#else\n#define T 1\n#endif\nu8 l[] = {128, T, 0, 16};",
             "#define T 1\n#if 0\n#define T 74\nu8 l[] = {128, T, 0, 16};\n#endif",
             "0x80, 0x4A, 0, 16,",
             "{ 0x80 0x4A\t0x00;0x10 }",
             "80 4A 00 10",
             R"("0x80","0x4A","0","16","")",
             "80,4A,00,,\n,,,,\n10,,,,\n",
             "# from the demo\r\n80,4a\r\n\r\n00,10\r\n\x1a",
             "// old Mac\r80 4a\r00 10\r",
             "804a\n0010\n",
             "80h 4AH 00h 10h",
             R"(\x80\x4a\x00\x10)",
             "\xef\xbb\xbf"
             "80\xc2\xa0"
             "4A\xe3\x80\x80"
             "00\xa0"
             "10",
             "// \xb2\xa8\xd0\xce \xe6\xb3\xa2 \xe9\n80 4A 00 10",
         })
        EXPECT_EQ(only_table(text), expected) << text;
}

TEST(WaveformText, ReadsUtf16AndUtf32) {
    const auto encoded = [](std::u32string_view text, int unit, bool big_endian) {
        std::string bytes;
        for (const auto code : text) {
            for (int i = 0; i < unit; ++i)
                bytes += static_cast<char>(code >> (8 * (big_endian ? unit - 1 - i : i)));
        }
        return bytes;
    };
    // The bytes of the character in the comment are a line feed and a digit.
    const std::u32string_view text = U"\ufeff// \u310a\r\nu8 lut[] = {0x80, 0x4A, 0, 0x10};\r\n";
    for (const bool big_endian : {false, true}) {
        EXPECT_EQ(only_table(encoded(text, 2, big_endian)), expected);
        EXPECT_EQ(only_table(encoded(text, 4, big_endian)), expected);
        EXPECT_EQ(only_table(encoded(text.substr(1), 2, big_endian)), expected);
    }
}

TEST(WaveformText, RefusesWhatItCannotReadForSure) {
    const std::pair<std::string, const char*> cases[] = {
        {"", "no array and no bytes"},
        {"// nothing\n", "no array and no bytes"},
        {"EPWF\x01\x01\x80\x16", "not text"},
        {"\xff\xfe"
         "8\0"
         "0"s,
         "middle of a character"},
        {"128, 74, 0", "line 1: '128' is not hexadecimal"},
        {"64, 10, 0", "'0' is not hexadecimal"},
        {"80\r\n4G", "line 2: '4G'"},
        {"0000: 80 4A", "':'"},
        {"80,4A\n00,,10", "line 2: '10' follows an empty cell"},
        {"0x80;;0x4A", "'0x4A' follows an empty cell"},
        {"0x80\xef\xbc\x8c"
         "0x4A",
         "outside ASCII"},
        {"u8 a[] = {0x80,\n0x100};", "line 2: '0x100' does not fit"},
        {"u8 a[] = {80, 4A};", "'4A' is not a number"},
        {"u8 a[] = {1, 010};", "could be octal"},
        {"u8 a[] = {1, -1};", "'-' is not a number"},
        {"u8 a[] = {0x80 | 1};", "'|' is not a number"},
        {"u8 a[] = {T1, 2};", "'T1' is not a number"},
        {"#ifdef A\n#define T 1\n#else\n#define T 2\n#endif\nu8 a[] = {T, 2};",
         "'T' is not defined as one number"},
        {"#define T 1 + 2\nu8 a[] = {T, 2};", "'T' is not defined as one number"},
        {"u8 a[] = {\n#if FAST\n1,\n#else\n2,\n#endif\n};", "line 2: '#if' stands inside"},
        {R"(a = b"\x80\101")", R"('\101' is not a byte)"},
        {"u8 a[] = {1, 2, 3,", "the array never ends"},
        {"u8 a[] = {1, /* 2 };", "the comment never ends"},
    };
    for (const auto& test : cases)
        EXPECT_THAT(refusal([&] { only_table(test.first); }), HasSubstr(test.second));
}

TEST(WaveformText, PicksAmongSeveralArrays) {
    const auto tables = read_tables(R"(
        const u8 Epd::full[SIZE] PROGMEM = {1, 2};
        const u16 sizes[] = {296, 128};
        #ifdef OLD
        u8 partial[] = {3}; u8 fast[1] = {4};
        #else
        self.partial = [5]
        #endif
    )");
    EXPECT_EQ(list_tables(tables),
              "  1  full: 2 bytes, line 2\n"
              "  2  sizes: unusable, line 3: '296' does not fit in a byte\n"
              "  3  partial: 1 bytes, line 5\n"
              "  4  fast: 1 bytes, line 5\n"
              "  5  partial: 1 bytes, line 7\n");
    const auto picked = pick_tables(tables, {"5", "full"});
    EXPECT_EQ(picked.at(0).bytes, (Bytes{5}));
    EXPECT_EQ(picked.at(1).bytes, (Bytes{1, 2}));

    EXPECT_THAT(refusal([&] { pick_tables(tables, {"partial"}); }), HasSubstr("more than one"));
    EXPECT_THAT(refusal([&] { pick_tables(tables, {"grey"}); }), HasSubstr("no array is called"));
    EXPECT_THAT(refusal([&] { assemble(ssd1680, Mode::full, tables); }), HasSubstr("4  fast"));
}

TEST(WaveformText, PrefersTheArrayThatIsCompiled) {
    const auto tables = read_tables("#if 0\nu8 a[] = {1, 1};\n#else\nu8 a[] = {2, 2};\n#endif");
    EXPECT_EQ(pick_tables(tables, {"a"}).at(0).bytes, (Bytes{2, 2}));
    EXPECT_EQ(pick_tables(tables, {"1"}).at(0).bytes, (Bytes{1, 1}));
}

TEST(WaveformAssemble, SplitsLutFromVoltages) {
    const auto voltages = [](Controller controller, std::size_t size) {
        return assemble(controller, Mode::full, {counting("lut", size)}).registers;
    };
    EXPECT_EQ(voltages(ssd1680, 153), Registers{});
    EXPECT_EQ(voltages(ssd1680, 159), parse_registers("3f=9a,03=9b,04=9c9d9e,2c=9f"));
    EXPECT_EQ(voltages(ssd1683, 233), parse_registers("3f=e4,03=e5,04=e6e7e8,2c=e9"));
    EXPECT_EQ(voltages(ssd1677, 110), parse_registers("03=6a,04=6b6c6d,2c=6e"));
    EXPECT_EQ(voltages(ssd1677, 112), voltages(ssd1677, 110));
    EXPECT_EQ(refusal([&] { voltages(ssd1680, 158); }),
              "158 bytes, but a table for the ssd1680 has 153, or 159 with its voltages");
    EXPECT_EQ(
        assemble(ssd1680, Mode::full, {counting("v", 6, 154), counting("l", 153)}, {"l", "v"}),
        assemble(ssd1680, Mode::full, {counting("lut", 159)}));
}

TEST(WaveformAssemble, PadsTheUc8179sTables) {
    std::vector tables{counting("short", 6), counting("whole", 42), counting("long", 42),
                       counting("odd", 7), counting("busy", 43)};
    tables[2].bytes.resize(60);
    const auto lut = [&](const char* first) {
        return assemble(uc8179, Mode::fast, tables, {first, "whole", "long", "2", "short"}).lut;
    };

    Bytes wanted;
    for (const std::size_t used : {6U, 42U, 42U, 42U, 6U, 0U}) {
        auto table = counting("", used).bytes;
        table.resize(42);
        wanted.insert(wanted.end(), table.begin(), table.end());
    }
    EXPECT_EQ(lut("short"), wanted);
    EXPECT_THAT(refusal([&] { lut("odd"); }), HasSubstr("not whole groups"));
    EXPECT_THAT(refusal([&] { lut("busy"); }), HasSubstr("more than the 7 groups"));
}

TEST(WaveformAssemble, GivesGreyTheVendorsUsualMap) {
    const auto ssd1680_grey = assemble(ssd1680, Mode::grey, {counting("lut", 159)});
    EXPECT_EQ(ssd1680_grey.grey_map, (GreyCodes{3, 2, 1, 0}));
    EXPECT_FALSE(ssd1680_grey.display_mode_2);
    const auto ssd1683_grey = assemble(ssd1683, Mode::grey, {counting("lut", 233)});
    EXPECT_EQ(ssd1683_grey.grey_map, (GreyCodes{0, 1, 2, 3}));
    EXPECT_TRUE(ssd1683_grey.display_mode_2);
}

TEST(WaveformAssemble, NoticesABlackAndWhiteTableInDisplayMode1) {
    const auto tables_every = [](std::size_t size, std::size_t count) {
        Record record{.mode = Mode::fast, .lut = Bytes(227)};
        for (std::size_t row = 0; row < size * count; row += size)
            std::ranges::copy(Bytes{1, 9, 0, 0, 0, 1, 1}, &record.lut[row]);
        return record;
    };
    EXPECT_FALSE(seems_made_for_mode_2(ssd1683, tables_every(56, 4)));
    auto record = tables_every(42, 5);
    EXPECT_TRUE(seems_made_for_mode_2(ssd1683, record));
    record.display_mode_2 = true;
    EXPECT_FALSE(seems_made_for_mode_2(ssd1683, record));
}

}  // namespace
}  // namespace epaper::waveform
