// SPDX-License-Identifier: GPL-2.0-only
// The costs that do not depend on the machine.
#include "support/costs.h"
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

TEST(Memory, IsAtMostEightPlanes) {
    for (const char* panel : {"gdey0213b74", "gdey0213z98", "gdeh0154z90", "kd027qvfsn008",
                              "gdey0213z98,wires=3,words=9", "gdey075t7,wires=3", "gdem133z91"})
        EXPECT_LE(memory_in_planes(Rig(panel)), kPlaneLimit) << panel;
}

}  // namespace
}  // namespace epaper::e2e
