// SPDX-License-Identifier: GPL-2.0-only
// The IT8951's backend. The walks draw an exact picture on each of its boards.
#include "faults_support.h"

namespace epaper::e2e {
namespace {

/// The smallest board, here with the waveform that lacks GL16.
const std::string kSixInch = "it8951-6in";

Frame with_greys(Frame frame, Rect area, unsigned seed = 1) {
    std::mt19937 random(seed);
    scribble(frame, area, inks::sixteen_greys, random);
    return frame;
}

using It8951Modes = PanelTest;

TEST_P(It8951Modes, FollowTheChange) {
    Rig rig(GetParam());
    const bool has_gl16 = GetParam() == "it8951-9in7";
    const Rect letter{201, 700, 12, 24};
    rig.set("full_refresh_after", "4");
    Frame frame(rig.size(), Ink::White);
    ASSERT_TRUE(draws_by("full", rig, frame, Format::R4));

    ASSERT_TRUE(draws_by("partial", rig, frame = inverted(frame, letter), Format::R4));
    EXPECT_LE(rig.report().bytes, 500);
    // Three reads look for a restart, and one for the end of the refresh.
    EXPECT_EQ(rig.report().reads, 4);

    const std::string small_greys = has_gl16 ? "fast" : "grey";
    ASSERT_TRUE(draws_by(small_greys, rig, frame = with_greys(frame, letter), Format::R4));
    EXPECT_LE(rig.report().refreshes[0].ram_bytes, 16 * 24 / 2);
    EXPECT_EQ(rig.get("last_refresh"), small_greys);

    rig.sleep();
    EXPECT_TRUE(rig.report().asleep);
    ASSERT_TRUE(draws_by("partial", rig, frame = inverted(frame), Format::R4));
    EXPECT_EQ(rig.report().reset_pulses_us.size(), 0U);

    ASSERT_TRUE(draws_by("grey", rig, frame = with_greys(frame, {0, 0, 590, 590}), Format::R4));
    // Greys in an area clean only that, so they leave the count of quick refreshes as it is.
    for (int quick = has_gl16 ? 3 : 2; quick < 4; ++quick)
        ASSERT_TRUE(draws_by("partial", rig, frame = inverted(frame, letter), Format::R4));
    ASSERT_TRUE(draws_by("full", rig, frame = inverted(frame, letter), Format::R4));
    EXPECT_LE(rig.report().bytes, std::ssize(frame.pixels) / 2 * 101 / 100);
    EXPECT_EQ(rig.report().write_hz, 12'000'000);
}

INSTANTIATE_TEST_SUITE_P(, It8951Modes,
                         testing::Values("it8951-9in7",
                                         "it8951-6in,hrdy-in-refresh=high,rotation=90"),
                         case_name);

TEST(It8951, DistantChangesGetARefreshEach) {
    Rig rig(kSixInch + ",irq=0,limit=1000");
    Frame frame(rig.size(), Ink::White);
    ASSERT_TRUE(draws_by("full", rig, frame));
    frame = inverted(with_greys(frame, {0, 0, 8, 8}), {792, 592, 8, 8});
    EXPECT_TRUE(draws_by("grey partial", rig, frame));
    EXPECT_EQ(rig.report().largest_transfer, 34);
    // The quick one counts towards a cleaning.
    rig.set("full_refresh_after", "1");
    EXPECT_TRUE(draws_by("full", rig, inverted(frame, {400, 592, 8, 8})));
}

TEST(It8951, RestsWithoutTouchingTheGlass) {
    Rig rig(kSixInch + ",picture=noise");
    const sim::Picture before = rig.sim().glass();
    rig.sleep();
    EXPECT_TRUE(rig.report().asleep);
    EXPECT_EQ(rig.report().kinds(), "");
    EXPECT_EQ(rig.sim().glass(), before);
}

TEST(It8951, NeedsAPlausibleVcom) {
    for (const char* keys : {",omit=epaper-vcom-microvolt", ",vcom=-4.5", ",vcom=-0.1",
                             ",u32:epaper-vcom-microvolt=1780"}) {
        Rig rig(kSixInch + keys);
        EXPECT_FALSE(rig.bound()) << keys;
        EXPECT_TRUE(contains(rig.log().text(), "ribbon")) << keys;
    }
}

TEST(It8951, DrawsOverASupplyThatWasCutAndThroughSuspendAndUnbind) {
    Rig rig(kSixInch + ",supply,vcom=-2.06");
    Frame frame = rig.picture();
    ASSERT_TRUE(draws_by("full", rig, frame));
    suspend_and_resume();
    EXPECT_EQ(rig.report().sleep, "off");
    // The controller has forgotten what the glass shows, so a quick mode would miss pixels.
    EXPECT_TRUE(draws_by("full", rig, frame = inverted(frame, {0, 0, 64, 64})));
    rig.commit(frame = inverted(frame, {0, 0, 64, 64}));
    unbind(rig);
    EXPECT_TRUE(shows(rig, frame));
    EXPECT_TRUE(rig.report().asleep);
}

TEST(FaultsOfAnIt8951, AtTheStartAreNamedAndLeaveTheGlass) {
    const std::vector<std::pair<std::string, std::string>> cases{{"no-panel", "switch"},
                                                                 {"bad-read,value=0", "switch"},
                                                                 {"booster-fail", "VCOM reads"},
                                                                 {"none", "808x600"}};
    in_parallel(attach_all({kSixInch, kSixInch, kSixInch, kSixInch + ",glass-width=808"}),
                [&](Rig& rig, std::size_t i) {
                    const auto& [fault, cause] = cases[i];
                    postpone_frames(rig);
                    rig.sim().fault(fault);
                    rig.commit(Frame({800, 600}, Ink::Light), Format::R4);
                    EXPECT_EQ(rig.wait(), "error");
                    EXPECT_TRUE(contains(rig.get("last_error"), cause));
                    EXPECT_EQ(rig.report().kinds(), "");
                });
}

TEST(FaultsOfAnIt8951, NoLineFeedsASupplyThatWillNotComeBack) {
    Rig rig(kSixInch + ",supply");
    ASSERT_TRUE(draws_by("full", rig, Frame(rig.size(), Ink::White)));
    rig.sleep();
    ASSERT_TRUE(eventually([&] { return rig.report().sleep == "off"; }));
    postpone_frames(rig);
    rig.take_report();
    rig.sim().fault("supply-fail");
    rig.set("refresh", "full");
    EXPECT_EQ(rig.wait(), "error");
    EXPECT_TRUE(contains(rig.get("last_error"), "cannot be switched on"));
    EXPECT_EQ(rig.report().reset_pulses_us.size(), 0U);
}

TEST(FaultsAtLength, AnIt8951ThatIsNeverReadyIsNamedWithoutAPicture) {
    Rig rig(kSixInch);
    rig.sim().fault("busy-stuck");
    ASSERT_TRUE(eventually([&] { return rig.get("state") == "error"; }));
    EXPECT_TRUE(contains(rig.get("last_error"), "HRDY is still low"));
}

const std::string kByRegister = kSixInch + ",hrdy-in-refresh=high";

void expect_mending(Rig& rig, const std::string& fault) {
    SCOPED_TRACE(fault);
    const Frame frame = with_greys(Frame(rig.size(), Ink::White), {0, 0, 64, 64});
    postpone_frames(rig);
    rig.sim().fault(fault + ",at=refresh");
    rig.commit(frame, Format::R4);
    EXPECT_EQ(rig.wait(), "error");
    EXPECT_TRUE(contains(rig.get("last_error"), "refresh: "));
    rig.sim().fault("none");
    allow_frames(rig);
    ASSERT_TRUE(recovers(rig));
    EXPECT_TRUE(shows(rig, frame));
}

TEST(FaultsOfAnIt8951, InARefreshAreMendedWithoutHelp) {
    const Strings faults{"busy-stuck", "brown-out", "spi-error", "no-panel"};
    in_parallel(attach_all({kSixInch, kSixInch, kByRegister, kByRegister}),
                [&](Rig& rig, std::size_t i) { expect_mending(rig, faults[i]); });
}

TEST(FaultsAtLength, AnIt8951ThatReadsZeroIsNotResetInItsRefresh) {
    Rig rig(kByRegister + ",speed=1");
    expect_mending(rig, "bad-read,value=0");
}

}  // namespace
}  // namespace epaper::e2e
