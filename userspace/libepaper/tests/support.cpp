// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/support.h"

#include <algorithm>
#include <random>

#include "common/file.h"

namespace epaper {

ScratchTest::ScratchTest() {
    std::string name = testing::TempDir() + "epaperctl-XXXXXX";
    if (!mkdtemp(name.data()))
        throw os_error(name);
    folder_ = name;
}

ScratchTest::~ScratchTest() {
    std::filesystem::remove_all(folder_);
}

std::string ScratchTest::put(const std::string& name, std::string_view bytes) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    write_file(path(name), bytes);
    return path(name);
}

void expect_error(Exit code, const std::string& words, const std::function<void()>& action) {
    try {
        action();
        ADD_FAILURE() << "no error, where one should say: " << words;
    } catch (const Error& error) {
        EXPECT_EQ(error.code(), code) << error.what();
        EXPECT_THAT(error.what(), testing::HasSubstr(words));
    }
}

Frame frame_of(const std::vector<std::string>& rows) {
    Frame frame({static_cast<int>(rows[0].size()), static_cast<int>(rows.size())}, Ink::White);
    for (int y = 0; y < frame.size.height; ++y)
        for (int x = 0; x < frame.size.width; ++x)
            frame.at(x, y) = static_cast<Ink>(std::string_view("#dl.rygbo").find(rows[y].at(x)));
    return frame;
}

Frame random_frame(Size size, const std::vector<Ink>& inks) {
    std::minstd_rand random(1);
    Frame frame(size, Ink::White);
    for (Ink& ink : frame.pixels)
        ink = inks[random() % inks.size()];
    return frame;
}

Picture picture_of(const Frame& frame) {
    Picture picture(frame.size, Rgb{});
    std::ranges::transform(frame.pixels, picture.pixels.begin(), rgb_of);
    return picture;
}

double share_of(const Frame& frame, Ink ink) {
    return static_cast<double>(std::ranges::count(frame.pixels, ink)) /
           static_cast<double>(frame.size.area());
}

Rect inked_area(const Frame& frame) {
    int left = frame.size.width, top = frame.size.height, right = 0, bottom = 0;
    for (int y = 0; y < frame.size.height; ++y) {
        for (int x = 0; x < frame.size.width; ++x) {
            if (frame.at(x, y) == Ink::White)
                continue;
            left = std::min(left, x);
            top = std::min(top, y);
            right = std::max(right, x + 1);
            bottom = y + 1;
        }
    }
    return {left, top, right - left, bottom - top};
}

}  // namespace epaper
