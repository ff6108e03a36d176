// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/device.h"

#include <thread>

#include "device/diagnosis.h"
#include "device/display.h"
#include "tests/support.h"

namespace epaper {
namespace {

/// A copy of the parts of sysfs that matter. The real one is the end-to-end tests' business.
class Devices : public ScratchTest {
protected:
    void add_card(const std::string& card, const std::string& parent) const {
        put("devices/" + parent + "/uevent", "");
        put("class/drm/" + card + "/" + card + "-SPI-1/modes", "122x250\n");
        put("class/drm/" + card + "-SPI-1/device/uevent", "");
        std::filesystem::create_symlink(path("devices/" + parent),
                                        path("class/drm/" + card + "/device"));
    }
    void add_panel(const std::string& card, const std::string& spi, const std::string& name) const {
        add_card(card, spi);
        put("devices/" + spi + "/epaper/panel", name + "\n");
    }
    Device find(const std::string& wanted = {}) const { return Device::find(wanted, path("")); }
};

TEST_F(Devices, NoPanelSaysWhetherTheDriverIsLoaded) {
    add_card("card0", "gpu");
    expect_error(Exit::NoPanel, "modprobe epaper", [&] { find(); });
    put("bus/spi/drivers/epaper/uevent", "");
    expect_error(Exit::NoPanel, "dmesg", [&] { find(); });
}

TEST_F(Devices, ThePanelIsFoundAmongOtherCards) {
    add_card("card0", "gpu");
    add_panel("card1", "spi0.0", "small");
    EXPECT_EQ(find().node(), "/dev/dri/card1");
    EXPECT_EQ(find().size(), (Size{122, 250}));
    expect_error(Exit::NoPanel, "card0 is not an e-paper panel", [&] { find("card0"); });
}

TEST_F(Devices, AListedPanelHasItsSizeBeforeTheConnectorIsProbed) {
    add_panel("card0", "spi0.0", "gdey0213b74");
    put("class/drm/card0/card0-SPI-1/modes", "");
    put("devices/spi0.0/epaper/rotation", "90\n");
    put("devices/spi0.0/epaper/frame", std::string(std::size_t{122} * 250, '\0'));
    EXPECT_EQ(find().size(), (Size{250, 122}));
    put("devices/spi0.0/epaper/frame", "of another size");
    EXPECT_EQ(find().size(), std::nullopt);
}

TEST_F(Devices, SeveralPanelsNeedAChoice) {
    add_panel("card1", "spi0.0", "small");
    add_panel("card2", "spi0.1", "large");
    expect_error(Exit::Usage, "the device:\n  /dev/dri/card1  spi0.0  small", [&] { find(); });
    for (const char* name : {"/dev/dri/card2", "card2", "2", "spi0.1", "large"})
        EXPECT_EQ(find(name).card(), "card2") << name;
}

TEST_F(Devices, APanelThatIsGoingAwayIsPassedOver) {
    add_card("card0", "spi0.0");
    put("devices/spi0.0/epaper/panel/unreadable", "");
    add_panel("card1", "spi0.1", "large");
    EXPECT_EQ(find("large").spi_name(), "spi0.1");
}

TEST_F(Devices, APanelThatIsBeingProbedIsWaitedFor) {
    put("bus/spi/devices/spi0.0/modalias", "spi:gdey075t7\n");
    add_card("card0", "spi0.0");
    put("staged/panel", "gdey075t7\n");
    const std::jthread probe([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
        std::filesystem::rename(path("staged"), path("devices/spi0.0/epaper"));
    });
    EXPECT_EQ(Device::await({}, path("")).panel(), "gdey075t7");
}

TEST_F(Devices, AFailedRefreshCarriesTheDriversReason) {
    add_panel("card0", "spi0.0", "small");
    put("devices/spi0.0/epaper/nominal_refresh_ms", "3000\n");
    put("devices/spi0.0/epaper/min_interval_ms", "0\n");
    put("devices/spi0.0/epaper/state", "asleep\n");
    Display display(find());
    EXPECT_TRUE(display.wait({}));
    put("devices/spi0.0/epaper/state", "refreshing\n");
    EXPECT_FALSE(display.wait(std::chrono::milliseconds(1)));
    put("devices/spi0.0/epaper/state", "error\n");
    put("devices/spi0.0/epaper/last_error", "refresh: BUSY stuck\n");
    expect_error(Exit::PanelFault, "did not reach the glass: refresh: BUSY stuck",
                 [&] { display.wait({}); });
}

TEST_F(Devices, DiagnosisAdvisesOnFailedChecksOnly) {
    add_panel("card3", "spi0.0", "small");
    expect_error(Exit::Failure, "mount -t debugfs", [&] { diagnose(find()); });
    put("kernel/debug/dri/3/diagnose", "status: 0x01\nram_test: ok\n");
    EXPECT_EQ(diagnose(find()), (Diagnosis{{"status", "0x01"}, {"ram_test", "ok"}}));
    EXPECT_EQ(advice_on(diagnose(find())), "");
    EXPECT_THAT(advice_on({{"supply", "low"}}), testing::HasSubstr("3.3 V"));
}

}  // namespace
}  // namespace epaper
