// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/file.h"

#include <gmock/gmock.h>

#include "common/encoding.h"
#include "common/error.h"

namespace epaper {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(File, BinaryContentSurvivesAndReplacesTheOld) {
    const std::string path = testing::TempDir() + "epaper-file-" + std::to_string(getpid());
    const std::string bytes = std::string(40000, '\0') + "end";
    write_file(path, bytes + "left over");
    write_file(path, bytes);
    EXPECT_EQ(read_file(path, bytes.size()), bytes);
    unlink(path.c_str());
    EXPECT_NO_THROW(write_file("/dev/null", bytes));
}

TEST(File, ErrorsNameTheFileAndTheCause) {
    EXPECT_THAT([] { read_file("/dev/zero", 100); },
                ThrowsMessage<Error>(HasSubstr("/dev/zero is longer than the limit of 100")));
    EXPECT_THAT([] { read_file("/"); }, ThrowsMessage<Error>(HasSubstr("/: Is a directory")));
    EXPECT_THAT([] { write_file("/dev/full", "x"); },
                ThrowsMessage<Error>(HasSubstr("/dev/full: No space")));
}

TEST(Encoding, EveryFormGivesTheSameText) {
    using namespace std::string_literals;
    const std::string text = "abü€\U0001f600";
    const std::string little = "a\0b\0\xfc\0\xac\x20\x3d\xd8\x00\xde"s;
    const std::string big = "\0a\0b\0\xfc\x20\xac\xd8\x3d\xde\x00"s;
    for (const std::string& saved :
         {text, "\xef\xbb\xbf" + text, "\xff\xfe" + little, "\xfe\xff" + big,
          "\xff\xfe\0\0a\0\0\0b\0\0\0\xfc\0\0\0\xac\x20\0\0\0\xf6\x01\0"s}) {
        EXPECT_EQ(to_utf8(saved).text, text);
        EXPECT_FALSE(to_utf8(saved).cut);
    }
    EXPECT_EQ(to_utf8(little.substr(0, 8)).text, "abü€");
    EXPECT_EQ(to_utf8(big.substr(0, 8)).text, "abü€");
    EXPECT_TRUE(to_utf8("\xff\xfe" + little.substr(0, 3)).cut);
    EXPECT_TRUE(to_utf8("\xff\xfe" + little.substr(0, 10)).cut);
    EXPECT_EQ(to_utf8("\xff\xfe\x3d\xd8x\0"s).text, "\ufffdx");
}

TEST(Encoding, BytesThatAreNotUtf8AreLatin1) {
    std::string_view text = "a€\U0001f600\xe9z\xc0\xaf\xe2\x82";
    std::u32string codes;
    while (!text.empty())
        codes += take_character(text);
    EXPECT_EQ(codes, U"a€\U0001f600\xe9z\xc0\xaf\xe2\x82");
}

}  // namespace
}  // namespace epaper
