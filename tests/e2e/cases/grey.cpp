// SPDX-License-Identifier: GPL-2.0-only
// Four levels, through the R2 format.
#include "common/error.h"
#include "support/testing.h"
#include "support/waveforms.h"

namespace epaper::e2e {
namespace {

void expect_grey_then_full_then_partial(Rig& rig) {
    const Frame plain = rig.picture();
    const Frame grey = test_picture(rig.size(), inks::four_greys);
    rig.set("border", "black");
    rig.show(plain, Format::R1);
    EXPECT_TRUE(draws_by("grey", rig, grey, Format::R2));
    EXPECT_EQ(rig.get("last_refresh"), "grey");
    EXPECT_EQ(rig.report().refreshes.at(0).border, "black");
    EXPECT_TRUE(draws_by("", rig, grey, Format::R2));

    rig.set("refresh_mode", "partial");
    EXPECT_TRUE(draws_by("full", rig, plain, Format::R1));
    EXPECT_EQ(rig.report().refreshes.at(0).temperature_source, "internal");
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1), Format::R1));
}

using GreyFromOtp = PanelTest;

TEST_P(GreyFromOtp, IsExactAndAFullRefreshComesBeforeTheNextPartial) {
    Rig rig(GetParam());
    expect_grey_then_full_then_partial(rig);
}

INSTANTIATE_TEST_SUITE_P(, GreyFromOtp, testing::Values("gdem0397t81", "gdey075t7", "gdeq0583t31"),
                         case_name);

using GreyFromAFile = PanelTest;

TEST_P(GreyFromAFile, FollowsTheFilesMapOfLevels) {
    const Controller controller = sim::parse_setup(GetParam()).spec.panel.controller;
    const auto record = made_up_waveform(controller, Mode::grey, {2, 0, 3, 1});
    const FirmwareFile file("grey.bin", waveform::encode({controller, {record}}));
    Rig rig(GetParam() + ",firmware-name=grey.bin");
    EXPECT_TRUE(rig.device().lists("modes", "grey"));
    expect_grey_then_full_then_partial(rig);
}

INSTANTIATE_TEST_SUITE_P(, GreyFromAFile,
                         testing::Values("gdey0213b74,rotation=270", "gdey042t81", "gdeq0583t31"),
                         case_name);

TEST(Grey, WorksInDisplayMode2AndWithDamageAndIsRedrawnAsGrey) {
    auto record = made_up_waveform(Controller{"ssd1680"}, Mode::grey);
    record.display_mode_2 = true;
    const FirmwareFile file("grey.bin", waveform::encode({Controller{"ssd1680"}, {record}}));
    Rig rig("gdey0213b74,planes=swap,firmware-name=grey.bin");
    Frame frame = test_picture(rig.size(), inks::four_greys);
    EXPECT_TRUE(draws_by("grey", rig, frame, Format::R2));
    EXPECT_TRUE(std::stoi(rig.wire().last("22"), nullptr, 16) & 0x08);

    const Rect area{13, 200, 30, 9};
    fill(frame, area, Ink::Light);
    rig.show(frame, Format::R2, std::array{area});
    rig.set("border", "black");
    rig.wait();
    EXPECT_EQ(rig.report().kinds(), "grey grey grey");
    EXPECT_EQ(rig.report().border, "black");
    EXPECT_TRUE(shows(rig, frame));
}

TEST(Grey, IsNotOfferedWithoutAWaveform) {
    Rig rig("gdey0213b74");
    EXPECT_THROW(rig.show(rig.picture(), Format::R2), Error);
    EXPECT_EQ(rig.report().kinds(), "");
}

}  // namespace
}  // namespace epaper::e2e
