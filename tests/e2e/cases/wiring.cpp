// SPDX-License-Identifier: GPL-2.0-only
// The ways that a board can connect a panel.
#include <deque>

#include "support/testing.h"

namespace epaper::e2e {
namespace {

/// Draws in each mode, sleeps and wakes, and returns the commands that the controller took.
Strings exercise(const std::string& description) {
    SCOPED_TRACE(description);
    Rig rig(description);
    const Frame picture = rig.picture();
    EXPECT_TRUE(draws(rig, picture, Format::R1));
    // Windows of 1 to 8 bytes leave every remainder when 9-bit words are packed into bytes.
    rig.set("full_refresh_after", "100");
    Frame frame = picture;
    for (int rows = 1; rows <= 8; ++rows) {
        frame = inverted(frame, {16, 30, 8, rows});
        rig.show(frame, Format::R1);
    }
    EXPECT_TRUE(shows(rig, frame));
    rig.sleep();
    EXPECT_TRUE(rig.report().asleep);
    EXPECT_TRUE(draws(rig, inverted(picture), Format::R1));
    EXPECT_EQ(rig.report().kinds(),
              "full partial partial partial partial partial partial partial partial fast");

    // Where the high voltage goes off and on between two refreshes is a matter of timing, so only
    // the pixels are compared.
    const Wire wire = rig.wire();
    return wire.all(rig.panel().controller == Controller{"uc8179"} ? "13" : "24");
}

using ThreeWires = PanelTest;

TEST_P(ThreeWires, CarryTheSamePixelsAsFour) {
    const Strings four_wires = exercise(GetParam());
    ASSERT_FALSE(four_wires.empty());
    EXPECT_TRUE(exercise(GetParam() + ",wires=3,words=9") == four_wires);
    EXPECT_TRUE(exercise(GetParam() + ",wires=3,words=8") == four_wires);
}

INSTANTIATE_TEST_SUITE_P(, ThreeWires, testing::Values("gdey0213b74", "gdeq0583t31"), case_name);

using ThreeWiresOnASmallHost = PanelTest;

TEST_P(ThreeWiresOnASmallHost, SplitNoWord) {
    Rig rig(GetParam() + ",wires=3,limit=1001");
    EXPECT_TRUE(draws(rig, rig.picture()));
    EXPECT_LE(rig.report().largest_transfer, 1001);
}

INSTANTIATE_TEST_SUITE_P(, ThreeWiresOnASmallHost,
                         testing::Values("kd027qvfsn008,words=8", "kd027qvfsn008,words=9",
                                         "gdeq0426t82,words=8", "gdew0583z83,words=8"),
                         case_name);

TEST(Clock, StaysAtWhatASlowBoardAllows) {
    Rig rig("gdey0213b74,hz=1000000,readable");
    EXPECT_TRUE(draws(rig, rig.picture()));
    EXPECT_EQ(rig.report().write_hz, 1'000'000);
    EXPECT_EQ(rig.report().read_hz, 1'000'000);
}

TEST(Clock, IsTheControllersWhereTheBoardStatesNone) {
    Rig rig("gdey0213b74,hz=0");
    EXPECT_TRUE(draws(rig, rig.picture()));
    EXPECT_EQ(rig.report().write_hz, 12'500'000);
}

using Busy = PanelTest;

TEST_P(Busy, WakesNobodyWhereItHasAnInterrupt) {
    Rig rig(GetParam() + ",speed=10");
    EXPECT_TRUE(draws(rig, rig.picture()));
    EXPECT_EQ(rig.counter("busy_wakeups"), 0);
    EXPECT_EQ(rig.log().lines("polling"), Strings());
}

TEST_P(Busy, IsPolledWhereItHasNone) {
    Rig rig(GetParam() + ",speed=10,irq=0");
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_GT(rig.counter("busy_wakeups"), 0);
    rig.sleep();
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1)));
    EXPECT_EQ(rig.log().lines("polling").size(), 1U);
}

INSTANTIATE_TEST_SUITE_P(, Busy, testing::Values("gdey0213b74", "gdeq0583t31"), case_name);

TEST(UnreliableBusy, IsReplacedByTheClock) {
    std::deque<Rig> rigs;
    for (const char* fault : {"busy-absent", "busy-stuck"}) {
        for (const std::string panel : {"gdeh0154d67", "epd2in9-des"}) {
            Rig& rig = rigs.emplace_back(panel + ",epaper-busy-unreliable,speed=1");
            rig.sim().fault(fault);
            rig.commit(rig.picture());
        }
    }
    for (Rig& rig : rigs) {
        EXPECT_NE(rig.wait(), "error") << rig.get("last_error");
        EXPECT_TRUE(shows(rig, rig.picture()));
        EXPECT_FALSE(rig.report().high_voltage);
    }
}

/// Sorted. Each full refresh begins with one.
std::vector<long> reset_pulses(Rig& rig, int count) {
    rig.take_report();
    for (int i = 0; i < count; ++i) {
        rig.set("refresh", "full");
        rig.wait();
    }
    std::vector<long> pulses = rig.report().reset_pulses_us;
    std::ranges::sort(pulses);
    return pulses;
}

TEST(ResetPulse, LastsTenMillisecondsByDefault) {
    Rig rig("gdey0213b74");
    rig.show(rig.picture());
    EXPECT_GE(reset_pulses(rig, 2).at(0), 10'000);
}

}  // namespace
}  // namespace epaper::e2e
