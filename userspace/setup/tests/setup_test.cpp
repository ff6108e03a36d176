// SPDX-License-Identifier: GPL-2.0-only
#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>

#include "epaper/error.h"
#include "epaper/file.h"
#include "epaper/install.h"
#include "epaper/setup/boot.h"
#include "epaper/setup/config_text.h"
#include "epaper/setup/eeprom.h"
#include "epaper/setup/obstacles.h"

namespace epaper::setup {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string block = "# Added by epaperctl setup\n[all]\ndtoverlay=epaper\n";

std::string enabled(std::string_view bytes) {
    ConfigText text(bytes, "config.txt");
    text.disable_conflicts();
    text.add_overlay();
    return text.bytes();
}

std::string undone(std::string_view bytes) {
    ConfigText text(bytes, "config.txt");
    text.undo();
    return text.bytes();
}

TEST(ConfigText, LoadsTheOverlayOnEveryModelWithTheFilesLineEnding) {
    EXPECT_EQ(enabled("[pi4]\narm_boost=1\n"), "[pi4]\narm_boost=1\n" + block);
    EXPECT_EQ(enabled("\xef\xbb\xbf"
                      "dtoverlay=spi0-0cs\r\n"),
              "\xef\xbb\xbf# Disabled by epaperctl setup: dtoverlay=spi0-0cs\r\n"
              "# Added by epaperctl setup\r\n[all]\r\ndtoverlay=epaper\r\n");
}

TEST(ConfigText, CommentsOutOnlyWhatConflicts) {
    for (const std::string line :
         {"dtoverlay=spi0-0cs", "  dtoverlay = spi0-0cs,no_miso", "dtoverlay=spi0-0cs # Inky",
          "device_tree_overlay=spi0-0cs:no_miso", "dtoverlay=spi0-2cs,cs0_pin=5",
          "dtoverlay=epaper"})
        EXPECT_EQ(enabled(line + "\n"), "# Disabled by epaperctl setup: " + line + "\n" + block);
    for (const std::string line : {"#dtoverlay=spi0-0cs", "dtoverlay=spi0-1cs", "dtoverlay=epaper2",
                                   "dtoverlay=spi1-1cs,cs0_pin=5", "dtparam=spi=on", "dtoverlay="})
        EXPECT_EQ(enabled(line + "\n"), line + "\n" + block);
}

TEST(ConfigText, ASecondRunChangesNothingAndUndoRestoresEveryByte) {
    for (const std::string original :
         {"", "\n", "a=1", "a=1\r\n[pi5]\r\ndtoverlay=spi0-0cs", "# \xe9\r\rdtoverlay=epaper\r",
          "\xef\xbb\xbf[all]\ndtoverlay=epaper\r\n\n\n"}) {
        const auto once = enabled(original);
        EXPECT_THAT(once, HasSubstr("[all]"));
        EXPECT_EQ(enabled(once), once);
        EXPECT_EQ(undone(once), original);
        EXPECT_EQ(undone(original), original);
    }
}

TEST(ConfigText, RespectsLaterEdits) {
    const auto edited = enabled("[pi4]\n") + "gpu_mem=16\n";
    EXPECT_EQ(enabled(edited), edited);
    EXPECT_EQ(undone(edited), "[pi4]\n[all]\ngpu_mem=16\n");
    EXPECT_THAT(enabled(edited + "dtoverlay=spi0-0cs\n"), HasSubstr("setup: dtoverlay=spi0-0cs"));
    EXPECT_EQ(enabled("a=1\n# Added by epaperctl setup\n[all]\n"), "a=1\n" + block);
}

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
    std::string get(const std::string& name) {
        return fs::exists(root_ + name) ? read_file(root_ + name) : "(absent)";
    }
    std::string install(std::string_view overlay) {
        std::string said;
        BootFiles(root_).install(overlay, [&](const std::string& line) { said += line + "\n"; });
        return said;
    }
    void undo() {
        BootFiles(root_).undo([](const std::string&) {});
    }

    const std::string root_ = testing::TempDir() + "image-" + std::to_string(getpid());
};

TEST_F(Image, GetsTheOverlayWhereverItsConfigIs) {
    for (const std::string folder : {"/", "/boot/", "/boot/firmware/"}) {
        put(folder + "config.txt", "include more.txt\ninclude absent.txt\n");
        put(folder + "more.txt", "dtoverlay=spi0-0cs\n");
        EXPECT_THAT(install("first"), HasSubstr("more.txt: commented out dtoverlay=spi0-0cs"));
        EXPECT_EQ(install("first"), "");
        EXPECT_EQ(install("second"), root_ + folder + "overlays/epaper.dtbo: written\n");
        EXPECT_THAT(get(folder + "config.txt"), HasSubstr(block));
        undo();
        EXPECT_EQ(get(folder + "overlays/epaper.dtbo"), "(absent)");
        EXPECT_EQ(get(folder + "more.txt"), "dtoverlay=spi0-0cs\n");
    }
}

TEST_F(Image, GetsBackAnOverlayThatWasInstalledByHand) {
    put("/config.txt", "dtoverlay=epaper\n");
    put("/overlays/epaper.dtbo", "mine");
    install("first");
    install("second");
    undo();
    undo();
    EXPECT_EQ(get("/overlays/epaper.dtbo"), "mine");
    EXPECT_EQ(get("/config.txt"), "dtoverlay=epaper\n");
}

TEST_F(Image, IsLeftAloneIfItsConfigCannotBeEdited) {
    put("/boot/config.txt", std::string("\xff\xfe#\0", 4));
    EXPECT_THROW(install("overlay"), Error);
    put("/boot/config.txt", "The file you are looking for has moved to /boot/firmware/config.txt");
    EXPECT_THROW(install("overlay"), Error);
    EXPECT_FALSE(fs::exists(root_ + "/boot/overlays"));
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
                ElementsAre(HasSubstr("python3 (process 71)"), HasSubstr("adduser pia video"),
                            HasSubstr("a desktop will take")));
}

}  // namespace
}  // namespace epaper::setup
