// SPDX-License-Identifier: GPL-2.0-only
// Refreshes that end too soon. The driver looks for them only where the ink moves in real time.
#include "faults_support.h"

namespace epaper::e2e {
namespace {

void expect_missing_mode_given_up(Rig& rig, const std::string& mode) {
    rig.show(rig.picture());
    rig.set("refresh_mode", mode);
    rig.sim().set("speed=1");
    rig.tolerate("missing-waveform");
    EXPECT_TRUE(draws(rig, inverted(rig.picture())));
    EXPECT_EQ(rig.get("last_refresh"), "full");

    rig.sim().set("speed=100");
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_EQ(rig.log().lines(rig.sim().device() + ": a " + mode + " refresh ended").size(), 1U);
    EXPECT_EQ(rig.counter("errors"), 0);
}

void expect_no_waveform_reported(Rig& rig) {
    rig.tolerate("missing-waveform");
    rig.commit(rig.picture());
    ASSERT_EQ(rig.wait(), "error");
    postpone_frames(rig);
    EXPECT_TRUE(contains(rig.get("last_error"), "too soon for the ink"));
    EXPECT_EQ(rig.number("refresh_count"), 0);

    rig.sim().set("temperature=20,speed=100");
    allow_frames(rig);
    EXPECT_TRUE(draws(rig, rig.picture()));
}

/// The glass must end right, unless the driver says that it has not.
void expect_cut_noticed(Rig& rig, const std::string& fault) {
    rig.sim().fault(fault + ",at=refresh");
    rig.commit(rig.picture());
    if (rig.wait() == "error") {
        postpone_frames(rig);
        rig.sim().fault("none");
        rig.sim().set("speed=100");
        allow_frames(rig);
        rig.show(rig.picture());
    }
    EXPECT_GE(rig.report().faults_struck, 1);
    EXPECT_TRUE(shows(rig, rig.picture()));
}

TEST(Faults, ARefreshThatEndsTooSoonIsNoSuccess) {
    const Rigs rigs =
        attach_all({"waa0290a2aaa8nxxx000,otp=full+partial", "waa0290a2aaa8nxxx000,otp=full+fast",
                    "gdeh0154d67,temperature=85,speed=1", "gdeh0154d67,speed=1"});
    in_parallel(rigs, [](Rig& rig, std::size_t index) {
        if (index < 2)
            expect_missing_mode_given_up(rig, index == 0 ? "fast" : "partial");
        else if (index == 2)
            expect_no_waveform_reported(rig);
        else
            expect_cut_noticed(rig, "no-panel");
    });
}

TEST(FaultsAtLength, AColourRefreshThatIsCutShortIsNoSuccess) {
    const Rigs rigs = attach_all(
        {"epd1in54g,speed=1", "epd1in54g,speed=1", "epd2in9-des,speed=1", "epd3in6e,speed=1"});
    in_parallel(rigs, [](Rig& rig, std::size_t index) {
        expect_cut_noticed(rig, index == 0 ? "no-panel" : "brown-out");
    });
}

}  // namespace
}  // namespace epaper::e2e
