// SPDX-License-Identifier: GPL-2.0-only
// The rim around the pixels.
#include "support/testing.h"

namespace epaper::e2e {
namespace {

using Border = PanelTest;

TEST_P(Border, TakesEachColourAndKeepsItAfterSleep) {
    Rig rig(GetParam() + ",speed=1000");
    const Frame picture = rig.picture();
    rig.show(picture);
    for (const std::string colour : {"black", "red", "white"}) {
        SCOPED_TRACE(colour);
        if (colour == "red" && !rig.panel().coloured()) {
            EXPECT_EQ(rig.try_set("border", colour), EOPNOTSUPP);
            EXPECT_EQ(rig.get("border"), "black");
            continue;
        }
        rig.take_report();
        rig.set("border", colour);
        rig.wait();
        rig.sleep();
        rig.set("refresh", "full");
        rig.wait();
        const Report report = rig.report();
        ASSERT_EQ(report.kinds(), "full full");
        EXPECT_EQ(report.refreshes[0].border, colour);
        EXPECT_EQ(report.refreshes[1].border, colour);
    }
    rig.set("border", "floating");
    rig.wait();
    EXPECT_EQ(rig.report().refreshes.back().border, "untouched");
    EXPECT_TRUE(shows(rig, picture));
}

INSTANTIATE_TEST_SUITE_P(, Border,
                         testing::Values("gdey0213b74", "kd027qvfsn008", "gdeh0154z90",
                                         "gdey042z98",
                                         "gdem133z91,bare,glass-width=200,glass-height=100",
                                         "gdey075t7,bare,glass-width=200,glass-height=100",
                                         "gdey075z08,bare,glass-width=200,glass-height=100"),
                         case_name);

TEST(RedBorder, NeedsNoRedInThePicture) {
    Rig rig("kd027qvfsn008");
    rig.set("border", "red");
    EXPECT_TRUE(draws_by("full", rig, test_picture(rig.size())));
    EXPECT_EQ(rig.report().border, "red");
}

TEST(WhiteBorder, StaysWhiteRoundAGreyPicture) {
    Rig rig("gdeq0583t31,speed=1000");
    rig.show(rig.picture(), Format::R1);
    EXPECT_TRUE(draws_by("grey", rig, test_picture(rig.size(), inks::four_greys), Format::R2));
    EXPECT_EQ(rig.report().border, "white");
}

using QuickBorder = PanelTest;

TEST_P(QuickBorder, IsLeftAloneByPartialAndRedrawnByFast) {
    Rig rig(GetParam());
    rig.set("border", "black");
    rig.show(rig.picture(0), Format::R1);
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1), Format::R1));
    EXPECT_EQ(rig.report().refreshes.at(0).border, "untouched");
    EXPECT_TRUE(draws_by("fast", rig, inverted(rig.picture(1)), Format::R1));
    EXPECT_EQ(rig.report().refreshes.at(0).border, "black");
}

INSTANTIATE_TEST_SUITE_P(, QuickBorder, testing::Values("gdey0213b74", "gdeq0583t31"), case_name);

}  // namespace
}  // namespace epaper::e2e
