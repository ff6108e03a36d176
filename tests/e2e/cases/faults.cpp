// SPDX-License-Identifier: GPL-2.0-only
// What the driver does about a panel, a cable or a supply that misbehaves.
#include "common/error.h"
#include "device/sysfs.h"
#include "faults_support.h"

namespace epaper::e2e {
namespace {

const std::string kStuck = "BUSY is stuck active";
const std::string kSilent = "the panel did not respond";
const std::string kRestarted = "the controller restarted or BUSY is active unasked";
const std::string kGlitched = "BUSY glitched";

/// What the fault meets.
enum class When : std::uint8_t {
    first_frame,
    partial,  ///< straight after another, so that the high voltage is on
    full,
    waking,
    idle,  ///< no frame follows: the driver must notice by itself
};

struct Failure {
    std::string panel;
    std::string fault;
    When when;
    /// `last_error` must begin with one of these.
    Strings errors;
    /// Set once the fault is in place, for faults that need a refresh of some length.
    std::string speed = "100";
};

void prepare(Rig& rig, When when) {
    if (when == When::first_frame)
        return;
    rig.show(rig.picture(0));
    if (when == When::partial)
        rig.show(rig.picture(1));
    else if (when == When::full)
        rig.set("next_refresh_mode", "full");
    else if (when == When::waking)
        rig.sleep();
}

void expect_reported(Rig& rig, const Strings& errors) {
    const std::string error = rig.get("last_error");
    const auto begins = [&](const std::string& start) { return error.starts_with(start); };
    EXPECT_TRUE(std::ranges::any_of(errors, begins)) << error;
    EXPECT_TRUE(contains(error, "; check the "));
    EXPECT_EQ(fault_lines(rig), Strings{error});
}

/// With no BUSY to go by, only the clock says when the ink has stopped moving.
void expect_refresh_left_alone(const Report& report) {
    if (report.refreshes.empty())
        return;
    const Report::Refresh& refresh = report.refreshes.front();
    EXPECT_TRUE(refresh.completed);
    for (const auto& [event, ms] : report.trace) {
        if (event == "reset-asserted" && ms > refresh.start_ms) {
            EXPECT_GE(ms - refresh.start_ms, refresh.nominal_ms);
        }
    }
}

void expect_failure_then_recovery(Rig& rig, const Failure& failure) {
    SCOPED_TRACE(failure.fault);
    const Frame lost = rig.picture(2);
    prepare(rig, failure.when);
    rig.take_report();

    rig.sim().set("speed=" + failure.speed);
    if (failure.when == When::idle)
        postpone_frames(rig);
    rig.sim().fault(failure.fault);
    if (failure.when == When::idle) {
        ASSERT_TRUE(eventually([&] { return rig.get("state") == "error"; }));
    } else {
        rig.commit(lost);
        // A long dip passes for the end of the refresh, until the controller restarts.
        if (failure.fault.starts_with("brown-out"))
            eventually([&] { return rig.get("state") == "error"; });
        ASSERT_EQ(rig.wait(), "error");
        postpone_frames(rig);
    }
    expect_reported(rig, failure.errors);

    EXPECT_TRUE(eventually([&] {
        const Report report = rig.report();
        return !report.high_voltage && !report.busy;
    }));
    const long refreshes = rig.number("refresh_count");
    const Frame newest = rig.picture(3);
    rig.commit(lost);
    rig.commit(newest);
    const Report faulty = rig.report();
    rig.sim().fault("none");
    rig.sim().set("speed=100");
    allow_frames(rig);

    ASSERT_EQ(rig.wait(), "idle") << rig.get("last_error");
    EXPECT_TRUE(shows(rig, newest));
    EXPECT_EQ(rig.get("last_error"), "");
    EXPECT_EQ(rig.number("refresh_count"), refreshes + 1);
    const Report report = rig.report();
    EXPECT_EQ(report.refreshes.back().kind, "full");
    EXPECT_FALSE(report.high_voltage);
    if (failure.fault == "busy-absent" && !faulty.refreshes.empty())
        expect_refresh_left_alone(report);

    EXPECT_TRUE(draws(rig, rig.picture(4)));
    EXPECT_EQ(rig.get("last_refresh"), "partial");
    EXPECT_EQ(fault_lines(rig).size(), 1U);
}

void expect_failures(const std::vector<Failure>& failures) {
    Strings panels;
    for (const Failure& failure : failures)
        panels.push_back(failure.panel);
    in_parallel(attach_all(panels), [&](Rig& rig, std::size_t index) {
        expect_failure_then_recovery(rig, failures[index]);
    });
}

TEST(Faults, BusyStuck) {
    const std::string uc8179 = tiny(kUltraChip);
    expect_failures({
        {kSolomon, "busy-stuck,at=refresh", When::partial, {"refresh: " + kStuck}, "1"},
        {uc8179, "busy-stuck,at=refresh", When::partial, {"refresh: " + kStuck}, "1"},
        {kSolomon, "busy-stuck", When::waking, {"reset: " + kStuck}},
        {uc8179, "busy-stuck", When::waking, {"reset: " + kStuck}},
    });
}

TEST(Faults, BusyAbsent) {
    const std::string uc8179 = tiny(kUltraChip);
    const Strings either{"refresh: " + kSilent, "power-on: " + kSilent};
    expect_failures({
        {kSolomon, "busy-absent", When::first_frame, {"refresh: " + kSilent}, "1"},
        {uc8179, "busy-absent", When::first_frame, {"power-on: " + kSilent}, "1"},
        {kSolomon, "busy-absent", When::partial, {"refresh: " + kSilent}, "1"},
        {kUltraChip, "busy-absent", When::partial, either, "1"},
    });
}

TEST(Faults, BusyInverted) {
    const std::string uc8179 = tiny(kUltraChip);
    const std::string polarity =
        "reset: " + kStuck + " after 3300 ms; check the cable, the supply and the polarity";
    expect_failures({
        {kSolomon, "busy-inverted", When::first_frame, {polarity}, "1"},
        {uc8179, "busy-inverted", When::first_frame, {polarity}, "1"},
        {kSolomon, "busy-inverted", When::idle, {"idle: " + kRestarted}},
        {uc8179, "busy-inverted", When::idle, {"idle: " + kRestarted}},
    });
}

TEST(Faults, BusyGlitches) {
    const std::string uc8179 = tiny(kUltraChip);
    expect_failures({
        {kSolomon, "busy-glitch,us=50", When::full, {"refresh: " + kGlitched}, "10"},
        {uc8179, "busy-glitch,us=50", When::full, {"refresh: " + kGlitched}, "10"},
        {kSolomon, "busy-glitch,us=2000", When::full, {"refresh: " + kGlitched}, "10"},
        {uc8179, "busy-glitch,us=2000", When::full, {"refresh: " + kGlitched}, "10"},
    });
}

TEST(Faults, NoiseOnBusyLongBeforeTheEndIsNoError) {
    on_panels({kSolomon + ",speed=1", tiny(kUltraChip) + ",speed=1"}, [](Rig& rig) {
        rig.sim().fault("busy-glitch,us=50");
        EXPECT_TRUE(draws_by("full", rig, rig.picture()));
        EXPECT_GE(rig.counter("busy_glitches"), 1);
        EXPECT_EQ(rig.counter("errors"), 0);
    });
}

TEST(Faults, NoPanelOrNoSupply) {
    const std::string uc8179 = tiny(kUltraChip);
    expect_failures({
        {kSolomon, "no-panel", When::first_frame, {"refresh: " + kSilent}},
        {uc8179, "no-panel", When::first_frame, {"power-on: " + kSilent}},
        {kSolomon, "supply-fail", When::waking, {"refresh: " + kSilent}},
        // Without a supply its BUSY is low, which for this controller is active.
        {uc8179, "supply-fail", When::waking, {"reset: " + kStuck}},
    });
}

TEST(Faults, RegulatorOrSpiHostFails) {
    const std::string uc8179 = tiny(kUltraChip);
    const std::string regulator = "supply: power-supply cannot be switched on";
    const Strings transfer{"load: SPI transfer failed", "power-off: SPI transfer failed"};
    expect_failures({
        {kSolomon + ",supply", "supply-fail", When::first_frame, {regulator}},
        {uc8179 + ",supply", "supply-fail", When::first_frame, {regulator}},
        {kSolomon, "spi-error", When::partial, transfer},
        {uc8179, "spi-error", When::partial, transfer},
    });
}

TEST(Faults, BrownOut) {
    const std::string uc8179 = tiny(kUltraChip);
    expect_failures({
        {kSolomon, "brown-out", When::idle, {"idle: " + kRestarted}},
        {uc8179, "brown-out", When::idle, {"idle: " + kRestarted}},
        {kSolomon,
         "brown-out,at=refresh",
         When::full,
         {"refresh: " + kGlitched, "idle: " + kRestarted},
         "3"},
    });
}

TEST(Faults, BrownOutInDeepSleepLosesNoPixel) {
    on_panels({kSolomon, tiny(kUltraChip)}, [](Rig& rig) {
        prepare(rig, When::waking);
        rig.sim().fault("brown-out");
        ASSERT_TRUE(eventually([&] {
            const Report report = rig.report();
            return report.sleep == "awake" && !report.busy;
        }));
        EXPECT_TRUE(draws(rig, rig.picture(1)));
        EXPECT_EQ(rig.report().kinds(), "full partial");
    });
}

void expect_unharmed(Rig& rig) {
    EXPECT_EQ(rig.counter("errors"), 0);
    EXPECT_EQ(fault_lines(rig), Strings());
}

TEST(Faults, LateBusyIsAwaited) {
    const std::string uc8179 = tiny(kUltraChip);
    on_panels({kSolomon, uc8179, kSolomon + ",irq=0", uc8179 + ",irq=0"}, [](Rig& rig) {
        rig.sim().fault("busy-late");
        EXPECT_TRUE(draws(rig, rig.picture(0)));
        EXPECT_TRUE(draws(rig, rig.picture(1)));
        rig.sleep();
        EXPECT_TRUE(draws(rig, rig.picture(2)));
        EXPECT_EQ(rig.report().kinds(), "full partial partial");
        expect_unharmed(rig);
    });
}

void expect_slow_panel_to_work(Rig& rig) {
    rig.sim().fault("busy-slow,factor=2");
    EXPECT_TRUE(draws(rig, rig.picture()));
    EXPECT_GE(rig.number("last_refresh_ms"), 2 * rig.panel().full.typical_ms);
    expect_unharmed(rig);
}

void expect_lost_interrupt_to_cost_only_time(Rig& rig) {
    rig.show(rig.picture(0));
    rig.sim().set("speed=1");
    rig.sim().fault("lost-irq");
    EXPECT_TRUE(draws(rig, rig.picture(1)));
    EXPECT_TRUE(draws(rig, rig.picture(2)));
    EXPECT_GT(rig.counter("lost_interrupts"), 0);

    // Once interrupts come again, polling stops.
    rig.sim().fault("none");
    rig.show(rig.picture(3));
    const long wakeups = rig.counter("busy_wakeups");
    EXPECT_TRUE(draws(rig, rig.picture(4)));
    EXPECT_LE(rig.counter("busy_wakeups"), wakeups + 2);
    expect_unharmed(rig);
}

TEST(Faults, SlowPanelAndLostInterruptSucceed) {
    const Rigs rigs =
        attach_all({kSolomon + ",speed=1", kUltraChip + ",speed=1", kSolomon, tiny(kUltraChip)});
    in_parallel(rigs, [](Rig& rig, std::size_t index) {
        index < 2 ? expect_slow_panel_to_work(rig) : expect_lost_interrupt_to_cost_only_time(rig);
    });
}

TEST(Faults, ShowExitsWithTheCause) {
    const Rigs rigs = attach_all({kSolomon, tiny(kUltraChip)});
    const std::vector<std::pair<std::string, std::string>> faults{{"no-panel", kSilent},
                                                                  {"busy-stuck", kStuck}};
    in_parallel(rigs, [&](Rig& rig, std::size_t index) {
        const auto& [fault, cause] = faults[index];
        rig.sim().fault(fault);
        const Outcome show =
            run("printf 'P5 1 1 255\\nA' | epaperctl show - -d " + rig.sim().device());
        postpone_frames(rig);
        EXPECT_EQ(show.status, static_cast<int>(Exit::PanelFault));
        EXPECT_TRUE(contains(show.err, cause));
        EXPECT_EQ(rig.report().refresh_count, 0);
    });
}

/// Checks the pauses before the first `count` retries, each of which begins with a reset.
void expect_back_off(Rig& rig, long count) {
    rig.sim().fault("spi-error");
    rig.commit(rig.picture());
    ASSERT_EQ(rig.wait(), "error");
    for (long retry = 1; retry <= count; ++retry)
        ASSERT_TRUE(eventually([&] { return rig.counter("errors") > retry; }));
    EXPECT_EQ(rig.get("state"), "error");

    // Each attempt resets the controller to wake it, and again once it has failed.
    std::vector<double> resets;
    for (const auto& [event, ms] : rig.report().trace)
        if (event == "reset-asserted")
            resets.push_back(ms);
    for (long retry = 1; retry <= count; ++retry)
        EXPECT_GE(resets.at(2 * retry) - resets.at(2 * retry - 2), 1000 << (retry - 1));
    EXPECT_EQ(fault_lines(rig).size(), 1U);
}

TEST(Faults, RetriesBackOffAndNeedNoClient) {
    on_panels({kSolomon, tiny(kUltraChip)}, [](Rig& rig) {
        expect_back_off(rig, 2);
        rig.close();
        rig.sim().fault("none");
        ASSERT_TRUE(recovers(rig));
        EXPECT_TRUE(shows(rig, rig.picture()));
        EXPECT_EQ(rig.report().kinds(), "full");
    });
}

TEST(Faults, ShowInTheStateWhileCommitsFlow) {
    Rig rig(tiny(kSolomon));
    rig.show(rig.picture());
    rig.sim().fault("spi-error");
    unsigned seed = 0;
    const auto animate = [&] {
        rig.commit(rig.picture(++seed));
        return rig.get("state");
    };
    ASSERT_TRUE(eventually([&] { return animate() == "error"; }));
    // The first two after a fault may be those of a program that waits for the glass.
    animate();
    animate();
    ASSERT_TRUE(eventually([&] { return animate() == "error"; }));
    for (int frame = 0; frame < 10; ++frame)
        EXPECT_EQ(animate(), "error");

    rig.sim().fault("none");
    ASSERT_TRUE(recovers(rig));
    EXPECT_TRUE(shows(rig, rig.picture(seed)));
}

TEST(FaultsAtLength, RetriesEndUntilANewFrameComes) {
    on_panels({kSolomon, tiny(kUltraChip)}, [](Rig& rig) {
        constexpr long kRetries = 5;
        expect_back_off(rig, kRetries);
        rig.sim().fault("none");
        std::this_thread::sleep_for(1s * (1 << kRetries) + 5s);
        EXPECT_EQ(rig.get("state"), "error");
        EXPECT_EQ(rig.counter("errors"), 1 + kRetries);
        EXPECT_TRUE(draws(rig, rig.picture(1)));
    });
}

TEST(Faults, FlappingPanelNeitherFloodsTheLogNorSilencesAnother) {
    const Rigs rigs = attach_all({tiny(kSolomon), tiny(kUltraChip)});
    Rig& flapping = *rigs[0];
    Rig& other = *rigs[1];
    other.card();
    flapping.show(flapping.picture());
    const auto start = Clock::now();
    for (int flap = 0; flap < 14; ++flap) {
        flapping.set("refresh", "full");
        ASSERT_EQ(flapping.wait(), "idle");
        flapping.sim().fault("spi-error,nth=1");
        flapping.set("refresh", "full");
        ASSERT_EQ(flapping.wait(), "error");
    }
    other.sim().fault("spi-error,nth=1");
    other.commit(other.picture());
    ASSERT_EQ(other.wait(), "error");

    // The kernel's usual limit is ten lines in five seconds.
    EXPECT_LE(std::ssize(fault_lines(flapping)), 10 * (1 + (Clock::now() - start) / 5s));
    EXPECT_EQ(fault_lines(other).size(), 1U);
}

TEST(Faults, SupplyHasSettledBeforeResetIsReleased) {
    on_panels({kSolomon + ",supply", tiny(kUltraChip) + ",supply"}, [](Rig& rig) {
        EXPECT_EQ(rig.report().sleep, "off");
        EXPECT_TRUE(draws(rig, rig.picture()));
        const Report report = rig.report();
        const double power_on_reset_ms = 10;
        const double pulse_ms = 10;
        EXPECT_GE(report.last("reset-released") - report.last("supply-on"),
                  power_on_reset_ms + pulse_ms);
    });
}

TEST(Faults, ShortResetPulseIsNotStretchedByLoad) {
    Rig rig(tiny(kSolomon) + ",reset-assert-us=2000");
    rig.show(rig.picture());
    rig.take_report();
    std::vector<std::jthread> load(2 * std::size_t{std::thread::hardware_concurrency()});
    for (std::jthread& thread : load) {
        thread = std::jthread([](const std::stop_token& stop) {
            while (!stop.stop_requested()) {
            }
        });
    }
    // A busy host stops the whole guest in most pulses, so only the shortest tells of the driver.
    long shortest = 0;
    eventually([&] {
        rig.set("refresh", "full");
        rig.wait();
        shortest = std::ranges::min(rig.report().reset_pulses_us);
        return shortest < 3000;
    });
    EXPECT_GE(shortest, 1900);
    EXPECT_LT(shortest, 3000);
}

using FaultsHostLimit = testing::TestWithParam<long>;

TEST_P(FaultsHostLimit, WholePlanesArriveOrNothingIsShown) {
    const std::string limit = ",limit=" + std::to_string(GetParam());
    on_panels({"gdeq0426t82" + limit, "gdey075t7" + limit}, [](Rig& rig) {
        const Frame first = rig.picture();
        EXPECT_TRUE(draws(rig, first, Format::R1));
        const Report report = rig.take_report();
        EXPECT_GE(report.refreshes.at(0).ram_bytes, 48000);
        EXPECT_LE(report.largest_transfer, GetParam());

        // The tenth transfer from the end of a refresh is still of pixels, on either controller.
        rig.sim().fault("spi-error,nth=" + std::to_string(report.transfers - 9));
        postpone_frames(rig);
        rig.commit(inverted(first), Format::R1);
        rig.set("refresh", "full");
        ASSERT_EQ(rig.wait(), "error");
        EXPECT_TRUE(contains(rig.get("last_error"), "load: SPI transfer failed"));
        EXPECT_EQ(rig.report().refresh_count, 0);
    });
}

INSTANTIATE_TEST_SUITE_P(, FaultsHostLimit, testing::Values(64, 4096, 65535),
                         testing::PrintToStringParamName());

TEST(Faults, StuckPanelsDoNotHoldUpOthersOnTheBus) {
    const Rigs rigs = attach_all({kSolomon, tiny(kUltraChip), tiny(kUltraChip), kSolomon});
    const std::span stuck = std::span(rigs).first(2);
    for (const auto& rig : stuck) {
        // A refresh that never ends, as far as this test will wait
        rig->sim().fault("busy-stuck,at=refresh");
        start_slow_refresh(*rig, rig->picture());
    }
    in_parallel(rigs, [&](Rig& rig, std::size_t index) {
        for (unsigned seed = 0; seed < 5 && index >= stuck.size(); ++seed)
            EXPECT_TRUE(draws(rig, rig.picture(seed)));
    });
    for (const auto& rig : stuck) {
        EXPECT_EQ(rig->get("state"), "refreshing");
        ASSERT_TRUE(eventually([&] { return rig->report().faults_struck > 0; }));
        rig->sim().fault("none");
        ASSERT_TRUE(recovers(*rig));
        EXPECT_TRUE(shows(*rig, rig->picture()));
    }
}

}  // namespace
}  // namespace epaper::e2e
