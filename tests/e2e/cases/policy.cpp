// SPDX-License-Identifier: GPL-2.0-only
// Which refresh the driver chooses, and when.
#include "support/testing.h"

namespace epaper::e2e {
namespace {

constexpr const char* kWinstar = "waa0290a2aaa8nxxx000";

/// The same picture but for a few pixels, which differ for each `step`.
Frame edited(const Rig& rig, int step) {
    return inverted(rig.picture(), {10 + step, 100, 3, 3});
}

Strings panels_with_quick_modes() {
    Strings names;
    for (const Panel& panel : panels())
        if (!info(panel.controller).framed && !panel.full.from_file &&
            (panel.fast.support != Support::none || panel.partial.support != Support::none))
            names.emplace_back(panel.name);
    return names;
}

using QuickModes = PanelTest;

// Each panel keeps its fast waveform under a temperature of its own.
TEST_P(QuickModes, WorkAndLeaveTheSensorToTheNextFullRefresh) {
    Rig rig(GetParam() + ",temperature=21,speed=1000");
    Frame frame = test_picture(rig.size());
    rig.show(frame, Format::R1);
    for (const Mode mode : {Mode::fast, Mode::partial, Mode::full}) {
        const std::string name(to_string(mode));
        if (rig.panel().waveform(mode).support == Support::none) {
            EXPECT_EQ(rig.try_set("refresh_mode", name), EOPNOTSUPP);
            continue;
        }
        rig.set("refresh_mode", name);
        frame = inverted(frame, {rig.size().width - 50, rig.size().height - 40, 33, 21});
        EXPECT_TRUE(draws_by(name, rig, frame, Format::R1));
        EXPECT_EQ(rig.get("last_refresh"), name);
    }
    const Report::Refresh full = rig.report().refreshes.at(0);
    EXPECT_EQ(full.temperature_source, "internal");
    EXPECT_EQ(full.temperature, 21);
}

INSTANTIATE_TEST_SUITE_P(, QuickModes, testing::ValuesIn(panels_with_quick_modes()), case_name);

using FullByDefault = PanelTest;

TEST_P(FullByDefault, WhereNothingMoreIsProven) {
    Rig rig(GetParam());
    rig.set("extra_modes", "none");
    rig.show(edited(rig, 0), Format::R1);
    EXPECT_TRUE(draws_by("full", rig, edited(rig, 1), Format::R1));
}

INSTANTIATE_TEST_SUITE_P(, FullByDefault,
                         testing::Values("mde0213b1s-bw", "gdem075t41wt", "gdey075t7",
                                         "gdeq0583t31"),
                         case_name);

TEST(Policy, ThreeColourGlassRefreshesFullyAndRefusesPartial) {
    Rig rig("gdey0213z98");
    rig.show(edited(rig, 0));
    EXPECT_TRUE(draws_by("full", rig, edited(rig, 1)));
    EXPECT_EQ(rig.try_set("refresh_mode", "partial"), EOPNOTSUPP);
    EXPECT_EQ(rig.try_set("next_refresh_mode", "partial"), EOPNOTSUPP);
    EXPECT_EQ(rig.try_set("next_refresh_mode", "partial-always"), EOPNOTSUPP);
    EXPECT_EQ(rig.get("refresh_mode"), "auto");
    EXPECT_EQ(rig.get("next_refresh_mode"), "none");
}

TEST(Policy, TheFirstRefreshIsFullEvenIfWhiteOrAskedOtherwise) {
    Rig rig(std::string(kWinstar) + ",picture=noise");
    rig.set("refresh_mode", "partial");
    EXPECT_TRUE(draws_by("full", rig, Frame(rig.size(), Ink::White)));
}

TEST(Policy, AutoIsPartialUpToAQuarterOfThePixelsAndThenFast) {
    Rig rig(kWinstar);
    const auto [w, h] = rig.size();
    const Frame picture = rig.picture();
    const Frame quarter = inverted(picture, {0, 0, w, h / 4});
    rig.show(picture);
    EXPECT_TRUE(draws_by("partial", rig, quarter));
    EXPECT_TRUE(draws_by("fast", rig, inverted(picture, {0, h - 1, 1, 1})));
}

TEST(Policy, ALargeChangeIsFullWhereThereIsNoFast) {
    Rig rig("gdem0213b74");
    rig.show(rig.picture());
    EXPECT_TRUE(draws_by("full", rig, inverted(rig.picture())));
}

TEST(Policy, AnUnchangedFrameSendsNothingAndWakesNothing) {
    Rig rig(kWinstar);
    rig.show(rig.picture());
    rig.sleep();
    rig.take_report();
    rig.show(rig.picture());
    rig.show(rig.picture(), Format::R1);
    EXPECT_EQ(rig.report().transfers, 0);
    EXPECT_EQ(rig.report().events(), "");
    EXPECT_EQ(rig.get("state"), "asleep");
    EXPECT_EQ(rig.number("refresh_count"), 1);
}

TEST(Policy, AFullRefreshFollowsFiveQuickOnesWhoeverDrawsAndDespiteSleep) {
    Rig rig(kWinstar);
    for (int step = 0; step < 14; ++step) {
        rig.set("next_refresh_mode", step == 2 ? "fast" : "none");
        EXPECT_TRUE(draws(rig, edited(rig, step)));
        if (step == 3)
            rig.close();
        if (step == 9)
            rig.sleep();
    }
    EXPECT_EQ(rig.report().kinds(),
              "full partial fast partial partial partial "
              "full partial partial partial partial partial full partial");
}

TEST(Policy, TheCountBeforeAFullRefreshIsASetting) {
    Rig rig(kWinstar);
    rig.set("refresh_mode", "partial");
    for (int step = 0; step < 7; ++step) {
        rig.set("full_refresh_after", step < 5 ? "2" : "0");
        rig.show(edited(rig, step));
    }
    EXPECT_EQ(rig.report().kinds(), "full partial partial full partial full full");
}

TEST(Policy, TheNextModeAppliesToOneFrame) {
    Rig rig(kWinstar);
    rig.show(edited(rig, 0));
    rig.set("next_refresh_mode", "fast");
    EXPECT_TRUE(draws_by("fast", rig, edited(rig, 1)));
    EXPECT_EQ(rig.get("next_refresh_mode"), "none");
    EXPECT_TRUE(draws_by("partial", rig, edited(rig, 2)));
    rig.set("next_refresh_mode", "full");
    EXPECT_TRUE(draws_by("full", rig, edited(rig, 2)));
}

TEST(Policy, AnOptionalModeIsUsedOnceItIsAnExtraOneOrIsAlwaysAskedFor) {
    Rig rig("depg0150bn");
    rig.show(edited(rig, 0));
    EXPECT_TRUE(draws_by("full", rig, edited(rig, 1)));
    EXPECT_EQ(rig.try_set("extra_modes", "partial fast"), EOPNOTSUPP);
    rig.set("extra_modes", " partial\n");
    EXPECT_EQ(rig.get("extra_modes"), "partial");
    EXPECT_TRUE(draws_by("partial", rig, edited(rig, 2)));
    rig.set("extra_modes", "\n");
    EXPECT_TRUE(draws_by("full", rig, edited(rig, 3)));

    rig.set("full_refresh_after", "0");
    EXPECT_EQ(rig.try_set("refresh_mode", "partial-always"), EINVAL);
    rig.set("next_refresh_mode", "partial-always");
    EXPECT_TRUE(draws_by("partial", rig, edited(rig, 4)));
    EXPECT_TRUE(draws_by("full", rig, edited(rig, 5)));
}

TEST(Policy, AFullRefreshThatIsOwedComesByItselfInAPause) {
    Rig rig(kWinstar);
    rig.set("full_refresh_after", "1");
    rig.set("full_refresh_pause_ms", "3600000");
    for (int step = 0; step < 4; ++step)
        rig.show(edited(rig, step));
    rig.set("full_refresh_pause_ms", "300");
    EXPECT_TRUE(eventually([&] { return rig.number("refresh_count") == 5; }));
    EXPECT_EQ(rig.report().kinds(), "full partial partial partial full");
    EXPECT_TRUE(shows(rig, edited(rig, 3)));
}

TEST(Policy, ABlinkingCursorIsDrawnAFewTimesAndThenOnlyAsItEnds) {
    Rig rig(kWinstar);
    rig.set("full_refresh_after", "1000");
    const std::array frames{rig.picture(), edited(rig, 0)};
    rig.show(frames[0], Format::R1);
    for (int blink = 1; blink <= 21; ++blink) {
        rig.commit(frames[blink % 2], Format::R1);
        std::this_thread::sleep_for(60ms);
    }
    rig.wait();
    EXPECT_LE(rig.number("refresh_count"), 1 + 5);
    EXPECT_TRUE(shows(rig, frames[1]));
}

TEST(Policy, RefreshNowRedrawsThePictureButNeverWipesAnUnknownOne) {
    Rig rig(std::string(kWinstar) + ",picture=noise");
    EXPECT_EQ(rig.try_set("refresh", "full"), ENODATA);
    rig.show(rig.picture());
    rig.close();
    rig.set("min_interval_ms", "3600000");
    rig.set("refresh", "full");
    rig.wait();
    EXPECT_EQ(rig.report().kinds(), "full full");
    EXPECT_TRUE(shows(rig, rig.picture()));
}

TEST(Policy, AHundredCommitsDuringARefreshCauseOneMoreWithTheNewest) {
    Rig rig("gdem029c90");
    Frame frame = rig.picture();
    rig.keep_busy(frame);
    for (int step = 0; step < 100; ++step) {
        const Rect area{step, 2 * step, 5, 3};
        frame = inverted(frame, area);
        rig.commit(frame, Format::Xrgb8888, std::array{area});
    }
    rig.end_busy();
    rig.wait();
    EXPECT_EQ(rig.counter("commits"), 101);
    EXPECT_EQ(rig.report().kinds(), "full full");
    EXPECT_TRUE(shows(rig, frame));
}

TEST(Policy, AChangeThatIsUndoneDuringARefreshCausesNone) {
    Rig rig("gdem029c90");
    rig.keep_busy(rig.picture(1));
    rig.commit(rig.picture(2));
    rig.commit(rig.picture(1));
    rig.end_busy();
    rig.wait();
    EXPECT_EQ(rig.report().kinds(), "full");
}

TEST(Policy, AnUntouchedPictureIsRefreshedFullyEvenFromSleep) {
    Rig rig(kWinstar);
    rig.show(rig.picture());
    rig.close();
    rig.set("autosuspend_delay_ms", "0");
    rig.set("idle_refresh_s", "1");
    ASSERT_TRUE(eventually([&] { return rig.number("refresh_count") >= 3; }));
    rig.set("idle_refresh_s", "0");
    rig.wait();

    const Report report = rig.take_report();
    EXPECT_TRUE(report.kinds().starts_with("full full full")) << report.kinds();
    EXPECT_GE(report.refreshes.at(2).start_ms - report.refreshes.at(1).start_ms, 1000);
    std::this_thread::sleep_for(1200ms);
    EXPECT_EQ(rig.report().kinds(), "");
    EXPECT_TRUE(shows(rig, rig.picture()));
}

TEST(Policy, TheDailyRefreshLeavesAnUnknownPictureAlone) {
    Rig rig(std::string(kWinstar) + ",picture=noise");
    rig.set("idle_refresh_s", "1");
    std::this_thread::sleep_for(1200ms);
    EXPECT_EQ(rig.report().kinds(), "");
}

TEST(Policy, FramesWaitOutTheMinimumIntervalAndMerge) {
    Rig rig(kWinstar);
    rig.set("min_interval_ms", "3600000");
    rig.show(edited(rig, 0));
    const double ended = rig.report().last("refresh-end");
    for (int step = 1; step <= 3; ++step)
        rig.commit(edited(rig, step));
    EXPECT_EQ(rig.get("state"), "refreshing");

    rig.set("min_interval_ms", "800");
    rig.wait();
    const Report report = rig.report();
    EXPECT_EQ(report.kinds(), "full partial");
    EXPECT_GE(report.last("refresh-start") - ended, 800);
    EXPECT_TRUE(shows(rig, edited(rig, 3)));
}

}  // namespace
}  // namespace epaper::e2e
