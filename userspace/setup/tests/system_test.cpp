// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"
#include "setup/eeprom.h"
#include "setup/survey.h"

namespace epaper::setup {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(InkyEeprom, NamesTheVariantOfAPlausibleRecordOnly) {
    using Bytes = std::vector<std::uint8_t>;
    EXPECT_EQ(inky_product(Bytes{0x20, 0x03, 0xe0, 0x01, 6, 12, 22, 21}), "inky-22");
    EXPECT_EQ(inky_product(Bytes{212, 0, 104, 0, 2, 12, 11, 0}), "inky-11");
    for (const auto& other : {Bytes(8, 0xff), Bytes(8, 0), Bytes{'R', '-', 'P', 'i', 1, 0, 2, 0},
                              Bytes{212, 0, 104, 0, 2, 12, 11}})
        EXPECT_EQ(inky_product(other), std::nullopt);
    EXPECT_EQ(read_inky_product("/dev/null"), std::nullopt);
}

class Image : public testing::Test {
protected:
    Image() { fs::create_directories(root_); }
    void TearDown() override { fs::remove_all(root_); }

    void put(const std::string& name, std::string_view text) { install_file(root_ + name, text); }

    const std::string root_ = testing::TempDir() + "image-" + std::to_string(getpid());
};

TEST_F(Image, GetsAnI2cBusFromTheParameterAndTheModuleTogether) {
    put("/bin/dtparam", "#!/bin/sh\necho \"$@\" >>" + root_ + "/calls\n");
    // As udev would, a little later.
    put("/bin/modprobe", "#!/bin/sh\n[ $1 = i2c-dev ] && (sleep 0.2; : >" + root_ + "/i2c-1) &\n");
    for (const char* program : {"/bin/dtparam", "/bin/modprobe"})
        fs::permissions(root_ + program, fs::perms::owner_all);
    const std::string path = std::getenv("PATH");
    setenv("PATH", (root_ + "/bin:" + path).c_str(), 1);
    switch_i2c_on(root_ + "/i2c-1");
    EXPECT_TRUE(fs::exists(root_ + "/i2c-1"));
    switch_i2c_on(root_ + "/i2c-1");
    setenv("PATH", path.c_str(), 1);
    EXPECT_EQ(read_file(root_ + "/calls"), "i2c_arm=on\n");
}

TEST_F(Image, NamesAKernelThatIsTooOld) {
    for (const char* release : {"4.19.97-v7l+", "5.10.0-33-arm64", "6.0.12"})
        EXPECT_THAT(why_no_driver({root_, release, "aarch64", true}), HasSubstr("needs Linux 6.1"));
    for (const char* release : {"6.1", "6.1.0-rpi7-rpi-v8", "6.12.1", "10.0"})
        EXPECT_THAT(why_no_driver({root_, release}), HasSubstr("headers are missing"));
}

TEST_F(Image, FindsTheKernelThatARebootStarts) {
    put("/lib/modules/6.12.9-rpi-v8/modules.dep", "");
    put("/lib/modules/6.12.9-rpi-2712/modules.dep", "");
    put("/lib/modules/6.12.40-rpi-v8/modules.dep", "");
    EXPECT_EQ(next_kernel_with_driver({root_, "6.12.9-rpi-v8"}), "");
    put("/lib/modules/6.12.20-rpi-v8/modules.dep", "updates/dkms/epaper.ko.xz:\n");
    EXPECT_EQ(next_kernel_with_driver({root_, "6.12.9-rpi-v8"}), "6.12.20-rpi-v8");
    EXPECT_EQ(next_kernel_with_driver({root_, "6.18.0-the-hosts"}), "6.12.20-rpi-v8");
    EXPECT_EQ(next_kernel_with_driver({root_, "6.12.9-rpi-2712"}), "");
    EXPECT_EQ(next_kernel_with_driver({root_, "6.12.40-rpi-v8"}), "");
}

TEST_F(Image, TellsItsMaker) {
    using namespace std::string_literals;
    EXPECT_FALSE(is_another_makers({root_}));
    put("/proc/device-tree/compatible", "raspberrypi,4-model-b\0brcm,bcm2711\0"s);
    EXPECT_FALSE(is_another_makers({root_}));
    put("/proc/device-tree/compatible", "radxa,zero-3w\0rockchip,rk3566\0"s);
    EXPECT_TRUE(is_another_makers({root_}));
}

TEST_F(Image, ReportsThePanelAndNothingOfItsOwner) {
    using namespace std::string_literals;
    using testing::Pair;
    put("/dev/kmsg",
        "5,0,0,-;Linux version 6.12 (ann@epaper-pi)\n"
        "30,1,10,-;epaper spi0.0: written by a program of ann's\n"
        "5,2,20,-;audit: type=1400 name=\"/home/ann/epaper\"\n"
        "6,3,30,-;enc28j60 spi0.1: address 02:00:00:00:00:01\n"
        "3,4,1500000,-;pinctrl-bcm2835 3f200000.gpio: pin gpio7 already requested by a\n"
        "3,5,12345678,-;epaper spi0.0: reset: BUSY is stuck active\n SUBSYSTEM=spi\n");
    EXPECT_THAT(driver_log({root_}),
                ElementsAre(HasSubstr("1.500] pinctrl-bcm2835"),
                            "[   12.345] epaper spi0.0: reset: BUSY is stuck active"));

    const std::string devices = "/sys/bus/spi/devices/";
    put(devices + "spi0.0/modalias", "spi:gdey029t94\n");
    put(devices + "spi0.0/of_node/compatible", "a,b\0c\0"s);
    put(devices + "spi0.0/of_node/dc-gpios", "\0\0\0\7\0\0\1\0"s);
    put(devices + "spi0.1/modalias", "spi:enc28j60\n");
    put(devices + "spi0.1/of_node/mac-address", "abcdef");
    fs::create_symlink("../enc28j60", root_ + devices + "spi0.1/driver");
    EXPECT_THAT(spi_devices({root_}),
                ElementsAre(Pair("spi0.0", "spi:gdey029t94, no driver"),
                            Pair("spi0.0 compatible", "a,b c"), Pair("spi0.0 dc-gpios", "7 256"),
                            Pair("spi0.1", "spi:enc28j60, driver enc28j60")));

    put("/etc/os-release", "PRETTY_NAME=\"Debian 13\"\nID=debian\n");
    put("/proc/device-tree/model", "Raspberry Pi 4\0"s);
    fs::create_directories(root_ + "/var/lib/dkms/epaper");
    fs::create_symlink("1.2.0/6.12/aarch64", root_ + "/var/lib/dkms/epaper/kernel-6.12-aarch64");
    EXPECT_THAT(versions({root_, "6.12", "aarch64"}),
                testing::IsSupersetOf({Pair("system", "Debian 13"), Pair("board", "Raspberry Pi 4"),
                                       Pair("driver_package", "1.2.0")}));
}

TEST_F(Image, SaysWhyItHasNoDriver) {
    System system{root_, "6.12-v8", "aarch64", true};
    EXPECT_THAT(why_no_driver(system), HasSubstr("32-bit system under a 64-bit kernel"));
    system.programs_are_32_bit = false;
    EXPECT_THAT(why_no_driver(system), HasSubstr("linux-headers-6.12-v8"));
    put("/lib/modules/6.12-v8/build/Makefile", "");
    put("/lib/modules/6.12-v8/modules.dep", "kernel/tiny/repaper.ko.xz:\n");
    EXPECT_THAT(why_no_driver(system), HasSubstr("dkms"));
    put("/lib/modules/6.12-v8/modules.dep", "updates/dkms/epaper.ko.xz:\n");
    EXPECT_EQ(why_no_driver(system), "");
}

TEST_F(Image, NamesItsObstacles) {
    put("/etc/group", "audio:x:29:pia\nvideo:x:44:pi,ann\n");
    put("/usr/lib/udev/rules.d/72-epaper-seat.rules", "a rule");
    put("/proc/71/comm", "python3\n");
    fs::create_directories(root_ + "/proc/71/fd");
    fs::create_symlink("/dev/null", root_ + "/proc/71/fd/0");
    EXPECT_THAT(obstacles({.root = root_, .user = "pi"}), IsEmpty());

    fs::create_symlink("anon_inode:gpio-line", root_ + "/proc/71/fd/3");
    put("/etc/udev/rules.d/72-epaper-seat.rules", "");
    EXPECT_THAT(obstacles({.root = root_, .user = "pia"}),
                ElementsAre(HasSubstr("python3 (process 71)"), HasSubstr("adduser $USER video"),
                            HasSubstr("a desktop will take")));
}

}  // namespace
}  // namespace epaper::setup
