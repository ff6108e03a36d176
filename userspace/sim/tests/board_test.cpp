// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gtest/gtest.h>

#include <algorithm>

#include "board/report.h"
#include "tests/breadboard.h"

namespace epaper::sim {
namespace {

const std::uint8_t kNop = 0x7f;

TEST(Wires, ClockModeAndReadsAreChecked) {
    Breadboard wired("gdey029t94");
    wired.send({.out = {&kNop, 1}, .in = {}, .hz = 12'500'000});
    EXPECT_EQ(wired.violations(), Strings{});
    wired.send({.out = {&kNop, 1}, .in = {}, .hz = 12'500'001});
    wired.send({.out = {&kNop, 1}, .in = {}, .mode_0 = false});
    wired.read(0x2f, 1);
    EXPECT_EQ(wired.violations(), (Strings{"clock-too-fast", "spi-mode", "read-not-wired"}));

    Breadboard readable("gdey029t94", "readable");
    std::uint8_t status = 0;
    readable.run("2f").send({.out = {}, .in = {&status, 1}, .hz = 4'000'000, .dc = true});
    EXPECT_EQ(readable.violations(), Strings{"clock-too-fast"});
}

TEST(Wires, TheEk79652TakesOneByteForEachFallOfChipSelect) {
    auto setup = parse_setup("epd2in9d");
    setup.spec.panel.controller = Controller{"ek79652"};
    Breadboard wired(setup);
    const std::vector<std::uint8_t> two = Breadboard::hex("60a5");
    wired.run("82 12; f8").send({.out = two, .in = {}, .select_each_word = true, .dc = true});
    EXPECT_EQ(wired.violations(), Strings{});
    EXPECT_EQ(wired.run("f8 60a5").violations(), Strings{"chip-select"});
}

TEST(Wires, NineBitWordsArrivePackedOrNative) {
    Breadboard wired("gdey029t94", "wires=3");
    // 0 00010001, 1 00000011, and six bits that chip select discards.
    const std::vector<std::uint8_t> packed = Breadboard::hex("08c0ff");
    wired.send({.out = Bytes(packed).first(1), .in = {}, .deselect = false});
    wired.send({.out = Bytes(packed).subspan(1), .in = {}});
    const std::array<std::uint16_t, 2> words{0x03c, 0x105};
    wired.send({.out = {reinterpret_cast<const std::uint8_t*>(words.data()), 4},
                .in = {},
                .bits_per_word = 9});
    EXPECT_TRUE(wired.board.wire().ends_with("\ncmd 11 03\ncmd 3c 05\n")) << wired.board.wire();
}

TEST(Supply, MustNotBeCutUnderHighVoltage) {
    Breadboard wired("gdey029t94", "supply");
    wired.board.supply(true, wired.now());
    wired.run("wait; run c0; run 03; 10 01").board.supply(false, wired.now());
    Strings events;
    for (const TraceEntry& entry : wired.log().trace)
        events.emplace_back(entry.event);
    EXPECT_EQ(events,
              (Strings{"supply-on", "high-voltage-on", "high-voltage-off", "sleep", "supply-off"}));
    EXPECT_EQ(wired.violations(), Strings{});

    wired.board.supply(true, wired.now());
    wired.run("wait; run c0").board.supply(false, wired.now());
    EXPECT_EQ(wired.violations(), Strings{"supply-cut"});
    wired.fault("supply-fail");
    EXPECT_EQ(wired.board.supply(true, wired.now()), EIO);
}

TEST(Supply, InputsStayLowWithoutIt) {
    const Strings offence{"input-high-while-off"};
    EXPECT_EQ(Breadboard("gdey029t94", "supply").run("reset 0").violations(), Strings{});
    EXPECT_EQ(Breadboard("gdey029t94", "supply").run("reset 1").violations(), offence);
    Breadboard wired("gdey029t94", "supply");
    wired.board.pins({.dc = true}, wired.now());
    EXPECT_EQ(wired.violations(), offence);
    wired.board.clear();
    wired.board.supply(true, wired.now());
    wired.run("reset 1").board.supply(false, wired.now());
    EXPECT_EQ(wired.violations(), offence);
}

TEST(Supply, AResetLineMayGateIt) {
    const auto after = [](const std::string& pulse) {
        Breadboard wired("gdey029t94", "reset-cuts-supply");
        wired.run(kSolomonInit + "reset 0;" + pulse + "; reset 1; 18 80; 21 4080; run f7");
        return wired.violations();
    };
    EXPECT_EQ(after("delay 2"), Strings{});
    EXPECT_EQ(after("delay 10"), Strings{"noise-on-glass"});

    const auto from_parked = [](const std::string& steps) {
        Breadboard wired("gdey029t94", "supply,reset-cuts-supply");
        wired.run("reset 0").board.supply(true, wired.now());
        return wired.run("delay 10; reset 1; delay 10;" + steps + "12").violations();
    };
    EXPECT_EQ(from_parked(""), Strings{"missing-reset"});
    EXPECT_EQ(from_parked("reset 0; delay 2; reset 1;"), Strings{});
}

TEST(Busy, Uc8179HoldsItFromPowerUpUntilResetEndsAndInSleep) {
    Breadboard wired("gdey075t7", "supply");
    wired.run("reset 0").board.supply(true, wired.now());
    EXPECT_FALSE(wired.run("delay 50").busy_level());
    EXPECT_TRUE(wired.run("reset 1; wait").busy_level());
    EXPECT_FALSE(wired.run("07 a5").busy_level());
}

TEST(Busy, SpeedNeverHidesItFromTheDriver) {
    const auto duration = [](bool seen) {
        Breadboard wired("gdey075t7", "speed=100");
        wired.seen = seen;
        EXPECT_FALSE(wired.run("04").busy_level());
        EXPECT_TRUE(wired.run("wait").busy_level());
        return wired.now();
    };
    EXPECT_EQ(duration(true), 2ms);
    EXPECT_EQ(duration(false), 140ms);
}

TEST(Busy, ResetRaisesNoPulseButItsRecoveryTimeCounts) {
    Breadboard wired("gdey075t7");
    wired.run("reset 0; delay 1; reset 1; 00 1f");
    EXPECT_EQ(std::ranges::count(wired.lines, false, &BusyLine::level), 0);
    EXPECT_EQ(wired.violations(), Strings{"command-while-busy"});
}

TEST(Fault, BusyLevels) {
    const auto levels = [](const std::string& fault) {
        Breadboard wired("gdey029t94");
        wired.fault(fault);
        const bool idle = wired.busy_level();
        return std::pair(idle, wired.run("12").busy_level());
    };
    EXPECT_EQ(levels("none"), std::pair(false, true));
    EXPECT_EQ(levels("busy-stuck"), std::pair(true, true));
    EXPECT_EQ(levels("busy-stuck,at=refresh"), std::pair(false, true));
    EXPECT_EQ(levels("busy-absent"), std::pair(false, false));
    EXPECT_EQ(levels("no-panel"), std::pair(false, false));
    EXPECT_EQ(levels("busy-inverted"), std::pair(true, false));
}

TEST(Fault, BusyTiming) {
    const auto refresh = [](const std::string& fault) {
        auto wired = std::make_unique<Breadboard>("gdey075t7");
        wired->run(kUcInit + "04; wait").fault(fault);
        wired->lines.clear();
        wired->run("12; wait");
        return wired;
    };
    EXPECT_EQ(refresh("none")->now(), 4140ms);
    EXPECT_EQ(refresh("busy-slow")->now(), 8140ms);
    EXPECT_EQ(refresh("busy-late")->lines.front().inverted_for, 10ms);
    EXPECT_TRUE(refresh("lost-irq")->lines.back().lose_irq);
    EXPECT_FALSE(refresh("busy-stuck,at=refresh")->busy_level());
    const auto glitching = refresh("busy-glitch,us=50");
    EXPECT_EQ(std::ranges::count(glitching->lines, Time(50us), &BusyLine::inverted_for), 2);
}

TEST(Fault, SpiErrorStrikesTheNthTransferHalfway) {
    Breadboard wired("gdey029t94");
    wired.fault("spi-error,nth=2");
    const std::vector<std::uint8_t> bytes = Breadboard::hex("01020304");
    EXPECT_EQ(wired.run("24").send({.out = bytes, .in = {}, .dc = true}), EIO);
    EXPECT_EQ(wired.send({.out = {&kNop, 1}, .in = {}}), 0);
    EXPECT_TRUE(wired.board.wire().ends_with("cmd 24 0102\ncmd 7f\n"));
    EXPECT_EQ(wired.board.fault(), Fault::Kind::none);
}

TEST(Fault, BrownOutWipesTheChipAndPulsesBusy) {
    Breadboard wired("gdey029t94");
    wired.run(kSolomonInit + "10 01").fault("brown-out");
    EXPECT_FALSE(wired.busy_level());
    EXPECT_TRUE(wired.run("delay 3").busy_level());
    EXPECT_FALSE(wired.run("wait").busy_level());
    EXPECT_EQ(wired.run("21 4080; run f7").violations(),
              (Strings{"missing-sensor", "noise-on-glass"}));
    EXPECT_EQ(wired.log().violations[0].fault, "brown-out");
}

TEST(Fault, BrownOutDuringARefreshSpoilsThePictureButBlamesNoOne) {
    Breadboard wired("gdey075t7");
    wired.fault("brown-out,at=refresh");
    wired.run(kUcInit + "04; wait; 12; wait");
    EXPECT_NE(wired.row(), "................");
    EXPECT_FALSE(wired.log().refreshes.back().completed);
    EXPECT_FALSE(wired.board.chip().high_voltage());
    EXPECT_EQ(wired.violations(), Strings{});
}

TEST(Fault, ALateServerSkipsNoPulse) {
    Breadboard browned("gdey029t94");
    browned.fault("brown-out");
    EXPECT_TRUE(browned.run("delay 1000").busy_level());

    Breadboard glitched("gdey029t94");
    glitched.fault("busy-glitch");
    glitched.run(kSolomonInit + "22 f7; 20; delay 60000");
    EXPECT_EQ(glitched.lines.back().inverted_for, 200us);
    EXPECT_FALSE(glitched.run("wait").busy_level());
}

TEST(Fault, ALateServerRepeatsNoPulse) {
    Breadboard wired("gdey029t94", "speed=100");
    wired.run(kSolomonInit).fault("busy-late");
    wired.lines.clear();
    wired.run("22 f7; 20; delay 1000");
    EXPECT_EQ(std::ranges::count(wired.lines, Time(10ms), &BusyLine::inverted_for), 1);
}

TEST(Fault, IsBlamedUntilTheNextReset) {
    Breadboard wired("gdey029t94");
    wired.fault("no-panel");
    wired.fault("none");
    wired.run("wait; 30; reset 0; reset 1; wait; 30");
    ASSERT_EQ(wired.log().violations.size(), 2U);
    EXPECT_EQ(wired.log().violations[0].fault, "no-panel");
    EXPECT_EQ(wired.log().violations[1].fault, "");
}

TEST(Fault, APanelThatIsPluggedInDuringAResetLeavesThePulseItsLength) {
    for (const auto& [before, kinds] : {std::pair{8ms, Strings{}}, {2ms, {"short-reset"}}}) {
        Breadboard wired("it8951-9in7");
        wired.fault("no-panel");
        wired.run("reset 0").pass(before);
        wired.fault("none");
        wired.run("delay 3; reset 1");
        EXPECT_EQ(wired.violations(), kinds);
    }
}

TEST(Report, StaysBoundedAndCountsEverything) {
    Breadboard wired("gdey029t94");
    wired.run(kSolomonInit);
    for (std::size_t i = 0; i <= Log::kMaxHistory; ++i)
        wired.run("30; run f7");
    EXPECT_EQ(wired.log().refreshes.size(), Log::kMaxHistory);
    EXPECT_EQ(wired.log().violations.size(), Log::kMaxFindings);
    EXPECT_EQ(
        std::ranges::count_if(wired.log().refreshes,
                              [](const Refresh& entry) { return entry.transcript.has_value(); }),
        Log::kMaxTranscripts);
    const std::string json = report(wired.board);
    for (const char* part :
         {"\"refresh_count\": 4097", "\"violation_count\": 4097", "\"bytes\": 4,",
          "\"kind\": \"full\"", "\"high_voltage\": false", "\"asleep\": false"})
        EXPECT_TRUE(contains(json, part)) << part;
}

TEST(Report, HasTheRegistersAndCommandsOfEachRefresh) {
    Breadboard wired("gdey029t94");
    wired.run("3c 01; 12; delay 10; 18 80; 24 00; 22 c0; run f7; reset 0; reset 1; 1a 64; run d7");
    using Registers = std::map<std::string, std::string>;
    const Transcript& first = wired.log().refreshes.at(0).transcript.value();
    EXPECT_EQ(first.commands, (Strings{"3c:01", "12", "18:80", "24", "22:c0", "22:f7", "20"}));
    EXPECT_EQ(first.registers, (Registers{{"18", "80"}, {"22", "f7"}}));
    const Transcript& second = wired.log().refreshes.at(1).transcript.value();
    EXPECT_EQ(second.commands, (Strings{"reset", "1a:64", "22:d7", "20"}));
    EXPECT_EQ(second.registers, (Registers{{"1a", "64"}, {"22", "d7"}}));
}

TEST(Attach, DescribesOtherBoards) {
    const sim::Setup setup = parse_setup("gdey029t94,fallback,readable=miso,host-3wire=0");
    EXPECT_EQ(std::get<Strings>(setup.properties.at("compatible")),
              (Strings{"acme,unknown-glass", "solomon,ssd1680"}));
    EXPECT_TRUE(setup.properties.contains("epaper-read-miso"));
    EXPECT_FALSE(setup.properties.contains("spi-3wire"));
    EXPECT_FALSE(setup.host_3wire);
}

TEST(Attach, DescribesTheDevice) {
    const sim::Setup setup =
        parse_setup("gooddisplay,gdeq0426t82,bare,rotation=90,omit=epaper-width");
    Strings names;
    for (const auto& [name, value] : setup.properties)
        names.push_back(name);
    EXPECT_EQ(names, (Strings{"compatible", "epaper-colors", "epaper-even-gates-first",
                              "epaper-height", "epaper-y-reversed", "rotation"}));
    EXPECT_EQ(setup.spi_id, "ssd1677");
    for (const char* bad :
         {"", "nonesuch", "gdey029t94,sped=1", "gdey029t94,speed=0", "gdey029t94,wires=5",
          "gdey029t94,otp=grey", "gdey029t94,omit=rotation"})
        EXPECT_THROW(parse_setup(bad), Error) << bad;
    for (const char* bad : {"", "stuck", "busy-stuck,nth=1", "spi-error,nth=0"})
        EXPECT_THROW(parse_fault(bad), Error) << bad;
}

}  // namespace
}  // namespace epaper::sim
