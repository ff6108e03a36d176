// SPDX-License-Identifier: GPL-2.0-only
// Boards that can read from the controller, and boards that cannot.
#include <fcntl.h>

#include "common/file.h"
#include "device/sysfs.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

long millidegrees(const Rig& rig) {
    return std::stol(sysfs::read(rig.sensor_file()));
}

using Reads = PanelTest;

TEST_P(Reads, GiveTheTemperatureAlsoBelowZeroAndFromSleep) {
    Rig rig(GetParam() + ",readable");
    for (const long celsius : {23, 0, -1, -25, 60}) {
        rig.sim().set("temperature=" + std::to_string(celsius));
        EXPECT_EQ(millidegrees(rig), 1000 * celsius);
        if (celsius == -25)
            rig.sleep();
    }
    const Report report = rig.report();
    EXPECT_LE(report.read_hz, info(rig.panel().controller).read_hz);
    EXPECT_EQ(report.kinds(), "");
}

TEST_P(Reads, NeverPassAForcedTemperatureOffAsMeasured) {
    Rig rig(GetParam() + ",readable,temperature=21");
    rig.show(rig.picture(), Format::R1);
    EXPECT_TRUE(draws_by("fast", rig, inverted(rig.picture()), Format::R1));
    EXPECT_EQ(rig.report().refreshes.at(0).temperature_source, "forced");
    EXPECT_EQ(millidegrees(rig), 21'000);

    // The reading must not cost the next refresh its waveform either.
    EXPECT_TRUE(draws_by("fast", rig, rig.picture(), Format::R1));
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1), Format::R1));
    EXPECT_EQ(millidegrees(rig), 21'000);
}

TEST_P(Reads, DiagnoseWithoutHarmToThePicture) {
    Rig rig(GetParam() + ",readable,temperature=19");
    rig.show(rig.picture(0), Format::R1);
    rig.show(rig.picture(1), Format::R1);
    rig.take_report();

    std::map<std::string, std::string> expected{
        {"chip_id", "ok"}, {"supply", "ok"}, {"high_voltage", "ok"}, {"temperature_mc", "19000"}};
    // The simulated maker's values
    if (rig.panel().controller == Controller{"uc8179"}) {
        expected.insert({{"glass", "ok"},
                         {"revision", "0c"},
                         {"product_revision", "455044"},
                         {"waveform_version", "53494d"}});
    } else {
        expected.insert({{"ram_test", "ok"},
                         {"user_id", "4550415045522d53494d"},
                         {"waveform_version", "53494d01"},
                         {"vcom_mv", "-2000"},
                         {"ping_pong", "off"}});
    }
    auto found = rig.diagnose();
    EXPECT_EQ(found.erase("status"), 1U);
    found.erase("display_modes");
    EXPECT_EQ(found, expected);

    EXPECT_EQ(rig.report().kinds(), "");
    EXPECT_FALSE(rig.report().high_voltage);
    EXPECT_TRUE(shows(rig, rig.picture(1)));
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(2), Format::R1));
}

TEST_P(Reads, NeverTakeADeadDataLineForATemperature) {
    Rig rig(GetParam() + ",readable");
    rig.show(rig.picture(), Format::R1);
    unsigned seed = 0;
    for (const char* fault : {"bad-read", "bad-read,value=0"}) {
        rig.sim().fault(fault);
        EXPECT_ANY_THROW(millidegrees(rig)) << fault;
        // Either value would pass for frost, and rule out a partial refresh.
        EXPECT_TRUE(draws_by("partial", rig, rig.picture(++seed), Format::R1)) << fault;
    }
}

TEST_P(Reads, WorkThroughMisoOnAHostWithoutThreeWireMode) {
    Rig rig(GetParam() + ",host-3wire=0,readable=miso,temperature=17");
    EXPECT_EQ(millidegrees(rig), 17'000);
    EXPECT_EQ(rig.diagnose()["chip_id"], "ok");
}

INSTANTIATE_TEST_SUITE_P(, Reads,
                         testing::Values("gdey0213b74", "gdey042t81", "gdeq0426t82", "gdeq0583t31"),
                         case_name);

TEST(Diagnosis, FindsEachFault) {
    const std::array<const char*, 4> cases[] = {
        {"gdey0213b74", "low-supply", "supply", "low"},
        {"gdey0213b74", "booster-fail", "high_voltage", "failed"},
        {"gdey0213b74", "bad-read", "ram_test", "failed"},
        {"gdey0213b74", "bad-read", "chip_id", "failed"},
        {"gdeq0583t31", "low-supply", "supply", "low"},
        {"gdeq0583t31", "booster-fail", "high_voltage", "failed"},
        {"gdeq0583t31", "broken-glass", "glass", "open (broken, or no test loop fitted)"},
        {"gdeq0583t31", "bad-read", "chip_id", "failed"},
    };
    std::map<std::string, Rig> rigs;
    for (const auto& [panel, fault, check, verdict] : cases) {
        Rig& rig = rigs.try_emplace(panel, std::string(panel) + ",readable").first->second;
        rig.sim().fault(fault);
        EXPECT_EQ(rig.diagnose()[check], verdict) << panel << ": " << fault;
        EXPECT_FALSE(rig.report().high_voltage);
    }
}

TEST(Sensor, KeepsTheFractionOfADegree) {
    EXPECT_EQ(millidegrees(Rig("gdey0213b74,readable,temperature=-0.5")), -500);
    EXPECT_EQ(millidegrees(Rig("gdey0213b74,readable,external=-12.25")), -12'250);
    EXPECT_EQ(millidegrees(Rig("gdeq0583t31,readable,external=-0.125")), -125);
}

TEST(Sensor, IsTheControllersEvenWhereAZonePicksTheWaveform) {
    for (const std::string panel : {"gdey0213b74", "gdeq0583t31"}) {
        Rig rig(panel + ",readable,temperature=21,zone=35");
        rig.show(rig.picture(), Format::R1);
        EXPECT_EQ(millidegrees(rig), 21'000) << panel;
    }
}

TEST(Sensor, AnswersDuringARefresh) {
    Rig rig("gdey0213z98,readable,temperature=17");
    rig.keep_busy(rig.picture());
    EXPECT_EQ(millidegrees(rig), 17'000);
    EXPECT_EQ(rig.get("state"), "refreshing");
}

using NoReads = PanelTest;

TEST_P(NoReads, AreAttemptedAndNothingIsInvented) {
    Rig rig(GetParam());
    EXPECT_EQ(rig.sensor_file(), "");
    const Fd diagnosis = open_file(rig.device().debugfs() / "diagnose", O_RDONLY);
    char letter = 0;
    EXPECT_EQ(::read(diagnosis.get(), &letter, 1) < 0 ? errno : 0, EOPNOTSUPP);
    EXPECT_TRUE(draws(rig, rig.picture(), Format::R1));
    EXPECT_EQ(rig.report().reads, 0);
    EXPECT_EQ(rig.report().read_hz, 0);
}

INSTANTIATE_TEST_SUITE_P(, NoReads,
                         testing::Values("gdey0213b74", "gdey0213b74,readable,wires=3",
                                         "gdeq0583t31"),
                         case_name);

}  // namespace
}  // namespace epaper::e2e
