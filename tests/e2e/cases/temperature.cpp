// SPDX-License-Identifier: GPL-2.0-only
// Where the temperature comes from, and what follows from it.
#include "support/testing.h"

namespace epaper::e2e {
namespace {

Report::Refresh full_refresh(Rig& rig) {
    rig.set("next_refresh_mode", "full");
    EXPECT_TRUE(draws_by("full", rig, rig.picture(), Format::R1));
    return rig.report().refreshes.at(0);
}

using TemperatureSource = PanelTest;

TEST_P(TemperatureSource, CanBeTheExternalSensor) {
    Rig rig(GetParam() + ",temperature=40,external=15");
    const Report::Refresh refresh = full_refresh(rig);
    EXPECT_EQ(refresh.temperature_source, "external");
    EXPECT_EQ(refresh.temperature, 15);
}

TEST_P(TemperatureSource, CanBeAThermalZone) {
    Rig rig(GetParam() + ",temperature=40,zone=15");
    EXPECT_EQ(full_refresh(rig).temperature, 15);
    // Below the rated range OTP may have no waveform.
    rig.sim().set("zone=-7");
    EXPECT_EQ(full_refresh(rig).temperature, 0);
    // Written as it is, this would select the fast waveform.
    rig.sim().set("zone=" + std::to_string(rig.panel().slot(Mode::fast)));
    EXPECT_EQ(full_refresh(rig).temperature, rig.panel().max_celsius);

    rig.sim().set("zone=broken");
    const Report::Refresh refresh = full_refresh(rig);
    EXPECT_EQ(refresh.temperature_source, "internal");
    EXPECT_EQ(refresh.temperature, 40);
}

INSTANTIATE_TEST_SUITE_P(, TemperatureSource,
                         testing::Values("gdey0213b74", "gdey042t81", "gdeq0583t31"), case_name);

/// The parameter ends with the key that sets the temperature.
class KnownTemperature : public PanelTest {
protected:
    void surround(int celsius) {
        // A run of partial refreshes is not interrupted for a measurement.
        ASSERT_TRUE(eventually([&] { return !rig_.report().high_voltage; }));
        rig_.sim().set(GetParam().substr(GetParam().rfind(',') + 1) + "=" +
                       std::to_string(celsius));
    }

    Rig rig_{GetParam() + "=20,speed=1000"};
};

TEST_P(KnownTemperature, BelowTenDegreesMakesEveryRefreshFull) {
    rig_.show(rig_.picture(0), Format::R1);
    surround(9);
    EXPECT_TRUE(draws_by("full", rig_, rig_.picture(1), Format::R1));
    rig_.set("next_refresh_mode", "fast");
    EXPECT_TRUE(draws_by("full", rig_, rig_.picture(2), Format::R1));
    surround(10);
    EXPECT_TRUE(draws_by("partial", rig_, rig_.picture(3), Format::R1));
    EXPECT_EQ(rig_.log().complaints(), Strings());
}

TEST_P(KnownTemperature, OutsideTheRatedRangeIsLoggedOnceEachTime) {
    rig_.show(rig_.picture(), Format::R1);
    const std::pair<int, std::size_t> warnings_after[] = {{0, 0},  {-1, 1}, {-9, 1},
                                                          {50, 1}, {51, 2}, {55, 2}};
    for (const auto& [celsius, warnings] : warnings_after) {
        surround(celsius);
        rig_.set("refresh", "full");
        rig_.wait();
        EXPECT_EQ(rig_.log().lines("outside the rated range").size(), warnings) << celsius;
    }
}

INSTANTIATE_TEST_SUITE_P(, KnownTemperature,
                         testing::Values("gdey0213b74,zone", "gdey0213b74,readable,temperature",
                                         "gdeq0583t31,readable,external"),
                         case_name);

TEST(UnknownTemperature, ChangesNothing) {
    Rig rig("gdey0213b74,temperature=-5");
    rig.show(rig.picture(0));
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1)));
    EXPECT_EQ(rig.log().complaints(), Strings());
}

}  // namespace
}  // namespace epaper::e2e
