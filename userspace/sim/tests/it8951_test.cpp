// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "recording/replay.h"
#include "tests/breadboard.h"

namespace epaper::sim {
namespace {

const std::string kItSetUp = "6000 0011; 0000 0004 0001; 6000 0039; 0000 0001 06f4; wait;";
const std::string kItLoad = "6000 0021; 0000 0120 0000 0000 0008 0001;";
const std::string kItGreys = kItLoad + "0000 05af 1e00; 6000 0022;";
const std::string kItStripes = kItLoad + "0000 0f0f 0f0f; 6000 0022;";

std::string it_display(int mode) {
    return fmt::format("6000 0034; 0000 0000 0000 0008 0001 {:04x};", mode);
}

/// Steps end in ';': the bytes of a frame, or "wait".
class ItBoard : public Breadboard {
public:
    explicit ItBoard(const std::string& panel = "it8951-9in7", const std::string& keys = "")
        : Breadboard(panel, keys) {}

    ItBoard& frames(std::string_view script) {
        for (const std::string_view part : split(script, ';')) {
            if (trim(part) == "wait")
                wait();
            else if (!trim(part).empty())
                send({.out = hex(std::string(part)), .in = {}});
        }
        return *this;
    }

    std::string answer(std::size_t words) {
        std::vector<std::uint8_t> out = hex("1000");
        out.resize(4 + 2 * words);
        std::vector<std::uint8_t> in(out.size());
        send({.out = out, .in = in});
        std::string text;
        for (std::size_t i = 4; i < in.size(); ++i)
            text += fmt::format("{:02x}", in[i]);
        return text;
    }

    /// The top row, a hexadecimal digit for each level.
    std::string levels() const {
        const Picture picture = board.chip().glass.picture();
        std::string text;
        for (int x = 0; x < picture.width; ++x)
            text += fmt::format("{:x}", rgb_of(static_cast<Ink>(picture.at(x, 0)))[0] / 17);
        return text;
    }
};

TEST(It8951Model, ShowsEachDepthAndByteOrder) {
    const std::vector<std::pair<std::string, std::string>> loads{
        {"0120 0000 0000 0008 0001; 0000 05af 1e00", "05af1e00"},
        {"0020 0000 0000 0008 0001; 0000 fa50 00e1", "05af1e00"},
        {"0130 0000 0000 0008 0001; 0000 0050 a0f0 10e0 0000", "05af1e00"},
        {"0100 0000 0000 0008 0001; 0000 1be4", "048cc840"}};
    for (const auto& [load, levels] : loads) {
        ItBoard wired;
        wired.frames(kItSetUp + "6000 0021; 0000" + load + "; 6000 0022;" + it_display(2) + "wait");
        EXPECT_EQ(wired.levels(), levels + "ffffffff") << load;
        EXPECT_EQ(wired.violations(), Strings{});
    }
    ItBoard mirrored("it8951-10in3");
    EXPECT_EQ(mirrored.frames(kItSetUp + kItGreys + it_display(2) + "wait").levels(),
              "ffffffff00e1fa50");
}

TEST(It8951Model, TellsItsSizeAndWaveformWithPairsSwapped) {
    ItBoard wired("it8951-6in");
    EXPECT_EQ(wired.frames("6000 0302").answer(14),
              "001000029f00001157535f762e302e310000000000000000364d3134");
    EXPECT_EQ(wired.frames("6000 0039; 0000 0000").answer(1), "0a28");
    EXPECT_EQ(wired.frames(kItSetUp + "6000 0039; 0000 0000").answer(1), "06f4");
}

TEST(It8951Model, EndsARefreshOnHrdyOrOnlyInItsRegister) {
    ItBoard low;
    EXPECT_FALSE(low.frames(kItSetUp + kItGreys + it_display(2)).busy_level());
    ItBoard high("it8951-9in7", "hrdy-in-refresh=high");
    EXPECT_TRUE(high.frames(kItSetUp + kItGreys + it_display(2)).busy_level());
    EXPECT_EQ(high.frames("6000 0010; 0000 1224").answer(1), "0001");
    EXPECT_EQ(high.frames("wait; 6000 0010; 0000 1224").answer(1), "0000");
    EXPECT_EQ(high.violations(), Strings{});
}

TEST(It8951Model, AfterAResetAQuickModeTakesTheGlassForWhite) {
    ItBoard wired;
    wired.frames(kItSetUp + kItGreys + it_display(2) + "wait").run("reset 0; delay 10; reset 1");
    EXPECT_FALSE(wired.busy_level());
    wired.frames("wait;" + kItSetUp + kItStripes + it_display(1) + "wait");
    EXPECT_EQ(wired.levels(), "050f0e00ffffffff");
}

TEST(It8951Model, ThePauseBeforeASecondResetDoesNotDependOnTheSpeedOfTheBoot) {
    for (const char* speed : {"speed=1", "speed=10"}) {
        ItBoard wired("it8951-9in7", speed);
        wired.run("delay 900; reset 0; delay 10; reset 1; delay 200");
        wired.run("reset 0");
        EXPECT_EQ(wired.board.chip().log.pauses.at("release>reset") / std::chrono::milliseconds(1),
                  200);
    }
}

TEST(It8951Model, NamesEachViolation) {
    struct Case {
        std::string script;
        const char* kind;
        const char* panel = "it8951-9in7";
        const char* keys = "";
    };
    const std::string shown = kItSetUp + kItGreys + it_display(2);
    const std::vector<Case> cases{
        {shown + "6000 0010", "command-while-busy"},
        {shown + "6000 0021", "command-while-busy", "it8951-9in7", "hrdy-in-refresh=high"},
        {shown + "6000 0003", "command-while-busy", "it8951-9in7", "hrdy-in-refresh=high"},
        {"2000 0001", "bad-frame"},
        {"6000 00", "bad-frame"},
        {"6000 0011; 0000 0004; 6000 0001", "bad-frame"},
        {kItLoad + "0000 ffff; 6000 0022", "window-out-of-range"},
        {"6000 0021; 0000 0120 000c 0000 0008 0001", "window-out-of-range"},
        {kItSetUp + "6000 0002; wait; 6000 0034", "command-while-asleep"},
        {kItSetUp + kItGreys + "6000 0002; wait; 6000 0001; wait;" + it_display(2),
         "noise-on-glass"},
        {"6000 0011; 0000 0004 0001;" + kItGreys + it_display(2), "voltage-out-of-range"},
        {shown, "voltage-out-of-range", "it8951-9in7", "vcom=-2.06"},
        {kItSetUp + kItGreys + it_display(1), "uncovered-grey"},
        {shown + "wait;" + kItStripes + it_display(6), "uncovered-grey"},
        {kItSetUp + kItStripes + it_display(6), "missing-waveform", "it8951-6in"},
        {kItSetUp + kItGreys + it_display(3), "missing-waveform", "it8951-6in-hd", "lut=M641"},
        {kItSetUp + kItStripes + "6000 0011; 0000 113a 0004;" + it_display(4),
         "window-out-of-range", "it8951-6in"}};
    for (const Case& c : cases)
        EXPECT_EQ(ItBoard(c.panel, c.keys).frames(c.script).violations(), Strings{c.kind})
            << c.script;
}

TEST(It8951Model, WritesARecordingThatReplays) {
    ItBoard wired("it8951-10in3");
    wired.frames(kItSetUp + "6000 0039; 0000 0000").answer(1);
    const std::string wire = wired.frames(kItGreys + it_display(2) + "wait").board.wire();
    for (const char* part : {"# buffer: 00119f00\n# a2-mode: 6\n",
                             "clock 1000000\nspi ? 6000 0011\n", "spi ? 1000 <0000 <06f4\n"})
        EXPECT_TRUE(contains(wire, part)) << wire;
    const Replay again = replay(parse_recording(wire, "wire"), {});
    EXPECT_EQ(again.strict_failure(), "");
    EXPECT_EQ(again.chip->glass.picture(), wired.board.chip().glass.picture());
}

TEST(It8951Model, ReplaysProvenDriversByTheirHeadersAndWithEitherHrdy) {
    const char* data = std::getenv("EPAPER_TEST_DATA");
    if (!data || !*data)
        GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
    for (const std::string name :
         {"gregdmeyer_6in", "gxepd2_6in", "papertty_9in7", "waveshare_6in", "waveshare_10in3"}) {
        const auto folder =
            std::filesystem::path(data) / "next-hardware/recordings" / ("it8951_" + name);
        const Replay by_header = replay_path(folder);
        EXPECT_EQ(by_header.strict_failure(), "") << name;
        EXPECT_EQ(by_header.expectations.size(), 4U) << name;
        // GxEPD2 waits for HRDY alone.
        const std::string panel = "it8951-" + name.substr(name.find('_') + 1);
        EXPECT_EQ(replay_path(folder, panel + ",hrdy-in-refresh=high").strict_failure().empty(),
                  name != "gxepd2_6in")
            << name;
    }
}

}  // namespace
}  // namespace epaper::sim
