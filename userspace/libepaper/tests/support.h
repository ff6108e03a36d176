// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "common/error.h"
#include "frame/frame.h"

namespace epaper {

/// A test with a folder of its own.
class ScratchTest : public testing::Test {
public:
    ~ScratchTest() override;

protected:
    ScratchTest();

    std::string path(const std::string& name) const { return folder_ / name; }
    /// Writes a file, with any folders that it needs, and returns its path.
    std::string put(const std::string& name, std::string_view bytes) const;

private:
    std::filesystem::path folder_;
};

/// Expects an Error with that status and those words.
void expect_error(Exit code, const std::string& words, const std::function<void()>& action);

/// From rows of '#' black, 'd' dark, 'l' light, '.' white, and the colours' initials.
Frame frame_of(const std::vector<std::string>& rows);
Frame random_frame(Size size, const std::vector<Ink>& inks);
Picture picture_of(const Frame& frame);

double share_of(const Frame& frame, Ink ink);
/// The smallest rectangle around all that is not white.
Rect inked_area(const Frame& frame);

}  // namespace epaper
