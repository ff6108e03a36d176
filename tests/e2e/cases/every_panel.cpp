// SPDX-License-Identifier: GPL-2.0-only
// What is too slow to ask of every panel in every run: noise in each mode, and each kind of fault.
#include <cstdlib>

#include "faults_support.h"

namespace epaper::e2e {
namespace {

/// Shards of this suite run side by side, each on its own chip select.
std::string on_own_select(const std::string& description) {
    const char* shard = std::getenv("GTEST_SHARD_INDEX");
    return description + ",speed=1000,cs=" + (shard ? shard : "0");
}

using EveryPanel = PanelTest;

TEST_P(EveryPanel, ShowsNoiseInEachMode) {
    Rig rig(on_own_select(GetParam() + ",picture=noise"));
    rig.set("autosuspend_delay_ms", "-1");
    std::mt19937 random(1);
    const auto [width, height] = rig.size();
    const auto noise = [&](Inks inks) {
        Frame frame(rig.size(), Ink::White);
        scribble(frame, {0, 0, rig.size().width, rig.size().height}, inks, random);
        return frame;
    };
    const auto has = [&](Mode mode) { return rig.panel().waveform(mode).support != Support::none; };

    EXPECT_TRUE(draws_by("full", rig, noise(rig.palette())));
    if (has(Mode::partial)) {
        // Any colours stay in the upper half, since partial refresh has none.
        const Rect lower{0, height / 2, width, height - height / 2};
        Frame frame = noise(rig.palette());
        for (const char* kind : {"full", "partial", "partial"}) {
            scribble(frame, lower, inks::black_white, random);
            rig.set("refresh_mode", kind);
            EXPECT_TRUE(draws_by(kind, rig, frame));
        }
    }
    if (has(Mode::fast)) {
        rig.set("refresh_mode", "fast");
        EXPECT_TRUE(draws_by("fast", rig, noise(rig.palette())));
    }
    if (has(Mode::grey)) {
        // On an IT8951, grey over the whole glass is the full refresh.
        const bool framed = info(rig.panel().controller).framed;
        rig.set("refresh_mode", "auto");
        EXPECT_TRUE(draws_by(framed ? "full" : "grey", rig, noise(inks::four_greys), Format::R2));
    }
}

TEST_P(EveryPanel, RecoversFromEachKindOfFault) {
    Rig rig(on_own_select(GetParam() + ",planes=swap"));
    rig.set("autosuspend_delay_ms", "-1");
    rig.show(rig.picture());
    unsigned seed = 0;
    for (const char* fault : {"spi-error,nth=2", "spi-error,nth=9", "brown-out", "busy-stuck"}) {
        SCOPED_TRACE(fault);
        const Frame frame = rig.picture(++seed);
        rig.sim().fault(fault);
        rig.commit(frame);
        rig.wait();
        rig.sim().fault("none");
        rig.set("refresh", "full");
        ASSERT_TRUE(recovers(rig)) << rig.get("last_error");
        EXPECT_TRUE(shows(rig, frame));
        EXPECT_TRUE(draws(rig, rig.picture(++seed)));
    }
    EXPECT_GE(rig.counter("errors"), 2);
}

INSTANTIATE_TEST_SUITE_P(, EveryPanel, testing::ValuesIn(panel_names()), case_name);

}  // namespace
}  // namespace epaper::e2e
