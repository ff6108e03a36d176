// SPDX-License-Identifier: GPL-2.0-only
// High voltage, deep sleep and the supply.
#include "support/testing.h"

namespace epaper::e2e {
namespace {

using Power = PanelTest;

TEST_P(Power, HighVoltageGoesOffAfterEachKindOfRefresh) {
    Rig rig(GetParam());
    rig.set("autosuspend_delay_ms", "-1");
    rig.set("full_refresh_after", "1000");
    rig.show(rig.picture(), Format::R1);
    EXPECT_FALSE(rig.report().high_voltage);
    EXPECT_TRUE(draws_by("fast", rig, inverted(rig.picture()), Format::R1));
    EXPECT_FALSE(rig.report().high_voltage);

    // KUnit checks how soon, which a busy host would blur here.
    rig.set("refresh_mode", "partial");
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1), Format::R1));
    EXPECT_TRUE(eventually([&] { return !rig.report().high_voltage; }));
    EXPECT_FALSE(rig.report().asleep);
}

TEST_P(Power, TheSupplyComesFirstAndGoesLastAndPartialRefreshSurvivesIt) {
    Rig rig(GetParam() + ",supply");
    EXPECT_EQ(rig.take_report().sleep, "off");
    rig.show(rig.picture(0), Format::R1);
    const Report start = rig.report();
    EXPECT_EQ(start.trace.at(0).event, "supply-on");
    EXPECT_GE(start.trace.at(1).ms - start.trace.at(0).ms, 10) << start.events();

    rig.show(rig.picture(1), Format::R1);
    rig.sleep();
    ASSERT_TRUE(eventually([&] { return rig.report().sleep == "off"; }));
    const Report end = rig.report();
    EXPECT_TRUE(
        contains(end.events(), "refresh-end high-voltage-off sleep reset-asserted supply-off"));
    EXPECT_GE(end.last("supply-off") - end.last("sleep"), 1900);

    EXPECT_TRUE(draws_by("partial", rig, rig.picture(2), Format::R1));
}

INSTANTIATE_TEST_SUITE_P(, Power, testing::Values("waa0290a2aaa8nxxx000", "gdeq0583t31"),
                         case_name);

TEST(DeepSleep, FollowsTheAutosuspendDelayAndKeepsRamWhereTheChipCan) {
    const std::pair<const char*, const char*> depths[] = {
        {"gdey0213b74", "ram-kept"}, {"gdey0154d67", "ram-kept"}, {"gdey042t81", "ram-kept"},
        {"gdeq0426t82", "ram-lost"}, {"gdeq0583t31", "ram-lost"},
    };
    for (const auto& [panel, depth] : depths) {
        SCOPED_TRACE(panel);
        Rig rig(panel);
        rig.show(rig.picture(), Format::R1);
        rig.set("autosuspend_delay_ms", "300");
        ASSERT_TRUE(eventually([&] { return rig.get("state") == "asleep"; }));
        const Report report = rig.report();
        EXPECT_EQ(report.sleep, depth);
        EXPECT_GE(report.last("sleep") - report.last("refresh-end"), 300);

        // Moving reset would wake it again.
        rig.detach();
        EXPECT_TRUE(rig.report().events().ends_with(" sleep")) << rig.report().events();
    }
}

TEST(DeepSleep, ComesByItselfToAPanelThatIsNeverDrawnOn) {
    Rig rig("gdey0213b74,picture=noise");
    const sim::Picture before = rig.sim().glass();
    rig.set("autosuspend_delay_ms", "100");
    EXPECT_TRUE(eventually([&] { return rig.report().asleep; }));
    EXPECT_EQ(rig.sim().glass(), before);
}

TEST(DeepSleep, IsSurvivedByAModuleWhoseResetLineCutsItsSupply) {
    for (const std::string pulse : {"", ",reset-assert-us=10000"}) {
        Rig rig("waa0290a2aaa8nxxx000,reset-cuts-supply" + pulse);
        rig.show(rig.picture(0));
        rig.show(rig.picture(1));
        rig.sleep();
        EXPECT_TRUE(draws_by("partial", rig, rig.picture(2))) << pulse;
    }
}

TEST(DeepSleep, IsNotTrustedOnceThePowerHasDipped) {
    Rig rig("waa0290a2aaa8nxxx000");
    rig.show(rig.picture(0));
    rig.show(rig.picture(1));
    rig.sleep();
    rig.sim().fault("brown-out");
    ASSERT_TRUE(eventually([&] {
        const Report report = rig.report();
        return report.sleep == "awake" && !report.busy;
    }));
    EXPECT_TRUE(draws(rig, rig.picture(2)));
}

}  // namespace
}  // namespace epaper::e2e
