// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gtest/gtest.h>

#include <map>

#include "tests/breadboard.h"

namespace epaper::sim {
namespace {

const std::string kWhite = "................";
const std::string kFirstFour = "####............";

/// Command 32 with a table that is zero apart from `bytes`.
std::string lut(std::size_t size, const std::map<int, int>& bytes) {
    std::string text = "32 ";
    for (std::size_t i = 0; i < size; ++i)
        text += fmt::format("{:02x}", bytes.contains(i) ? bytes.at(i) : 0);
    return text + ";";
}

struct Offender {
    std::string panel;
    std::string script;
    std::string kind;
};

TEST(Violation, EachIsProvoked) {
    const std::string s = kSolomonInit;
    const std::string u = kUcInit;
    const std::vector<Offender> offenders{
        {"gdey029t94", s + "22 f7; 20; 11 03", "command-while-busy"},
        {"gdey029t94", "12; 11 03", "command-while-busy"},
        {"gdey075t7", u + "04; 12", "command-while-busy"},
        {"gdey029t94", "10 01; 12", "command-while-asleep"},
        {"gdey075t7", "07 a5; 04", "command-while-asleep"},
        {"gdey029t94", "reset 0; 12", "command-while-off"},
        {"gdey029t94,supply", "12", "command-while-off"},
        {"gdey075t7", "reset 0; reset 1", "short-reset"},
        {"gdey029t94", "44 0016; 24 00", "window-out-of-range"},
        {"gdey029t94", "44 0204; 4e 01; 24 00", "window-out-of-range"},
        {"gdey029t94", "11 01; 45 00000500; 24 00", "window-out-of-range"},
        {"gdey075t7", u + "91; 90 000000170000000101; 13 00", "window-out-of-range"},
        {"gdey029t94", "18 80; 21 4080; run f7", "noise-on-glass"},
        {"gdey029t94", "18 80; 21 0080; 47 e5; wait; run f7", "noise-on-glass"},
        {"gdey029t94", s + "10 03; reset 0; reset 1; wait; 18 80; 21 4080; run f7",
         "noise-on-glass"},
        {"gdey075t7", "00 1f; 61 00100002; 10 ffffffff; 13 ffffff; 04; wait; 12", "noise-on-glass"},
        {"gdey029t94", s + "26 00ffffff; run ff", "stale-old-plane"},
        {"gdey075t7", u + "10 00; e0 02; e5 6e; 04; wait; 12", "stale-old-plane"},
        {"mde0213b1s-bw", s + "run ff", "missing-waveform"},
        {"gdey029t94,otp=full", s + "1a 6400; run d7", "missing-waveform"},
        {"gdey029t94", s + "1a 5a00; run d7", "missing-waveform"},
        {"gdey029t94", s + "run c7", "missing-waveform"},
        {"gdew075t7", u + "e0 02; e5 6e; 04; wait; 12", "missing-waveform"},
        {"gdew075z08", u + "04; wait; 12", "missing-waveform"},
        {"gdey029t94", s + "18 48; run f7", "missing-sensor"},
        {"gdey075t7", "41 80; 04", "missing-sensor"},
        {"gdey029t94", s + "32 00; 3f 07; run cc", "high-voltage-left-on"},
        {"gdey029t94", s + "run b4", "analogue-off"},
        {"gdey029t94", "15 04", "analogue-off"},
        {"gdey075t7", u + "12", "analogue-off"},
        {"gdey029t94", s + lut(153, {}) + "04 4ca832; run c7", "voltage-out-of-range"},
        {"gdey075t7", u + "00 3f; 82 50; 04; wait; 12", "voltage-out-of-range"},
        {"gdey029t94", "run c0; delay 5001; delay 9000", "high-voltage-left-on"},
        {"gdey075t7", "04; wait; 07 a5", "high-voltage-left-on"},
        {"gdey029t94", s + "22 f7; 20; delay 500; reset 0", "interrupted-refresh"},
        {"gdey029t94", "30", "otp-write"},
        {"gdey029t94", "39 03", "otp-write"},
        {"gdey075t7", "a1", "otp-write"},
        {"gdey042t81", "16 00", "otp-write"},
        {"gdey042t81", "17 30", "otp-write"},
        {"gdey029t94", "12; wait; delay 4; 11 03", "command-too-soon"},
        {"gdey029t94", s + "31; wait; 21 4080; run f7", "noise-on-glass"},
        {"gdey029t94", s + "1a 3300; run d7", "missing-waveform"},
        {"gdey075t7", u + "e0 02; e5 33; 04; wait; 12", "missing-waveform"},
        {"gdey075t7", u + "91; 90 000000070000000101; 13 00", "window-out-of-range"},
        {"gdey075t7", u + "91; 90 0000000f0001000101; 13 00", "window-out-of-range"},
        {"gdey075t7", "40", "analogue-off"},
        {"gdey075t7", "05; wait; 02; wait; 51", "analogue-off"},
        {"gdey075t7", "05; 40", "command-while-busy"},
        {"gdey029t94", s + "01 0e0000; run f7", "wrong-scan"},
        {"gdey029t94", s + "01 0f0004; run f7", "wrong-scan"},
        {"gdem102t91", "18 80; 21 44; 01 2a0100; run f7", "wrong-scan"},
        {"gdey075t7", u + "61 00100001; 04; wait; 12", "wrong-scan"},
        {"gdey029t94", s + lut(153, {{144, 0x28}}) + "run c7", "invalid-lut"},
        {"gdey029t94", s + lut(153, {{48, 0x0c}}) + "run c7", "invalid-lut"},
        {"gdey042t81", s + lut(227, {{224, 7}}) + "run c7", "invalid-lut"},
        {"gdey042t81", s + lut(227, {{224, 2}}) + "3f 02; run c7", "invalid-lut"},
        {"gdey042t81", s + lut(227, {{224, 2}}) + "04 ce0032; run c7", "voltage-out-of-range"},
        {"gdey042t81", s + lut(227, {{224, 2}}) + "04 41cd32; run c7", "voltage-out-of-range"},
        {"gdem102t91", "21 44;" + lut(105, {}) + "04 414132; run c7", "voltage-out-of-range"},
    };
    for (const auto& [panel, script, kind] : offenders)
        EXPECT_EQ(Breadboard(panel).run(script).violations(), Strings{kind})
            << panel << ": " << script;
}

TEST(Violation, ProperSequencesHaveNone) {
    Breadboard solomon("gdey029t94");
    solomon.run("reset 0; delay 1; reset 1; wait; 12; delay 10;" + kSolomonInit +
                "run f7; run fc; delay 4000; run 03; 10 01; delay 60000");
    EXPECT_EQ(solomon.violations(), Strings{});
    EXPECT_EQ(solomon.log().notes, Strings{});
    Breadboard uc("gdey075t7");
    uc.run(kUcInit + "04; 71; wait; 12; 71; wait; 02; wait; 07 a5; delay 60000");
    EXPECT_EQ(uc.violations(), Strings{});
}

/// 16x2 glass on a controller, with nothing in its OTP.
Breadboard bare_glass(std::string_view controller, const std::string& keys = "") {
    Setup setup = parse_setup("gdey0154d67,glass-width=16,glass-height=2,speed=1" + keys);
    setup.spec.panel.controller = {controller};
    setup.spec.panel.full.from_file = true;
    setup.hz = 1'000'000;
    return Breadboard(setup);
}

TEST(Solomon, OnePlaneComparesWithTheLastPicture) {
    const std::string full = lut(30, {{0, 0x99}, {20, 0x0f}});
    const std::string partial = lut(30, {{0, 0x18}, {20, 0x0f}});
    const std::string start = "44 0001; 45 00000100;" + full + "24 0fffffff; run c7;" + partial;
    const auto after = [&](const std::string& keys, const std::string& script) {
        Breadboard wired = bare_glass("ssd1608", keys);
        wired.run(start + script);
        return wired.violations().empty() ? wired.row() : wired.violations().front();
    };
    EXPECT_EQ(after("", "24 ff0fffff; run c7"), "........####....");
    EXPECT_EQ(after(",planes=copy", "24 ff; run c7"), kWhite);
    EXPECT_EQ(after(",planes=swap", "24 ff; run c7"), "noise-on-glass");
    // Bit 3 is the initial display, which whitens what does not change.
    EXPECT_EQ(after("", "24 0f0fffff; run cf"), "........####....");
    EXPECT_EQ(after("", "10 01; reset 0; reset 1; 44 0001;" + partial + "24 0fffffff; run c7"),
              "noise-on-glass");
    EXPECT_EQ(after("", "run d7"), "missing-waveform");
}

TEST(Solomon, OlderChipsTimeTheirFramesByTheLine) {
    // Each datasheet gives 50 Hz for these settings, with all of its gates.
    const auto seconds = [](std::string_view controller, const std::string& script) {
        Breadboard wired = bare_glass(controller);
        wired.run(script + "run c7");
        return std::chrono::duration<double>(wired.log().refreshes.back().nominal).count();
    };
    EXPECT_NEAR(seconds("ssd1675a", lut(70, {{35, 25}, {39, 1}})), 1, 0.01);
    EXPECT_NEAR(seconds("ssd1675b", lut(100, {{50, 50}})), 1, 0.01);
    EXPECT_NEAR(seconds("ssd1619a", "3a 03; 3b 04;" + lut(70, {{35, 150}})), 1, 0.01);
    EXPECT_NEAR(seconds("ssd1673", lut(29, {{16, 0x2a}, {17, 15}})), 1, 0.01);
    EXPECT_NEAR(seconds("ssd1607", "3a 16;" + lut(30, {{20, 0xff}, {29, 0xaa}})), 1, 0.01);
}

TEST(Solomon, ChipsInCascadeFaceEachOther) {
    const auto draw = [](const std::string& script) {
        auto setup = parse_setup("gdey042t81,glass-width=24,glass-height=2,speed=1");
        setup.spec.panel.controller = {"ssd1683-dual"};
        Breadboard wired(setup);
        wired.run("18 80; 44 0001; 24 3fefffff; 91 02; c4 0100; ce 01; a4 f7f0ffff;" + script);
        return wired.violations().empty() ? wired.row() : wired.violations().front();
    };
    EXPECT_EQ(draw("21 4010; run f7"), "##.........##.......####");
    EXPECT_EQ(draw("21 4000; run f7"), "wrong-scan");
    EXPECT_EQ(draw("21 4010; 01 0f0100; run f7"), "wrong-scan");
}

TEST(Solomon, ThreeColours) {
    Breadboard wired("kd027qvfsn008");
    wired.run(kSolomonInit + "24 0f0fffff; 26 00330000; 3c 06; run f7");
    EXPECT_EQ(wired.row(), "####....##rr..rr");
    EXPECT_EQ(wired.board.chip().glass.border(), Color::red);
    EXPECT_GE(wired.now(), 12s);
}

TEST(Solomon, SourceModeAndWiringDecideTheFirstColumn) {
    const std::string draw = "18 80; 44 0002; 45 00000100; 24 0ff0ffffffff; run f7";
    EXPECT_EQ(Breadboard("gdey029t94").run("21 4080;" + draw).row(), "####........####");
    EXPECT_EQ(Breadboard("gdey029t94").run("21 4000;" + draw).row(), "....####........");
    EXPECT_EQ(Breadboard("gdey029t94", "glass-offset=0").run("21 4080;" + draw).row(),
              "........####....");
}

TEST(Solomon, EntryModesAndGateDirection) {
    const auto draw = [](const std::string& setup) {
        Breadboard wired("gdey029t94");
        wired.run(kSolomonInit + setup + "; 24 0f3fffff; run f7");
        EXPECT_EQ(wired.violations(), Strings{}) << setup;
        return wired.row(0) + "/" + wired.row(1);
    };
    EXPECT_EQ(draw("11 03"), "####....##....../................");
    EXPECT_EQ(draw("11 07"), "####............/##..............");
    EXPECT_EQ(draw("11 01; 45 01000000; 4f 0100"), "................/####....##......");
    EXPECT_EQ(draw("11 02; 44 0100; 4e 01"), "##......####..../................");
    EXPECT_EQ(draw("01 0f0001; 45 0e000f00; 4f 0e00; 21 4080"),
              "................/####....##......");
    EXPECT_EQ(draw("0f 0100; 01 0f0000"), "................/................");
}

TEST(Solomon, Ssd1677CountsPixelsAndItsGlassMayBeReversed) {
    Breadboard wired("gdeq0426t82");
    wired.run("01 2b0102; 18 80; 21 40; 47 f7; wait; 44 08000f00; 4e 0800; 24 0f; run f7");
    EXPECT_EQ(wired.row(0), kWhite);
    EXPECT_EQ(wired.row(1), "........####....");
}

TEST(Solomon, RamOptionsAndAutoWrite) {
    Breadboard wired("kd027qvfsn008");
    EXPECT_EQ(wired.run(kSolomonInit + "21 8880; 24 f0000000; run f7").row(), kFirstFour);
    EXPECT_EQ(wired.run("21 4480; run f7").row(), "################");
    EXPECT_EQ(wired.run("21 4080; 47 60; wait; run f7").row(), "########........");
}

TEST(Solomon, PartialMovesOnlyPixelsWhoseBitsDiffer) {
    Breadboard wired("gdey029t94");
    wired.run(kSolomonInit + "24 00ffffff; 26 f0ffffff; run ff");
    EXPECT_EQ(wired.row(), kFirstFour);
    EXPECT_EQ(wired.log().refreshes.back().kind, Mode::partial);
}

TEST(Solomon, PlanesAreKeptCopiedOrSwapped) {
    const auto planes = [](const std::string& keys, const std::string& setup = "") {
        Breadboard wired("gdey029t94", "readable," + keys);
        wired.run(kSolomonInit + setup + "24 0fffffff; run ff");
        const int fresh = wired.read(0x27, 2)[1];
        return std::pair<int, int>(fresh, wired.run("41 01; 4e 00").read(0x27, 2)[1]);
    };
    EXPECT_EQ(planes("planes=keep"), std::pair(0x0f, 0xff));
    EXPECT_EQ(planes("planes=copy"), std::pair(0x0f, 0x0f));
    EXPECT_EQ(planes("planes=swap"), std::pair(0xff, 0x0f));
    EXPECT_EQ(planes("planes=keep", "37 00000000004000000000;"), std::pair(0xff, 0x0f));
}

TEST(Solomon, PingPongHidesTheNewPlaneFromMode1) {
    const auto fast_after = [](const std::string& keys, const std::string& steps) {
        Breadboard wired("gdey029t94", keys);
        wired.run(kSolomonInit + "24 0fffffff; run ff; 24 0fffffff;" + steps);
        return wired.run("21 4080; 24 00ffffff; 1a 6400; run d7").row();
    };
    const std::string wanted = "########........";
    EXPECT_EQ(fast_after("planes=swap", ""), wanted);
    EXPECT_EQ(fast_after("planes=ping-pong", ""), kFirstFour);
    EXPECT_EQ(fast_after("planes=ping-pong", "run ff;"), wanted);
    EXPECT_EQ(fast_after("planes=ping-pong", "26 00ffffff;"), wanted);
    EXPECT_EQ(fast_after("planes=ping-pong", "12; delay 10;"), wanted);
}

TEST(Solomon, OnlyTheFirstSleepModeKeepsRam) {
    const std::string cycle = "10 01; reset 0; reset 1; wait; 18 80; 21 4080; run f7";
    Breadboard wired("gdey029t94");
    EXPECT_EQ(wired.run(kSolomonInit + "24 0fffffff;" + cycle).row(), kFirstFour);
    EXPECT_TRUE(wired.run("10 01").busy_level());
    EXPECT_EQ(Breadboard("gdem102t91").run("47 f7; wait;" + cycle).violations(),
              Strings{"noise-on-glass"});
}

TEST(Solomon, TemperatureSelectsFastAndGrey) {
    Breadboard wired("gdem0397t81", "temperature=-3.5");
    wired.run(
        "01 2b0102; 18 80; 44 00000f00; 45 00000100; 24 ffff3333; 26 ffff0f0f; 1a 5a00; run d7");
    EXPECT_EQ(wired.row(), "..lldd##..lldd##");
    wired.run("1a 6a00; run 91; run c7; run f7");
    const auto& refreshes = wired.log().refreshes;
    EXPECT_EQ(refreshes[0].kind, Mode::grey);
    EXPECT_EQ(refreshes[1].kind, Mode::fast);
    EXPECT_EQ(refreshes[1].temperature->source, Temperature::Source::forced);
    EXPECT_EQ(refreshes[2].kind, Mode::full);
    EXPECT_EQ(refreshes[2].temperature->celsius, -3.5);
    EXPECT_EQ(refreshes[1].bytes, 9U);
}

TEST(Solomon, Reads) {
    Breadboard wired("gdey029t94", "readable,temperature=-0.25,external=25");
    EXPECT_EQ(wired.run("18 80; run b1").read(0x1b, 2), Breadboard::hex("ffc0"));
    EXPECT_EQ(wired.run("18 48; run b1").read(0x1b, 2), Breadboard::hex("1900"));
    EXPECT_EQ(wired.run("run c0; 14 00; wait; 15 04; wait").read(0x2f, 1)[0], 0x01);
    wired.fault("low-supply");
    EXPECT_EQ(wired.run("15 04; wait").read(0x2f, 1)[0], 0x11);
    wired.fault("booster-fail");
    EXPECT_EQ(wired.run("14 00; wait; 15 04; wait").read(0x2f, 1)[0], 0x21);
    wired.fault("bad-read");
    EXPECT_EQ(wired.read(0x2f, 1)[0], 0xff);
    wired.fault("bad-read,value=0");
    EXPECT_EQ(wired.read(0x2f, 1)[0], 0);
}

TEST(Solomon, ReadsTellOfPingPongAndOfTheRam) {
    EXPECT_EQ(Breadboard("gdey029t94", "readable").read(0x2d, 7)[6], 0);
    EXPECT_EQ(Breadboard("gdey029t94", "readable,planes=ping-pong").read(0x2d, 7)[6], 0x40);
    Breadboard wired("gdey029t94", "readable");
    // The check value of CRC-16/CCITT-FALSE, over "123456789".
    wired.run("44 0008; 45 00000000; 24 313233343536373839; 34; wait");
    EXPECT_EQ(wired.read(0x35, 2), Breadboard::hex("29b1"));
}

TEST(RegisterLut, PartialWorksAndNonsenseDoesNot) {
    const auto draw = [](const std::string& table) {
        Breadboard wired("mde0213b1s-bw");
        return wired.run(kSolomonInit + "24 0fffffff;" + table + "run cf").row();
    };
    const std::string good = lut(153, {{12, 0x80}, {24, 0x40}, {60, 4}, {66, 1}});
    EXPECT_EQ(draw(good), kFirstFour);
    EXPECT_EQ(draw(lut(153, {{12, 0x40}, {24, 0x80}, {60, 8}})), kWhite);
    EXPECT_EQ(draw(lut(153, {{12, 0x80}, {24, 0x40}, {60, 3}})), "llll............");
    EXPECT_EQ(draw(good + "04 23a832;"), "dddd............");
    EXPECT_EQ(draw(good + "run 99;"), kWhite);
}

TEST(RegisterLut, GreyOnEachLayout) {
    // To black for 8 frames, then back for 0, 3, 5 and 8.
    const std::string planes = "18 80; 24 3333; 4e 0000; 4f 0000; 26 0f0f;";
    const std::vector<std::pair<std::string, std::string>> tables{
        {"gdey027t91",
         lut(153,
             {{0, 0x40}, {12, 0x60}, {24, 0x68}, {36, 0x6a}, {60, 8}, {61, 3}, {63, 2}, {64, 3}})},
        {"gdem102t91",
         lut(105,
             {{0, 0x40}, {10, 0x60}, {20, 0x68}, {30, 0x6a}, {50, 8}, {51, 3}, {52, 2}, {53, 3}})},
        {"gdey042t81", lut(227, {{42, 1},
                                 {43, 0x48},
                                 {44, 0x88},
                                 {47, 1},
                                 {84, 1},
                                 {85, 0x48},
                                 {86, 0x85},
                                 {89, 1},
                                 {126, 1},
                                 {127, 0x48},
                                 {128, 0x83},
                                 {131, 1},
                                 {168, 1},
                                 {169, 0x48},
                                 {173, 1},
                                 {224, 2}})}};
    for (const auto& [panel, table] : tables) {
        Breadboard wired(panel, "glass-height=1");
        EXPECT_EQ(wired.run(planes + table + "run cf").row(), "##ddll..##ddll..") << panel;
        EXPECT_EQ(wired.log().refreshes.back().kind, Mode::grey) << panel;
    }
}

TEST(RegisterLut, Ssd1683ReadsItsTablesByDisplayMode) {
    // In mode 1, white is at 112 and black at 168. In mode 2, byte 112 is within the table for 1,0.
    const std::string table =
        lut(227, {{112, 1}, {113, 0x88}, {117, 1}, {168, 1}, {169, 0x48}, {173, 1}, {224, 1}});
    const auto draw = [&](const std::string& stages) {
        Breadboard wired("gdey042t81");
        wired.run(kSolomonInit + "24 00000000; run f7; 26 00000000; 24 0fffffff;" + table + stages);
        EXPECT_EQ(wired.log().refreshes.back().nominal, 320ms);
        return wired.row();
    };
    EXPECT_EQ(draw("run c7"), kFirstFour);
    EXPECT_EQ(draw("run cf"), "################");
}

TEST(RegisterLut, AnEmptyGroupEndsAUc8179Table) {
    Breadboard wired("gdew075t7");
    wired.run(kUcInit + "13 0f; 00 3f; 04; wait");
    EXPECT_EQ(wired.run("23 400a00000000 400a00000001; 12; wait").row(), kWhite);
    EXPECT_EQ(wired.run("23 400000000001; 12; wait").row(), kWhite);
    EXPECT_EQ(wired.run("23 400500000002 000000000000; 12; wait").row(), kFirstFour);
    EXPECT_EQ(wired.log().refreshes.back().nominal, 200ms);
}

TEST(Uc8179, PolarityScanAndBorder) {
    const auto draw = [](const std::string& setup) {
        Breadboard wired("gdey075t7");
        wired.run(kUcInit + setup + "; 13 0fffffff; 04; wait; 12; wait");
        return wired.row(0) + " " +
               std::string(to_string(wired.board.chip().glass.border().value()));
    };
    EXPECT_EQ(draw("50 2107"), "####............ white");
    EXPECT_EQ(draw("50 1107"), "####............ black");
    EXPECT_EQ(draw("50 1007"), "....############ white");
    EXPECT_EQ(draw("00 1b"), "............#### white");
    EXPECT_EQ(draw("00 17"), "................ white");
    EXPECT_EQ(draw("65 00080000"), "........####.... white");
}

TEST(Uc8179, ThreeColours) {
    Breadboard wired("gdew075z08");
    wired.run(kUcInit + "00 0f; 50 1107; 10 0f0f; 13 0033; 04; wait; 12; wait");
    EXPECT_EQ(wired.row(), "####....##rr..rr");
}

TEST(Uc8179, WindowLimitsAPartialAndOnlyN2ocpCopies) {
    const auto there_and_back = [](const std::string& interval) {
        Breadboard wired("gdey075t7");
        wired.run(kUcInit + "13 00; e0 02; e5 6e; 04; wait; 91; 90 0008000f0000000001;" + interval);
        EXPECT_EQ(wired.run("13 0f; 12; wait").row(), "........####....");
        EXPECT_FALSE(wired.log().refreshes.back().border);
        return wired.run("13 ff; 12; wait").row();
    };
    EXPECT_EQ(there_and_back("50 a907"), kWhite);
    EXPECT_EQ(there_and_back("50 a107"), "........####....");
}

TEST(Uc8179, GreyInBothPolarities) {
    const std::string draw = "10 3333; 13 0f0f; e0 02; e5 5f; 17 a5; wait";
    EXPECT_EQ(Breadboard("gdeq0583t31").run(kUcInit + draw).row(), "##ddll..##ddll..");
    EXPECT_EQ(Breadboard("gdeq0583t31").run(kUcInit + "50 1007;" + draw).row(), "..lldd##..lldd##");
}

TEST(Uc8179, TakesTheFirstRangeThatHoldsTheTemperature) {
    const auto kind = [](const std::string& celsius) {
        Breadboard wired("gdey075t7");
        return wired.run(kUcInit + "e0 02; e5" + celsius + "; 17 a5").log().refreshes.back().kind;
    };
    EXPECT_EQ(kind("32"), Mode::full);
    EXPECT_EQ(kind("33"), Mode::fast);
    EXPECT_EQ(kind("5b"), Mode::grey);
    EXPECT_EQ(kind("7f"), Mode::partial);
}

TEST(Uc8179, DataStopRefreshesOnceBothPlanesAreComplete) {
    EXPECT_EQ(Breadboard("gdey075t7").run(kUcInit + "04; wait; 11").log().refresh_count, 1U);
    EXPECT_EQ(Breadboard("gdey075t7").run(kUcInit + "13 00; 04; wait; 11").log().refresh_count, 0U);
}

TEST(Uc8179, Reads) {
    Breadboard wired("gdey075t7", "readable,temperature=-25");
    EXPECT_EQ(wired.read_singly(0x71, 1)[0], 0x13);
    EXPECT_EQ(wired.read_singly(0x70, 7)[6], 0x0c);
    EXPECT_EQ(wired.run("05; wait").read_singly(0x40, 2), Breadboard::hex("e700"));
    EXPECT_EQ(wired.read_singly(0x51, 1)[0], 1);
    EXPECT_EQ(wired.read_singly(0x44, 1)[0], 1);
    wired.fault("low-supply");
    EXPECT_EQ(wired.read_singly(0x51, 1)[0], 0);
    wired.fault("broken-glass");
    EXPECT_EQ(wired.read_singly(0x44, 1)[0], 0);
    EXPECT_EQ(wired.violations(), Strings{});
    EXPECT_EQ(wired.read(0x71, 1)[0], 0xff);
    EXPECT_EQ(wired.violations(), Strings{"read-framing"});
    EXPECT_EQ(Breadboard("gdey075t7", "readable,glass-loop=0").read_singly(0x44, 1)[0], 0);
}

}  // namespace
}  // namespace epaper::sim
