// SPDX-License-Identifier: LGPL-2.1-or-later
// Packed pixels, two chips, and the small UltraChip parts.
#include <gtest/gtest.h>

#include "recording/replay.h"
#include "tests/breadboard.h"

namespace epaper::sim {
namespace {

Setup glass_of(Controller controller, Inks inks) {
    Setup setup;
    setup.spec.panel = {{.name = "test",
                         .controller = controller,
                         .width = 8,
                         .height = 2,
                         .inks = inks,
                         .full = {Support::standard, 20000}},
                        {}};
    setup.surroundings.speed = 1;
    return setup;
}

const Setup kSix = glass_of(Controller{"spectra6"}, inks::six_colours);
const Setup kFour = glass_of(Controller{"bwry"}, inks::four_colours);
const Setup kDual = glass_of(Controller{"spectra6-dual"}, inks::six_colours);
const std::string kInit = "61 00080002; 50 37;";
const std::string kShow = "; 04; wait; 12 00; wait; 02 00; wait";

TEST(Packed, EachFamilyHasItsOwnCodes) {
    const auto draw = [](const sim::Setup& setup, const std::string& pixels) {
        Breadboard wired(setup);
        wired.run(kInit + "10" + pixels + pixels + kShow);
        EXPECT_EQ(wired.violations(), Strings{}) << pixels;
        return wired.row(1);
    };
    EXPECT_EQ(draw(kSix, "01235611"), "#.yrbg..");
    EXPECT_EQ(draw(glass_of(Controller{"acep"}, inks::seven_colours), "01234561"), "#.gbryo.");
    EXPECT_EQ(draw(glass_of(Controller{"uc8159"}, inks::seven_colours), "01234561"), "#.gbryo.");
    EXPECT_EQ(draw(glass_of(Controller{"uc8159"}, inks::black_white_yellow), "03433333"),
              "#.y.....");
    EXPECT_EQ(draw(kFour, "1be4"), "#.yrry.#");
}

TEST(Packed, Objects) {
    const std::string white = kInit + "10 1111111111111111;";
    const auto kinds = [](const sim::Setup& setup, const std::string& script) {
        return Breadboard(setup).run(script).violations();
    };
    const Strings unused{"unused-pixel-code"};
    EXPECT_EQ(kinds(kSix, white + "10 14" + kShow), unused);
    EXPECT_EQ(kinds(glass_of(Controller{"acep"}, inks::seven_colours), white + "10 71" + kShow),
              unused);
    EXPECT_EQ(kinds(glass_of(Controller{"uc8159"}, inks::black_white), white + kShow), unused);
    EXPECT_EQ(kinds(kSix, kInit + "10 11111111" + kShow), Strings{"noise-on-glass"});
    EXPECT_EQ(kinds(kSix, white + "reset 0; reset 1;" + kInit + kShow), Strings{"noise-on-glass"});
    EXPECT_EQ(kinds(kSix, white + "61 00080001" + kShow), Strings{"wrong-scan"});
    EXPECT_EQ(kinds(kSix, white + "12 00"), Strings{"analogue-off"});
    EXPECT_EQ(kinds(kSix, white + "04; wait; 12 00; 02 00"), Strings{"command-while-busy"});
    EXPECT_EQ(kinds(kSix, white + "04; wait; 12 00; wait; delay 6000"),
              Strings{"high-voltage-left-on"});
    EXPECT_EQ(kinds(kSix, "04; wait; 07 a5"), Strings{"high-voltage-left-on"});
    EXPECT_EQ(kinds(kFour, "91"), Strings{"otp-write"});
    EXPECT_EQ(kinds(kFour, white + "e0 02; e6 5a; a5; wait" + kShow), Strings{"missing-waveform"});
}

TEST(Packed, ScanBitsAndBorder) {
    Breadboard wired(kSix);
    EXPECT_EQ(wired.run(kInit + "00 03; 50 77; 10 0123561111111111" + kShow).row(1), "..gbry.#");
    EXPECT_EQ(wired.board.chip().glass.border(), Color::red);
}

TEST(Packed, BusyMayRestLowAfterPowerOff) {
    EXPECT_TRUE(Breadboard(kSix).run("04; wait; 02 00; wait").busy_level());
    sim::Setup setup = kSix;
    setup.spec.busy_after_off = true;
    Breadboard wired(setup);
    EXPECT_FALSE(wired.run("04; wait; 02 00; wait; 07 a5; delay 9000").busy_level());
    EXPECT_TRUE(wired.run("reset 0; reset 1").busy_level());
    EXPECT_EQ(wired.violations(), Strings{});
}

TEST(TwoChips, EachDrawsItsHalfAndTheTrafficReplays) {
    Breadboard wired(kDual);
    wired.run(
        "chip 3; 61 00080001; 50 37; chip 1; 10 01231111; chip 2; 03 9a; 10 56011111; chip 3" +
        kShow);
    EXPECT_EQ(wired.row(), "#.yrbg#.");
    EXPECT_EQ(wired.violations(), Strings{});
    const Transcript& seen = wired.log().refreshes.at(0).transcript.value();
    EXPECT_EQ(seen.commands,
              (Strings{"61:00080001", "50:37", "0/10", "1/03:9a", "1/10", "04", "12:00"}));
    EXPECT_EQ(seen.registers.at("1/03"), "9a");
    EXPECT_FALSE(seen.registers.contains("03"));

    const std::string wire = wired.board.wire();
    EXPECT_TRUE(contains(wire, "\nchip 0\ncmd 10 01231111\nchip 1\ncmd 03 9a\n")) << wire;
    const Replay result =
        replay(parse_recording(wire + "expect A.png", "test"),
               [&](const std::string&) { return wired.board.chip().glass.picture(); });
    EXPECT_EQ(result.failure(), "");
}

TEST(TwoChips, SelectsFallTogetherAndStayLow) {
    const std::uint8_t byte = 0x50;
    const auto then = [&](bool dc, Chips selected, Chips fell) {
        Breadboard wired(kDual);
        wired.run("chip 3; 50");
        wired.board.transfer(
            {.out = {&byte, 1}, .in = {}, .dc = dc, .selected = selected, .fell = fell},
            wired.now());
        return wired.violations();
    };
    const Strings offence{"chip-select"};
    EXPECT_EQ(then(true, kBothChips, 0), Strings{});
    EXPECT_EQ(then(true, kBothChips, kBothChips), offence);
    EXPECT_EQ(then(true, kFirstChip, 0), offence);
    EXPECT_EQ(then(false, kBothChips, kFirstChip), offence);
    EXPECT_EQ(then(false, 0, 0), offence);
    for (const std::string shared : {"04", "12 00", "02 00", "07 a5"})
        EXPECT_EQ(Breadboard(kDual).run("chip 1;" + shared).violations(), offence) << shared;
}

// The catalogue has the evidence, so this needs no recording from outside.
TEST(Packed, AStrictReplayWantsAProvenDriversVoltages) {
    const auto verdict = [](const std::string& voltages) {
        const std::string text =
            "reset 0\ndelay 2\nreset 1\ncmd 00 5f69\ncmd 03 00540044\ncmd 05 401f1f2c\n"
            "cmd 08 6f1f1f22\ncmd 61 032001e0\n" +
            voltages +
            "cmd 10 11*192000\ncmd 04\nwait\ncmd 12 00\nwait\nexpect white\ncmd 02 00\nwait\n";
        return replay(parse_recording(text, "test", parse_setup("epd7in3e").spec),
                      [](const std::string&) { return Picture(800, 480); })
            .strict_failure();
    };
    EXPECT_EQ(verdict("cmd 01 3f\ncmd 06 6f1f1749\n"), "");
    EXPECT_EQ(verdict("cmd 01 ff\ncmd 06 ffffffff\n"),
              "unproven voltages: command 01 sets ff, where the driver epd7in3e sets 3f");
    EXPECT_TRUE(contains(verdict("cmd 01 3f\n"), "command 06 sets nothing"));
}

TEST(Catalogue, EachControllerHasAModel) {
    for (const ControllerInfo& controller : controllers())
        EXPECT_NO_THROW(traits_of({controller.name})) << controller.name;
    EXPECT_EQ(all_traits().size(), controllers().size());
}

TEST(SmallUltraChip, OneByteHoldsBorderAndPolarity) {
    const auto draw = [](Inks inks, const std::string& interval) {
        Breadboard wired(glass_of(Controller{"uc8151"}, inks));
        wired.run("00 0f; 61 080002; 10 0f0f; 13 3333;" + interval + "; 04; wait; 12; wait");
        EXPECT_EQ(wired.violations(), Strings{});
        return wired.row() + (wired.board.chip().glass.border() == Color::white ? " white" : "");
    };
    EXPECT_EQ(draw(inks::black_white_red, "50 77"), "rr##rr.. white");
    EXPECT_EQ(draw(inks::black_white_red, ""), "##rr..rr");
    EXPECT_EQ(draw(inks::black_white_yellow, "50 57"), "##yy..yy white");
    EXPECT_EQ(draw(inks::black_white, "00 1f; 50 97"), "##..##.. white");
}

}  // namespace
}  // namespace epaper::sim
