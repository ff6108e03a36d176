// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/bmp.h"

#include "picture/resample.h"
#include "tests/support.h"

namespace epaper {
namespace {

using namespace std::string_literals;

std::string words(std::initializer_list<std::int64_t> values, int size = 4) {
    std::string bytes;
    for (const std::int64_t value : values)
        for (int i = 0; i < size; ++i)
            bytes += static_cast<char>(value >> 8 * i);
    return bytes;
}

std::string with_file_header(const std::string& header, const std::string& pixels) {
    return "BM" + words({0, 0, 14 + std::ssize(header)}) + header + pixels;
}

/// `table` is the palette or the masks.
std::string bmp(Size size, int bits, int compression, const std::string& table,
                const std::string& pixels) {
    return with_file_header(words({40, size.width, size.height}) + words({1, bits}, 2) +
                                words({compression, 0, 0, 0, 0, 0}) + table,
                            pixels);
}

const std::string kBlackWhiteRed = words({0x000000, 0xffffff, 0xff0000});

Picture decode_bmp(const std::string& file) {
    const Input input{.bytes = file};
    const auto decoder = open_bmp(input, false);
    bool placed = false;
    return collect(*decoder, {decoder->header().size, decoder->header().size}, placed);
}

void expect_picture(const std::string& file, const std::vector<std::string>& rows) {
    EXPECT_EQ(decode_bmp(file), picture_of(frame_of(rows)));
    // At most the last row's padding may be missing.
    for (std::size_t length = 0; length + 3 < file.size(); ++length)
        expect_error(Exit::BadInput, "truncated", [&] { decode_bmp(file.substr(0, length)); });
}

TEST(Bmp, PalettesOfEveryDepth) {
    const std::string inverse = words({0xffffff, 0x000000});
    expect_picture(bmp({9, 2}, 1, 0, inverse, "\x80\x80\0\0\x60\0\0\0"s),
                   {".##......", "#.......#"});
    expect_picture(bmp({3, 1}, 2, 0, kBlackWhiteRed, "\x84\0\0\0"s), {"r#."});
    expect_picture(bmp({3, 1}, 4, 0, kBlackWhiteRed, "\x20\x10\0\0"s), {"r#."});
    expect_picture(bmp({3, -2}, 8, 0, kBlackWhiteRed, "\2\0\1\0\0\0\1\0"s), {"r#.", "##."});
    expect_picture(with_file_header(words({12}) + words({2, 1, 1, 1}, 2) + words({0, 0xff0000}, 3),
                                    "\x80\0\0\0"s),
                   {"r#"});
}

TEST(Bmp, DirectColour) {
    expect_picture(bmp({2, 1}, 16, 0, "", words({0x7c00, 0x7fff}, 2)), {"r."});
    expect_picture(bmp({2, 1}, 16, 3, words({0xf800, 0x7e0, 0x1f}), words({0xf800, 0xffff}, 2)),
                   {"r."});
    expect_picture(bmp({1, 2}, 24, 0, "", words({0x555555, 0xff0000})), {"r", "d"});
}

TEST(Bmp, AlphaBlendsOntoWhiteUnlessItIsAllZero) {
    expect_picture(bmp({2, 1}, 32, 0, "", words({0x00ff0000, 0})), {"r#"});
    expect_picture(bmp({3, 1}, 32, 0, "", words({0xffff0000, 0, 0x55000000})), {"r.l"});
    expect_picture(
        bmp({2, 1}, 32, 6, words({0xff000000, 0xff0000, 0xff00, 0xff}), words({0xff0000ff, 0})),
        {"r."});
}

TEST(Bmp, AFewSpareBytesHideNoPicture) {
    expect_picture(bmp({3, 1}, 32, 0, "", words({0xff000000, 0x00ff0000, 0})), {"#r#"});
}

TEST(Bmp, AnEmbeddedProfileIsFound) {
    const std::string header = words({124, 1, 1}) + words({1, 24}, 2) + std::string(40, '\0') +
                               "DEBM" + std::string(52, '\0') + words({128, 7, 0});
    const auto profile_of = [&](const std::string& rest) {
        const Input input{.bytes = with_file_header(header, rest)};
        return open_bmp(input, false)->header().profile;
    };
    EXPECT_EQ(profile_of("RGB_profile"), "profile");
    EXPECT_EQ(profile_of("RGB_pro"), "");
}

TEST(Bmp, RunLengths) {
    expect_picture(bmp({5, 3}, 8, 1, kBlackWhiteRed, "\2\2\0\3\0\1\0\0\0\0\0\2\1\1\2\0\0\1"s),
                   {".##..", ".....", "rr#.#"});
    expect_picture(bmp({6, 1}, 4, 2, kBlackWhiteRed, "\3\x20\0\3\x01\x20\0\1"s), {"r#r#.r"});
}

TEST(Bmp, FaultsAreNamed) {
    const auto refused = [](const std::string& why, const std::string& file) {
        expect_error(Exit::BadInput, why, [&] { decode_bmp(file); });
    };
    refused("not in the palette", bmp({1, 1}, 8, 0, kBlackWhiteRed, "\3\0\0\0"s));
    refused("leaves the picture", bmp({2, 1}, 8, 1, kBlackWhiteRed, "\x20\1\0\1"s));
    refused("leaves the picture", bmp({2, 1}, 8, 1, kBlackWhiteRed, "\0\0\1\1\0\1"s));
    refused("no area", bmp({-1, 1}, 24, 0, "", "1234"));
    refused("compression 4", bmp({1, 1}, 0, 4, "", "1234"));
    refused("250 megapixels", bmp({20000, 20000}, 8, 1, kBlackWhiteRed, "\0\1"s));
}

}  // namespace
}  // namespace epaper
