// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gtest/gtest.h>
#include "common/file.h"

#include <cstdlib>
#include <filesystem>

#include "base/png.h"
#include "recording/replay.h"
#include "tests/breadboard.h"

namespace epaper::sim {
namespace {

namespace fs = std::filesystem;

const std::string kHeader = "# controller: SSD1680\n# resolution: 8x2\n# colours: black/white\n";

Replay replay_text(const std::string& text) {
    return replay(parse_recording(text, "test"), [](const std::string&) { return Picture(8, 2); });
}

/// The black pixels, as "x,y" in order.
std::string black(const Replay& result) {
    const Picture picture = result.chip->glass.picture();
    std::string text;
    for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
        if (picture.pixels[i] == Color::black)
            text += fmt::format("{},{} ", i % 8, i / 8);
    }
    return text;
}

std::string error_of(const std::string& text) {
    try {
        parse_recording(text, "test");
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

class Recordings : public testing::Test {
protected:
    void SetUp() override {
        const char* data = std::getenv("EPAPER_TEST_DATA");
        if (!data || !*data)
            GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
        folder_ = fs::path(data) / "recordings";
    }

    /// Replays with every `from` in the text changed to `to`.
    bool matches_with(const std::string& name, const std::string& from, const std::string& to) {
        std::string text = read_file(folder_ / name / "wire.txt");
        EXPECT_TRUE(contains(text, from)) << from;
        for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
            text.replace(at, from.size(), to);
        return replay(parse_recording(text, name),
                      [&](const std::string& png) { return read_png(folder_ / name / png); })
            .matched();
    }

    fs::path folder_;
};

TEST_F(Recordings, ReplayAsTheirHeadersSay) {
    int exact = 0;
    int wrong = 0;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
        if (!entry.is_directory())
            continue;
        SCOPED_TRACE(entry.path());
        const bool good = contains(read_file(entry.path() / "wire.txt"), "# decode: exact");
        const Replay result = replay_path(entry.path());
        ++(good ? exact : wrong);
        EXPECT_EQ(result.matched(), good);
        EXPECT_EQ(result.expectations.size(), result.chip->log.refresh_count);
        EXPECT_EQ(result.chip->log.violation_count, 0U);
    }
    EXPECT_GT(exact, 0);
    EXPECT_GT(wrong, 0);
}

TEST_F(Recordings, HangOnWhatMatters) {
    EXPECT_TRUE(matches_with("waveshare_epd4in26", "cmd 4f 0000", "cmd 4f df01"));
    EXPECT_FALSE(matches_with("gxepd2_426_GDEQ0426T82", "y reversed", "y normal"));
    EXPECT_FALSE(matches_with("gxepd2_266c", "source-offset 0", "source-offset 8"));
    EXPECT_FALSE(matches_with("gxepd2_290_GDEY029T94", "# old-ram:", "# note:"));
    EXPECT_FALSE(matches_with("gxepd2_750_GDEY075T7", "cmd 50 2907", "cmd 50 2107"));
    EXPECT_FALSE(matches_with("gxepd2_750_T7", "cmd 23 84", "cmd 23 00"));
}

TEST(Replay, TakesItsGlassFromTheHeader) {
    const auto draw = [](const std::string& glass) {
        return black(replay_text(kHeader + "# glass: " + glass +
                                 "\ncmd 44 0001\ncmd 24 7fbfffff\ncmd 22 f7\ncmd 20\nwait\n"));
    };
    EXPECT_EQ(draw("source-offset 0, x normal, y normal"), "0,0 ");
    EXPECT_EQ(draw("source-offset 8, x normal, y normal"), "1,0 ");
    EXPECT_EQ(draw("source-offset 0, x reversed, y normal"), "7,0 ");
    EXPECT_EQ(draw("y reversed, source-offset 8"), "1,1 ");
}

TEST(Replay, ReadsTheOldRamLine) {
    const auto planes = [](const std::string& line) {
        return parse_recording(kHeader + "# old-ram: " + line, "test").spec.planes;
    };
    EXPECT_EQ(planes("written by the driver, whether the controller copies or not"), Planes::keep);
    EXPECT_EQ(planes("not sent; right only if the controller copies or swaps"), Planes::copy);
    EXPECT_EQ(planes("a copy fails; right only if the controller swaps"), Planes::swap);
    EXPECT_EQ(planes("right only if the controller neither copies nor swaps"), Planes::keep);
}

TEST(Replay, APictureCountsOnlyOnceTheRefreshHasEnded) {
    const std::string draw = kHeader + "cmd 47 e5\nwait\ncmd 22 f7\ncmd 20\n";
    EXPECT_TRUE(replay_text(draw + "wait\nexpect A.png").matched());
    EXPECT_FALSE(replay_text(draw + "expect A.png").matched());
}

TEST(Replay, StrictlyARecordingNeedsAPicture) {
    const std::string draw = kHeader + "cmd 47 e5\nwait\ncmd 22 f7\ncmd 20\nwait\n";
    EXPECT_EQ(replay_text(draw + "expect A.png").strict_failure(), "");
    EXPECT_EQ(replay_text(draw).failure(), "");
    EXPECT_TRUE(contains(replay_text(draw).strict_failure(), "no picture was compared"));
    EXPECT_TRUE(contains(replay_text(kHeader + "expect A.png").strict_failure(), "no refresh"));
    EXPECT_TRUE(
        contains(replay_text(Breadboard("gdey029t94").board.wire()).strict_failure(), "refresh"));
}

TEST(Replay, APauseIsTheShortestTimeBeyondBusy) {
    const Replay result = replay_text(
        kHeader +
        "delay 7\nreset 0\ndelay 2\nreset 1\ndelay 30\ncmd 12\ndelay 3\nwait\n"
        "delay 20\ncmd 11 03\ndelay 9\ncmd 11 03\ndelay 4\ncmd 11 03\ndelay 6\ncmd 11 03");
    std::string pauses;
    for (const auto& [place, pause] : result.chip->log.pauses)
        pauses += fmt::format("{} {} ", place, pause / std::chrono::milliseconds(1));
    EXPECT_EQ(pauses, "11>11 4 12>11 20 release>12 30 release>reset 7 reset>release 2 ");
}

TEST(Replay, OurOwnTrafficGivesTheSamePicture) {
    const std::string wake = "reset 1; reset 0; delay 2; reset 1; delay 10;";
    const std::string partials = "run f7; 24 0fffffff; run ff; 24 ffffff00; run ff; 10 01";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"gdey029t94,planes=copy", kSolomonInit + partials},
        {"gdey029t94", "18 80; 21 4000; 44 0102; 4e 01; 24 0f3355ff; run f7"},
        {"gdem0397t81",
         "01 2b0102; 44 00000f00; 45 00000100; 24 ffff3333; 26 ffff0f0f; 1a 5a00; run d7"},
        {"gdew075z08", kUcInit + "00 0f; 50 1107; 10 0f0f; 13 0033; 17 a7; wait"}};
    for (const auto& [panel, script] : cases) {
        Breadboard wired(panel);
        wired.run(wake + script);
        const Replay result = replay_text(wired.board.wire());
        EXPECT_EQ(difference(result.chip->glass.picture(), wired.board.chip().glass.picture()), "");
        EXPECT_EQ(result.chip->log.bytes, wired.log().bytes) << panel;
        EXPECT_EQ(result.strict_failure(), "") << panel;
        EXPECT_TRUE(contains(wired.board.wire(), "reset 1\nreset 0\ndelay 2\nreset 1\ndelay 10\n"));
    }
}

TEST(Parser, TakesTextAsEditorsSaveIt) {
    const std::string text =
        "#Controller : ssd1680 (Z)\r\n# Resolution: 8 x 2\r\n# Colors: Black/White\r\n\r\n"
        "CMD 44 00 00\r  cmd\t24 FE7f \r\n# aside\ncmd 22 f7\ndelay 0.5\ncmd 20\nwait";
    std::string little = "\xff\xfe";
    std::string big = "\xfe\xff";
    for (const char c : text) {
        little += {c, '\0'};
        big += {'\0', c};
    }
    for (const std::string& saved : {text, "\xef\xbb\xbf" + text, little, big, little.substr(2)})
        EXPECT_EQ(black(replay_text(saved)), "7,0 0,1 ");
}

TEST(Parser, NamesTheLineAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {kHeader + "cmd 24 0", "test:4: '0' is not two hex digits"},
        {kHeader + "cmd 2g", "test:4: '2g' is not two hex digits"},
        {kHeader + "cmd 24 00*0", "test:4: '*0' is not a count"},
        {kHeader + "cmd 24 00*1999990 00*99", "test:4: '*99' is not a count"},
        {kHeader + "chip 2", "test:4: chip takes 0, 1 or both"},
        {kHeader + "chip 1", "test:4: the header describes only one chip"},
        {kHeader + "wait high", "test:4: wait takes nothing, or low"},
        {kHeader + "# preset: 50", "test: the header has 'preset: 50'"},
        {kHeader + "cmd", "test:4: cmd needs a command byte"},
        {kHeader + "wait\nreset 2", "test:5: reset takes 0 or 1"},
        {kHeader + "delay -1", "test:4: delay takes milliseconds"},
        {kHeader + "expect ../A.png", "test:4: expect takes the name"},
        {kHeader + "sleep", "test:4: 'sleep' is not reset"},
        {kHeader + "# glass: y sideways", "test: the header has 'glass: y sideways'"},
        {"", "test: the header lacks '# controller:"},
        {"# controller: IL3897", "test: the header has 'controller: il3897'"},
        {"# resolution: 800x480\n" + kHeader, "test: the header has 'resolution: 800x480'"}};
    for (const auto& [text, message] : cases)
        EXPECT_EQ(error_of(text).substr(0, message.size()), message);
}

TEST(Png, KeepsEveryInkAndRefusesAStump) {
    Picture picture(9, 1);
    picture.pixels = {Color::black,  Color::dark,  Color::light, Color::white, Color::red,
                      Color::yellow, Color::green, Color::blue,  Color::orange};
    const std::string path = fmt::format("{}epaper-sim-{}.png", testing::TempDir(), ::getpid());
    write_png(path, picture);
    EXPECT_EQ(difference(read_png(path), picture), "");
    write_file(path, read_file(path).substr(0, 60));
    EXPECT_THROW(read_png(path), Error);
    fs::remove(path);
}

}  // namespace
}  // namespace epaper::sim
