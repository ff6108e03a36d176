// SPDX-License-Identifier: LGPL-2.1-or-later
#include <sstream>

#include "panels/names.h"
#include "tests/shell_test.h"

namespace epaper {
namespace {

using PanelsCommand = ShellTest;

TEST_F(PanelsCommand, ListsEveryNameWithin100Columns) {
    ASSERT_EQ(run("epaperctl panels"), 0);
    for (const Panel& panel : panels()) {
        EXPECT_THAT(output_, testing::HasSubstr("\n" + std::string(panel.name) + " "));
        for (const std::string& product : product_names(panel))
            EXPECT_THAT(output_, testing::HasSubstr(product));
    }
    std::istringstream lines(output_);
    const std::size_t size_column = output_.find("SIZE");
    for (std::string line; std::getline(lines, line);) {
        EXPECT_LE(line.size(), 100U) << line;
        EXPECT_EQ(line.at(size_column - 1), ' ') << line;
    }
    EXPECT_THAT(
        output_,
        testing::ContainsRegex(
            "gdey075t7 +800x480 +BW +.fast. .partial. .grey. +Waveshare 7.5 V2,[^W]* epd7in5_V2"));
    ASSERT_EQ(run("epaperctl panels --json | tr -d ' \\n'"), 0);
    EXPECT_THAT(output_,
                testing::HasSubstr(R"("height":296,"colors":"black-white-red","modes":["full"],)"));
}

TEST_F(PanelsCommand, Searches) {
    const std::pair<const char*, const char*> cases[] = {
        {"7.3", "epd7in3e epd7in3f epd7in3g inky-20 inky-22 "},
        {"'Waveshare 7.3 (E)'", "epd7in3e "},
        {"4.26 inch", "gdeq0426t82 "},
        {"2.9 dke", "depg0290bs "},
        {"EPD7IN5_v2", "gdew075t7 gdey075t7 "},
        {"inky 1600x1200", "inky-21 "}};
    for (const auto& [words, names] : cases) {
        run(std::string("epaperctl panels --json ") + words +
            R"( | grep -o '"name": *"[^"]*' | cut -d '"' -f 4 | tr '\n' ' ')");
        EXPECT_EQ(output_, names) << words;
    }
    ASSERT_EQ(run("epaperctl panels 3.52"), 0);
    EXPECT_THAT(output_, testing::HasSubstr("(epd3in52): We do not drive it"));
    EXPECT_THAT(output_, testing::Not(testing::HasSubstr("5.83")));
    ASSERT_EQ(run("epaperctl panels --json inky-26 | tr -d ' \\n'"), 0);
    EXPECT_THAT(output_, testing::HasSubstr(R"("products":["inky-22","inky-26"])"));
}

}  // namespace
}  // namespace epaper
