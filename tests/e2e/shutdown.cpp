// SPDX-License-Identifier: GPL-2.0-only
// Reboots the guest, so it is a program of its own and the last to run.
#include <sys/reboot.h>
#include <unistd.h>

#include "common/file.h"
#include "device/sysfs.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

/// Devices shut down in the reverse order of their arrival, and a panel with a supply takes 2 s.
/// So these, which stay attached, keep the machine up while the test looks and reports.
void delay_the_end() {
    for (int slot = 0; slot < 2; ++slot) {
        const auto panel = sim::RemotePanel::attach("gdey0213b74,supply,readable");
        const Device device = Device::find(panel.device());
        device.set("autosuspend_delay_ms", "-1");
        // The self-tests leave the supply on.
        ASSERT_EQ(read_table(device.debugfs() / "diagnose").at("supply"), "ok");
    }
}

void start_reboot() {
    if (::fork() == 0) {
        // The guest's output does not end while any process holds it open.
        ::close_range(0, ~0U, 0);
        ::_exit(::reboot(RB_AUTOBOOT));
    }
}

TEST(Shutdown, LetsTheRefreshEndDrawsThePendingFrameAndLeavesTheControllerAsleep) {
    // Nothing can be attached outside the guest, so no real machine gets past this.
    ASSERT_NO_FATAL_FAILURE(delay_the_end());
    Rig blanked("gdey0213b74,supply");
    const std::string fbdev = "fb" + std::to_string(blanked.device().fbdev().value());
    sysfs::write("/sys/class/graphics/" + fbdev + "/blank", "1");
    write_file("/dev/" + fbdev, std::string(4 * blanked.size().width, '\xff'));
    ASSERT_EQ(blanked.report().kinds(), "");

    Rig rig("gdey0213z98");
    rig.set("autosuspend_delay_ms", "-1");
    rig.keep_busy(rig.picture(1));
    rig.commit(rig.picture(2));
    const std::string card = rig.device().card();
    const auto enabled = sysfs::list("/sys/class/drm/" + card, card + "-").at(0) / "enabled";
    ASSERT_EQ(sysfs::read(enabled), "enabled");

    start_reboot();
    ASSERT_TRUE(eventually([&] { return sysfs::read(enabled) == "disabled"; }));
    rig.end_busy();
    ASSERT_TRUE(eventually([&] { return rig.report().asleep; }));
    EXPECT_EQ(rig.report().kinds(), "full full");
    EXPECT_FALSE(rig.report().high_voltage);
    EXPECT_TRUE(shows(rig, rig.picture(2)));

    const Frame line = inverted(Frame(blanked.size(), Ink::Black), {0, 0, blanked.size().width, 1});
    EXPECT_TRUE(eventually([&] { return blanked.difference(line).empty(); }));
}

}  // namespace
}  // namespace epaper::e2e
