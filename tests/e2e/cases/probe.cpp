// SPDX-License-Identifier: GPL-2.0-only
// A wrong description is refused, with one line that names the property.
#include "common/file.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

TEST(Probe, NamesTheMissingOrWrongProperty) {
    const std::pair<const char*, const char*> cases[] = {
        {"gdey0213b74,omit=reset-gpios", "reset-gpios"},
        {"gdey0213b74,omit=busy-gpios", "busy-gpios"},
        {"gdey0213b74,rotation=45", "rotation"},
        {"gdey0213b74,rotation=360", "rotation"},
        {"gdey0213b74,flag:rotation", "rotation"},
        {"gdey0213b74,reset-assert-us=49", "reset-assert-us"},
        {"gdey0213b74,reset-assert-us=1000001", "reset-assert-us"},
        {"gdey0213b74,width-mm=70000", "width-mm"},
        {"gdey0213b74,height-mm=70000", "height-mm"},
        {"gdey0213b74,flag:firmware-name", "firmware-name"},
        {"gdey0213b74,epaper-source-offset=4", "epaper-source-offset"},
        {"gdey027t91,epaper-source-offset=8", "epaper-source-offset"},
        {"gdey075t7,epaper-source-offset=8", "epaper-source-offset"},
        {"gdey0213b74,epaper-width=122", "epaper-width"},
        {"gdey0213b74,epaper-y-reversed", "epaper-y-reversed"},
        {"gdey0213b74,bare,omit=epaper-width", "epaper-width"},
        {"gdey0213b74,bare,omit=epaper-height", "epaper-height"},
        {"gdey0213b74,bare,omit=epaper-colors", "epaper-colors"},
        {"gdey0213b74,bare,epaper-width=177", "epaper-width"},
        {"gdey0213b74,bare,epaper-width=0", "epaper-width"},
        {"gdey0213b74,bare,epaper-height=297", "epaper-height"},
        {"gdey0213b74,bare,epaper-colors=yellow", "epaper-colors"},
        {"gdey075t7,bare,epaper-y-reversed", "epaper-y-reversed"},
        {"gdey0213b74,zone=20,external=20", "epaper-external-sensor"},
        {"gdey0213b74,flag:epaper-thermal-zone", "epaper-thermal-zone"},
    };
    for (const auto& [description, property] : cases) {
        SCOPED_TRACE(description);
        Rig rig(description);
        EXPECT_FALSE(rig.bound());
        EXPECT_EQ(rig.log().lines(property).size(), 1U) << rig.log().text();
        EXPECT_EQ(rig.report().bytes, 0);
    }
}

TEST(Probe, WaitsForAThermalZoneAndSaysSo) {
    Rig rig("gdey0213b74,epaper-thermal-zone=absent");
    EXPECT_FALSE(rig.bound());
    EXPECT_TRUE(contains(read_file("/sys/kernel/debug/devices_deferred"), "epaper-thermal-zone"));
}

}  // namespace
}  // namespace epaper::e2e
