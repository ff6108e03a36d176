// SPDX-License-Identifier: GPL-2.0-only
// The costs that do not depend on the machine.
#include <limits>

#include "support/costs.h"
#include "support/everyday.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

TEST(Traffic, MeetsItsTargets) {
    for (const ByteTarget& target : kByteTargets) {
        const Cost cost = measure(target);
        EXPECT_LE(cost.bytes, target.bytes) << target.name;
        if (target.small_change) {
            EXPECT_LT(cost.fixed_delay_us, kFixedDelayLimitUs) << target.name;
        }
    }
}

constexpr int kTicks = 7;
constexpr const char* kTickKinds = "partial partial partial partial partial full partial";
constexpr std::array<std::size_t, 4> kSmallTicks{2, 3, 4, 6};

TEST(Traffic, OfAClockIsSmallFromItsThirdTickAndEndsInDeepSleep) {
    std::deque<Rig> rigs;
    for (const char* panel : kClockPanels)
        rigs.emplace_back(panel);
    // Deep sleep is due after 5 s, and runtime PM's timer may be late by a quarter.
    const auto refreshes =
        tick(rigs, clock_fields, kTicks, [] { std::this_thread::sleep_for(6500ms); });

    for (const Rig& rig : rigs)
        ASSERT_EQ(rig.report().kinds(), kTickKinds) << rig.panel().name;
    // The first panel sleeps between ticks, so its bytes are left to the next test.
    for (std::size_t i = 1; i < rigs.size(); ++i) {
        for (const std::size_t n : kSmallTicks)
            EXPECT_LE(refreshes[i][n].bytes, kClockTickLimit) << kClockPanels[i] << " #" << n + 1;
    }

    EXPECT_TRUE(eventually([&] { return !rigs[1].report().high_voltage; }));
    rigs[1].set("autosuspend_delay_ms", "10");
    EXPECT_TRUE(eventually([&] { return rigs[1].report().asleep; }, 5s)) << "the user's delay";
    for (const Rig& rig : rigs)
        EXPECT_TRUE(eventually([&] { return rig.report().asleep; })) << rig.panel().name;
}

// A busy host can stop the guest during or just beside the pulse that wakes the controller. The
// driver then rightly sends both planes again, so each tick counts at its cheapest of several runs.
TEST(Traffic, OfAClockIsSmallWhenTheControllerSleepsBetweenTicks) {
    std::array<long, kSmallTicks.size()> least{};
    least.fill(std::numeric_limits<long>::max());
    const auto run = [&] {
        std::deque<Rig> rigs;
        const Rig& rig = rigs.emplace_back(kClockPanels[0]);
        const auto refreshes = tick(rigs, clock_fields, kTicks, [&] { rig.sleep(); }).at(0);
        EXPECT_EQ(rig.report().kinds(), kTickKinds);
        for (std::size_t i = 0; i < least.size(); ++i)
            least[i] = std::min(least[i], refreshes.at(kSmallTicks[i]).bytes);
        return std::ranges::max(least) <= kClockTickLimit;
    };
    EXPECT_TRUE(eventually(run, 4 * kPatience)) << "bytes: " << testing::PrintToString(least);
}

TEST(Memory, IsAtMostEightPlanes) {
    for (const char* panel : {"gdey0213b74", "gdey0213z98", "gdeh0154z90", "kd027qvfsn008",
                              "gdey0213z98,wires=3,words=9", "gdey075t7,wires=3", "gdem133z91"})
        EXPECT_LE(memory_in_planes(Rig(panel)), kPlaneLimit) << panel;
}

}  // namespace
}  // namespace epaper::e2e
