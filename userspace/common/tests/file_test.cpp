// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/file.h"

#include <gmock/gmock.h>

#include "epaper/error.h"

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
}

TEST(File, ErrorsNameTheFileAndTheCause) {
    EXPECT_THAT([] { read_file("/dev/zero", 100); },
                ThrowsMessage<Error>(HasSubstr("/dev/zero is longer than the limit of 100")));
    EXPECT_THAT([] { read_file("/"); }, ThrowsMessage<Error>(HasSubstr("/: Is a directory")));
    EXPECT_THAT([] { write_file("/dev/full", "x"); },
                ThrowsMessage<Error>(HasSubstr("/dev/full: No space")));
}

}  // namespace
}  // namespace epaper
