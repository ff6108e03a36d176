// SPDX-License-Identifier: LGPL-2.1-or-later
// The command line of "epaperctl waveform". Its tables are made up: never send one to real glass.
#include <fmt/format.h>

#include "tests/shell_test.h"

namespace epaper {
namespace {

class WaveformCommand : public ShellTest {
protected:
    WaveformCommand() {
        put("solomon.c",
            solomon_table("quick", 0x80, 10) + solomon_table("slow", 0x40, 90) +
                "const unsigned char volts[] = { 0x22, 0x17, 0x41, 0xA8, 0x32, 0x3C };\n"
                "const unsigned char harsh[] = { 0x22, 0x17, 0x4C, 0xA8, 0x32, 0x3C };\n");
        put("uc8179.py",
            "rest = [0x00, 30, 0, 0, 0, 1]\nwhite = [0x80, 30, 0, 0, 0, 1]\n"
            "black = [0x40, 30, 0, 0, 0, 1]\n");
        put("ssd1683.py", "lut = [" + times(5, "1, 0x4A, 0, 0, 0, 1, 1, " + times(35, "0, ")) +
                              times(14, "0, ") + "2, 0, 0]\n");
    }

    static std::string times(int count, const std::string& text) {
        std::string all;
        for (int i = 0; i < count; ++i)
            all += text;
        return all;
    }
    static std::string solomon_table(std::string_view name, int levels, int frames) {
        return fmt::format("const unsigned char {}[] = {{ {}, {}{}, {}}};\n", name, levels,
                           times(59, "0, "), frames, times(92, "0, "));
    }

    /// The output must match the regular expression, in which . also matches a line's end.
    void prints(const std::string& arguments, const std::string& pattern = ".*") {
        EXPECT_EQ(run("epaperctl waveform " + arguments), 0) << arguments << ": " << output_;
        EXPECT_THAT(output_, testing::ContainsRegex(pattern)) << arguments;
    }
    void builds(const std::string& arguments, const std::string& description) {
        prints("build " + arguments + " -o - | epaperctl waveform describe -", description);
    }
    void refuses(int status, const std::string& reason, const std::string& arguments) {
        EXPECT_EQ(run("epaperctl waveform " + arguments), status) << arguments;
        EXPECT_THAT(output_, testing::HasSubstr(reason)) << arguments;
    }

    const std::string uc8179_ = "--panel gdew075t7 --partial uc8179.py:rest,rest,white,black,rest";
};

TEST_F(WaveformCommand, SeveralModesGoIntoOneFile) {
    prints("list solomon.c", "2  slow: 153 bytes");
    prints(
        "build --panel mde0213b1s-bw --partial solomon.c:quick,volts --grey solomon.c:2 "
        "--grey-map 1,0,3,2 --grey-display-mode 2 -o modes.bin");
    prints("describe modes.bin --panel gdey029t94",
           "partial.*VCOM -1.5 V.*10 frames.*grey.*OTP.*90 frames");
    EXPECT_THAT(output_, testing::HasSubstr("black 1, dark 0, light 3, white 2; display mode 2"));
}

TEST_F(WaveformCommand, TheUc8179sVoltagesComeFromOptions) {
    builds(uc8179_ + " --vcom-mv 2000",
           "VGH 20 V, VDH 15 V, VDL -15 V, VCOM -2 V.*50 Hz.*KW: -450.*and back: balanced\n$");
    builds(uc8179_ + " --vcom-mv=-1250 --gate-mv 17000 --source-mv 14000 --frame-rate 100",
           "VGH 17 V, VDH 14 V, VDL -14 V, VCOM -1.25 V.*0.30 s at 100 Hz");
}

TEST_F(WaveformCommand, RegistersGoWithAModesTable) {
    const std::string fast = "--panel ssd1680 --fast solomon.c:quick,volts ";
    builds(fast + "--fast-registers 2C=50", "VCOM -2 V.*registers: 03=17,04=41a832,2c=50,3f=22");
    refuses(3, "may not set register 30", "build -o - " + fast + "--fast-registers 30=00");
    refuses(3, "'2c=5' is not a register", "build -o - " + fast + "--fast-registers 2c=5");
    refuses(2, "needs --full", "build -o - " + fast + "--full-registers 2c=50");
}

TEST_F(WaveformCommand, ARefusedBuildLeavesTheOldFile) {
    put("kept.bin", "old");
    const std::string build = "build -o kept.bin ";
    const std::string midas = build + "--panel mde0213b1s-bw ";
    refuses(2, "give a table", midas);
    refuses(3, "solomon.c: 4 arrays", midas + "--fast solomon.c");
    refuses(3, "VSH1 code 4C", midas + "--fast solomon.c:quick,harsh");
    refuses(3, "three-colour", build + "--panel kd027qvfsn008 --partial solomon.c:quick");
    refuses(2, "need --grey", midas + "--fast solomon.c:1 --grey-map 0,1,2,3");
    refuses(2, "each of 0, 1, 2 and 3", midas + "--grey solomon.c:1 --grey-map 0,1,2");
    refuses(2, "only for uc8179", midas + "--fast solomon.c:1 --vcom-mv 2000");
    refuses(2, "needs the glass's VCOM", build + uc8179_);
    refuses(3, "no VCOM of -5", build + uc8179_ + " --vcom-mv 5000");
    EXPECT_EQ(read_file(path("kept.bin")), "old");
}

TEST_F(WaveformCommand, AnSsd1683TablesDisplayModeIsNotGuessed) {
    const std::string fast = "--panel gdey042t81 --fast ssd1683.py";
    refuses(3, "Add --display-mode 2", "build -o - " + fast);
    builds(fast + " --display-mode 2", "mode 2.*10 frames");
    builds(fast + " --display-mode 1", "mode 1.*20 frames");
    refuses(3, "only three pixel tables",
            "build -o - " + fast + " --display-mode 2 --grey ssd1683.py --grey-display-mode 1");
}

TEST_F(WaveformCommand, ImportInstallsAFileAndKeepsTheEarlierOne) {
    const std::string installed = "image/lib/firmware/epaper/mde0213b1s-bw.bin";
    const std::string importing = "import --panel mde0213b1s-bw library --root image";
    const auto put_library = [&](int frames) {
        put("library/src/GxEPD2_213_BN.cpp",
            solomon_table("GxEPD2_213_BN::lut_partial", 0x80, frames));
    };
    put_library(10);
    prints(importing, "twin's.*Installed " + installed);
    prints("describe " + installed, "partial.*10 frames");
    EXPECT_EQ(std::filesystem::status(path(installed)).permissions(), std::filesystem::perms{0644});
    prints(importing, "already");
    EXPECT_FALSE(std::filesystem::exists(path(installed + ".old")));
    prints("import --panel depg0213bn library -o - | cmp - " + installed);

    put_library(12);
    prints(importing);
    prints("describe " + installed + ".old", "10 frames");
    put_library(0);
    refuses(3, "0 frames", importing);
    prints("describe " + installed, "12 frames");
    refuses(8, "no library", "import --panel gdey029t94 library");
    refuses(8, "--all replaces", "import --panel gdeh0154d67 library");
}

TEST_F(WaveformCommand, DescribeNamesAFilesFault) {
    prints("build --panel ssd1681 --full solomon.c:slow -o other.bin");
    refuses(3, "made for the ssd1681", "describe other.bin --panel mde0213b1s-bw");
    ASSERT_EQ(run("truncate -s -1 other.bin"), 0);
    refuses(3, "other.bin: truncated", "describe other.bin");
    refuses(3, "not a waveform file", "describe solomon.c");
}

}  // namespace
}  // namespace epaper
