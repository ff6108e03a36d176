// SPDX-License-Identifier: GPL-2.0-only
// The costs that do not depend on the machine.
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

TEST(Traffic, OfAClockIsSmallFromItsThirdTickAndEndsInDeepSleep) {
    std::deque<Rig> rigs;
    for (const char* panel : kClockPanels)
        rigs.emplace_back(panel);
    // Longer than the driver's 5 s before deep sleep. The sixth tick is a full refresh.
    const auto refreshes = tick(rigs, clock_fields, 7, 6s);

    for (std::size_t i = 0; i < rigs.size(); ++i) {
        SCOPED_TRACE(kClockPanels[i]);
        ASSERT_EQ(rigs[i].report().kinds(), "partial partial partial partial partial full partial");
        const std::vector<long> pulses = rigs[i].report().reset_pulses_us;
        for (const std::size_t n : {2, 3, 4, 6}) {
            // The first panel sleeps between ticks. If a busy host stretches the pulse that wakes
            // it, the driver rightly sends both planes again.
            if (i == 0 && pulses.size() == 7 && pulses[n] > 3000)
                continue;
            EXPECT_LE(refreshes[i][n].bytes, kClockTickLimit) << "tick " << n + 1;
        }
    }

    EXPECT_TRUE(eventually([&] { return !rigs[1].report().high_voltage; }));
    rigs[1].set("autosuspend_delay_ms", "10");
    EXPECT_TRUE(eventually([&] { return rigs[1].report().asleep; }, 5s)) << "the user's delay";
    for (const Rig& rig : rigs)
        EXPECT_TRUE(eventually([&] { return rig.report().asleep; })) << rig.panel().name;
}

TEST(Memory, IsAtMostEightPlanes) {
    for (const char* panel : {"gdey0213b74", "gdey0213z98", "gdeh0154z90", "kd027qvfsn008",
                              "gdey0213z98,wires=3,words=9", "gdey075t7,wires=3", "gdem133z91"})
        EXPECT_LE(memory_in_planes(Rig(panel)), kPlaneLimit) << panel;
}

}  // namespace
}  // namespace epaper::e2e
