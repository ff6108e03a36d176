// SPDX-License-Identifier: GPL-2.0-only
// Every panel of the catalogue against the driver's own table.
#include "catalogue.h"

#include "support/waveforms.h"

namespace epaper::e2e {
namespace {

void expect_facts(Rig& rig) {
    const Panel& panel = rig.panel();
    EXPECT_EQ(rig.get("panel"), panel.name);
    EXPECT_EQ(rig.get("controller"), to_string(panel.controller));
    EXPECT_EQ(rig.get("colors"), to_string(panel.inks));
    EXPECT_EQ(rig.get("modes"), panel.modes());
    EXPECT_EQ(rig.get("optional_modes"), panel.modes(Support::optional));
    EXPECT_EQ(rig.get("waveform"), made_up_file(panel).records.empty()
                                       ? "otp"
                                       : "epaper/" + std::string(panel.name) + ".bin");
    EXPECT_EQ(rig.card().size(), rig.size());
    const Size millimetres = rig.millimetres();
    EXPECT_NEAR(millimetres.width, panel.width_mm, 1);
    EXPECT_NEAR(millimetres.height, panel.height_mm, 1);
}

}  // namespace

void expect_first_picture(Rig& rig) {
    ASSERT_TRUE(rig.bound()) << rig.log().text();
    expect_facts(rig);
    EXPECT_TRUE(draws(rig, rig.picture()));

    const Report report = rig.report();
    ASSERT_EQ(report.kinds(), "full");
    const ControllerInfo& controller = info(rig.panel().controller);
    if (!follows_list(rig.panel()) && !controller.framed) {
        EXPECT_EQ(report.refreshes[0].temperature_source == "internal",
                  !rig.panel().full.from_file);
        // Waveshare drives the border of these two black.
        const bool black = rig.panel().name == "epd1in02" || rig.panel().name == "epd2in7";
        EXPECT_EQ(rig.get("border"), black ? "black" : "white");
    }
    EXPECT_EQ(report.border, rig.get("border") == "floating" ? "untouched" : rig.get("border"));
    EXPECT_FALSE(report.high_voltage);
    // The board offers 32 MHz, more than any of these controllers takes. ITE advises half its
    // limit.
    EXPECT_EQ(report.write_hz, controller.write_hz / (controller.framed ? 2 : 1));
    // A deadline is three times this, so it must not be far below what the glass takes.
    EXPECT_GE(rig.number("nominal_refresh_ms"), rig.panel().full.typical_ms * 3 / 4);
    // Nor far above, or the driver would take a sound refresh for one that ended too soon.
    EXPECT_LT(rig.number("nominal_refresh_ms"), rig.panel().full.typical_ms * 5 / 2);
    EXPECT_EQ(rig.log().complaints(), Strings());
}

namespace {

/// For quick samples. The walks of tests/witness begin in the same way, on every panel.
using ExactPicture = PanelTest;

TEST_P(ExactPicture, Appears) {
    Rig rig(GetParam() + ",picture=black,speed=1000");
    expect_first_picture(rig);
}

INSTANTIATE_TEST_SUITE_P(, ExactPicture, testing::ValuesIn(panel_names()), case_name);

using UnlistedPanel = PanelTest;

TEST_P(UnlistedPanel, WorksFromItsControllerWithFullRefreshOnly) {
    Rig rig(GetParam() + ",bare");
    ASSERT_TRUE(rig.bound()) << rig.log().text();
    EXPECT_EQ(rig.get("panel"), to_string(rig.panel().controller));
    EXPECT_EQ(rig.get("modes"), "full");
    EXPECT_EQ(rig.try_set("refresh_mode", "partial"), EOPNOTSUPP);
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_TRUE(draws_by("full", rig, inverted(rig.picture(), {3, 3, 2, 2})));
}

INSTANTIATE_TEST_SUITE_P(, UnlistedPanel,
                         testing::Values("gdey0213z98", "gdey027t91",
                                         "gdey0154d67,glass-width=150,glass-height=151",
                                         "gdey042z98,glass-height=100",
                                         "gdeq0426t82,glass-width=301,glass-height=270",
                                         "gdey075t7,glass-width=324,glass-height=90",
                                         "gdew075z08,glass-width=200,glass-height=300"),
                         case_name);

TEST(UnlistedPanelSize, ComesFromTheDescription) {
    Rig rig("gdey0213b74,bare,width-mm=24,height-mm=49");
    EXPECT_EQ(rig.millimetres(), (Size{24, 49}));
}

TEST(SourceOffset, CanBeOverriddenForGlassThatStartsAtTheFirstSource) {
    Rig rig("gdey0213b74,glass-offset=0,epaper-source-offset=0");
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_TRUE(draws_by("partial", rig, inverted(rig.picture(), {115, 0, 7, 9})));
}

TEST(SourceOffset, TheWrongOneShiftsThePictureByEightPixels) {
    Rig rig("gdey0213b74,glass-offset=0");
    const Frame picture = rig.picture();
    rig.show(picture);
    const sim::Picture glass = rig.sim().glass();
    const sim::Picture wanted = on_glass(picture);
    EXPECT_NE(glass, wanted);
    for (int y = 0; y < glass.height; y += 7)
        for (int x = 8; x < glass.width; ++x)
            ASSERT_EQ(glass.at(x, y), wanted.at(x - 8, y)) << x << ", " << y;
}

}  // namespace
}  // namespace epaper::e2e
