// SPDX-License-Identifier: GPL-2.0-only
// The panels that are driven from their sellers' lists: colour glass and the small UltraChip parts.
#include "faults_support.h"

namespace epaper::e2e {
namespace {

/// The smallest of each kind of controller.
const Strings kKinds{"epd1in64g", "epd2in13bc", "epd4in01f", "epd3in6e"};

void expect_safe(const Rig& rig) {
    const Report report = rig.report();
    EXPECT_FALSE(report.high_voltage);
    EXPECT_TRUE(report.asleep || report.sleep == "off") << report.events();
}

TEST(Colour, EachPictureEndsInDeepSleepAndAnUnchangedOneSendsNothing) {
    on_panels(kKinds, [](Rig& rig) {
        rig.set("autosuspend_delay_ms", "-1");
        EXPECT_TRUE(draws_by("full", rig, rig.picture()));
        EXPECT_EQ(rig.get("state"), "asleep");
        expect_safe(rig);
        EXPECT_EQ(rig.counter("busy_wakeups"), 0);

        rig.take_report();
        EXPECT_TRUE(draws(rig, rig.picture()));
        EXPECT_EQ(rig.report().bytes, 0);
        EXPECT_EQ(rig.try_set("refresh_mode", "partial"), EOPNOTSUPP);
    });
}

TEST(Colour, InksArriveExactlyWhenTurnedAndThroughTheDither) {
    on_panels({"epd2in13g,rotation=90", "epd1in54c,rotation=180", "epd4in01f,rotation=270",
               "inky-25,rotation=90"},
              [](Rig& rig) {
                  rig.set("dither", "ordered");
                  EXPECT_TRUE(draws(rig, rig.picture()));
              });
}

TEST(Colour, TheBorderTakesEachInk) {
    const auto takes_each = [](Rig& rig) {
        rig.show(rig.picture());
        for (const Ink ink : rig.palette().list()) {
            rig.set("border", std::string(to_string(ink)));
            rig.wait();
            EXPECT_EQ(rig.report().refreshes.back().border, to_string(ink));
        }
        rig.set("border", "floating");
        rig.wait();
        EXPECT_EQ(rig.report().refreshes.back().border, "untouched");
    };
    on_panels({"epd1in64g,speed=1000", "epd2in13bc-yellow,speed=1000", "epd4in01f,speed=1000",
               "epd3in52b,speed=1000"},
              takes_each);
    on_panels({"epd1in02,speed=1000", "epd2in7,speed=1000", "epd2in7b,speed=1000",
               "epd2in13b-v3,speed=1000"},
              takes_each);
    EXPECT_EQ(Rig("epd1in54c").try_set("border", "red"), EOPNOTSUPP);
    EXPECT_EQ(Rig("epd2in13g-v2").try_set("border", "black"), EOPNOTSUPP);
}

TEST(Colour, BusyMayRestActiveAfterPowerOff) {
    on_panels({"epd4in01f,busy-after-off=low", "epd1in64g,busy-after-off=low"}, [](Rig& rig) {
        EXPECT_TRUE(draws(rig, rig.picture(0)));
        EXPECT_TRUE(draws(rig, rig.picture(1)));
        expect_safe(rig);
        EXPECT_EQ(rig.counter("errors"), 0);
    });
}

TEST(Colour, TwoChipsNeedBothSelectsAndLetGoOfThemAfterAnError) {
    {
        Rig lacking("inky-21,omit=chip-select-gpios");
        EXPECT_FALSE(lacking.bound());
        EXPECT_TRUE(contains(lacking.log().text(), "chip-select-gpios"));
    }
    Rig rig("inky-21,speed=1000,supply");
    Rig neighbour("epd2in9-des");
    rig.sim().fault("spi-error,nth=100");
    rig.commit(rig.picture());
    // It shares the bus, so the pair must neither keep that locked nor hear its traffic.
    EXPECT_TRUE(draws(neighbour, neighbour.picture()));
    ASSERT_TRUE(eventually([&] { return rig.number("refresh_count") == 1; }));
    EXPECT_EQ(rig.counter("errors"), 1);
    EXPECT_TRUE(shows(rig, rig.picture()));
}

TEST(Colour, AFastRefreshIsOnlyOnRequest) {
    Rig rig("epd1in54g,speed=1000");
    EXPECT_TRUE(draws_by("full", rig, rig.picture(0)));
    EXPECT_TRUE(draws_by("full", rig, rig.picture(1)));
    rig.set("next_refresh_mode", "fast");
    EXPECT_TRUE(draws_by("fast", rig, rig.picture(2)));
    EXPECT_TRUE(draws_by("full", rig, rig.picture(3)));
    expect_safe(rig);
}

TEST(FaultsAtLength, AnErrorBetweenTwoChipsPicturesLeavesNeitherHalfWrong) {
    // Each half takes 7 transfers on the first, and 20 on the second.
    for (const char* panel : {"epd5in79g", "epd10in85g"}) {
        Rig rig(std::string(panel) + ",speed=1000");
        rig.sim().fault(rig.size().width == 792 ? "spi-error,nth=38" : "spi-error,nth=62");
        rig.commit(rig.picture());
        ASSERT_TRUE(eventually([&] { return rig.number("refresh_count") == 1; })) << panel;
        EXPECT_EQ(rig.counter("errors"), 1);
        EXPECT_EQ(rig.report().kinds(), "full");
        EXPECT_TRUE(shows(rig, rig.picture()));
        expect_safe(rig);
    }
}

TEST(Faults, OfListedPanelsAreReportedAndMended) {
    const std::pair<const char*, const char*> faults[] = {
        {"spi-error", "SPI transfer failed"},
        {"no-panel", "power-on: the panel did not respond"},
        {"busy-absent", "power-on: the panel did not respond"},
        {"busy-stuck", "reset: BUSY is stuck"},
        {"busy-inverted", "reset: BUSY is stuck"},
        {"supply-fail", "reset: BUSY is stuck"},
    };
    on_panels(kKinds, [&](Rig& rig) {
        unsigned seed = 0;
        for (const auto& [fault, error] : faults) {
            SCOPED_TRACE(fault);
            rig.sim().fault(fault);
            rig.commit(rig.picture(++seed));
            ASSERT_EQ(rig.wait(), "error");
            postpone_frames(rig);
            EXPECT_TRUE(contains(rig.get("last_error"), error));
            EXPECT_TRUE(eventually([&] { return !rig.report().high_voltage; }));
            rig.sim().fault("none");
            allow_frames(rig);
            ASSERT_TRUE(recovers(rig));
            EXPECT_TRUE(shows(rig, rig.picture(seed)));
            expect_safe(rig);
        }
    });
}

TEST(Lifetime, SuspendAndUnbindLetAListedPanelFinish) {
    const Rigs rigs = attach_all({"epd1in64g", "epd2in13bc,supply"});
    for (const unsigned round : {0, 1}) {
        in_parallel(rigs, [&](Rig& rig, std::size_t) {
            start_slow_refresh(rig, rig.picture(2 * round));
            rig.commit(rig.picture(2 * round + 1));
            if (round == 1)
                unbind(rig);
        });
        if (round == 0)
            suspend_and_resume();
        for (const auto& rig : rigs) {
            EXPECT_TRUE(shows(*rig, rig->picture(2 * round + 1)));
            expect_safe(*rig);
        }
    }
}

}  // namespace
}  // namespace epaper::e2e
