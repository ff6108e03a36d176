// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/file.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>

#include "refusal.h"
#include "waveform/check.h"
#include "waveform/describe.h"
#include "waveform/digest.h"
#include "waveform/duration.h"
#include "waveform/lut.h"
#include "waveform/tests/sample.h"
#include "waveform/text.h"
#include "waveform/voltages.h"

namespace epaper::waveform {
namespace {

using testing::HasSubstr;

Bytes hex(std::string_view digits) {
    return read_tables(digits).front().bytes;
}

std::string verdict(Controller controller, const Record& record) {
    return refusal([&] { decode(encode_unchecked({controller, {record}})); });
}

Registers voltages(Controller controller, std::string_view digits) {
    return trailing_registers(controller, hex(digits));
}

File timed(File file) {
    state_durations(file, 1);
    return file;
}

// Users keep their files, so these bytes must never change.
TEST(WaveformFile, ReadsFrozenVersion1) {
    const auto frozen =
        hex("4550574601027716f3000000"
            "020000006900"
            "00000000000000000000800000000000000000004000000000000000000000000000000000000000"
            "00000000000000000000140000000000000000000000000000000000000000000000000000000000"
            "00000000000000000000000000000000000000002200000000"
            "03011b006e00"
            "00000000000000000000800000000000000000004000000000000000000000000000000000000000"
            "00000000000000000000140000000000000000000000000000000000000000000000000000000000"
            "00000000000000000000000000000000000000002200000000"
            "1741a8323c"
            "cd19933e");
    File expected{ssd1677, {sample(ssd1677, Mode::partial), sample(ssd1677, Mode::grey)}};
    expected.records[0].registers.clear();
    expected.records[1].grey_map = {3, 2, 1, 0};
    expected.records[1].display_mode_2 = true;

    EXPECT_EQ(decode(frozen), expected);
    EXPECT_EQ(decode(encode(expected)), timed(expected));
}

// As release 1.1 built it.
TEST(WaveformFile, ReadsFrozenVersion1OfTheUc8179) {
    auto frozen = hex("455057460101798117010000020000000101");
    for (const char* group : {"00", "00", "80", "40", "00", "00"}) {
        frozen.insert(frozen.end(), {hex(group)[0], 20, 0, 0, 0, 1});
        frozen.resize(frozen.size() + 36);
    }
    std::ranges::copy(hex("073f3f1c062360f556"), std::back_inserter(frozen));
    const auto record = decode(frozen).records.at(0);
    EXPECT_EQ(record.lut, sample(uc8179, Mode::partial).lut);
    EXPECT_EQ(record.registers,
              (Registers{{0x01, hex("07073f3f")}, {0x30, {0x06}}, {0x82, {0x1c}}}));
}

TEST(WaveformFile, ReadsAndWritesFrozenVersion2) {
    const auto frozen =
        hex("4550574602010000b1000000"
            "73736431363737000000000000000000"
            "020000008b00"
            "90010a32"
            "326900"
            "00000000000000000000800000000000000000004000000000000000000000000000000000000000"
            "00000000000000000000140000000000000000000000000000000000000000000000000000000000"
            "00000000000000000000000000000000000000002200000000"
            "0301001704030041a8322c01003c370a0000ffffffff4fffffffff"
            "6551738c");
    File expected{ssd1677, {sample(ssd1677, Mode::partial)}};
    expected.records[0].registers[0x37] = hex("00ffffffff4fffffffff");
    expected.records[0].min_celsius = 10;
    expected.records[0].max_celsius = 50;

    EXPECT_EQ(encode(expected), frozen);
    expected.records[0].duration_ms = 400;
    EXPECT_EQ(decode(frozen), expected);
}

TEST(WaveformFile, HoldsEveryModeAndATableForTheCold) {
    for (const auto controller : sampled) {
        File file{controller};
        for (const auto mode : all_modes)
            file.records.push_back(sample(controller, mode));
        file.records.emplace_back(sample(controller, Mode::full, 40)).max_celsius = 5;
        EXPECT_EQ(decode(encode(file)), timed(file)) << to_string(controller);
    }
}

TEST(WaveformDigest, GivesTheStandardsExamples) {
    const auto of = [](std::string_view text) { return sha256({text.begin(), text.end()}); };
    EXPECT_EQ(of("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    EXPECT_EQ(of("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
              "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
}

TEST(WaveformFile, RefusesEveryTruncationAndEveryFlippedBit) {
    const auto good = encode({ssd1680, {sample(ssd1680, Mode::partial)}});
    for (std::size_t i = 0; i < good.size(); ++i) {
        EXPECT_THAT(refusal([&] { decode(std::span(good).first(i)); }), HasSubstr("truncated"));
        for (int bit = 0; bit < 8; ++bit) {
            auto bad = good;
            bad[i] ^= 1 << bit;
            EXPECT_THROW(decode(bad), Refused) << "byte " << i << " bit " << bit;
        }
    }
}

TEST(WaveformFile, NamesTheFaultBehindAGoodChecksum) {
    constexpr std::size_t second = 28 + 6 + 4 + 5 * 3 + 159;
    const struct {
        std::size_t offset;
        std::uint8_t value;
        const char* reason;
    } cases[] = {
        {0, 'X', "not a waveform file"},
        {4, 3, "format version 3"},
        {5, 0, "follow the last record"},
        {5, 3, "past the end"},
        {6, 0x75, "reserved bits"},
        {8, 0, "too long"},
        {18, '9', "controller ssd1689"},
        {28, 4, "unknown mode 4"},
        {29, 1, "no choice of display mode"},
        {29, 2, "reserved bits"},
        {30, 0xe4, "only a grey waveform has a grey map"},
        {31, 1, "reserved bits"},
        {33, 2, "past the end"},
        {35, 0xff, "more than a minute"},
        {38, 0x33, "table 32 has 0 bytes"},
        {194, 0x03, "command 03 twice"},
        {194, 0x30, "may not set register 30"},
        {second, 2, "more than one partial"},
        {second + 2, 0xe5, "each of 0, 1, 2 and 3"},
    };
    for (const auto& [offset, value, reason] : cases) {
        auto bytes =
            encode({ssd1680, {sample(ssd1680, Mode::partial), sample(ssd1680, Mode::grey)}});
        bytes[offset] = value;
        seal(bytes);
        EXPECT_THAT(refusal([&] { decode(bytes); }), HasSubstr(reason)) << "offset " << offset;
    }
    EXPECT_THAT(refusal([] { decode(encode_unchecked({})); }), HasSubstr("no mode"));
}

TEST(WaveformCheck, RefusesWrongSizes) {
    auto record = sample(ssd1680, Mode::full);
    record.registers[0x04].pop_back();
    EXPECT_THAT(verdict(ssd1680, record), HasSubstr("2 bytes for register 04"));
    record.registers.erase(0x04);
    EXPECT_THAT(verdict(ssd1680, record), HasSubstr("register 04 is missing"));
    EXPECT_THAT(verdict(ssd1680, sample(ssd1677, Mode::full)), HasSubstr("table 32 has 105 bytes"));
    record = sample(uc8179, Mode::full);
    record.lut.resize(210);
    EXPECT_EQ(verdict(uc8179, record), "accepted") << "the border's table is optional";
    record.registers.clear();
    EXPECT_THAT(verdict(uc8179, record), HasSubstr("register 01 is missing"));
}

TEST(WaveformCheck, AcceptsExactlyTheDatasheetsVoltageCodes) {
    using Rule = bool (*)(int);
    const Rule source = [](int c) { return (c >= 0x23 && c <= 0x4b) || (c >= 0x8e && c <= 0xce); };
    const Rule gate = [](int c) { return c == 0 || (c >= 0x03 && c <= 0x17); };
    const Rule low = [](int c) { return c % 2 == 0 && c >= 0x0a && c <= 0x3a; };
    const Rule vcom = [](int c) { return c >= 0x08 && c <= 0x78; };
    const Rule second = [](int c) {
        return c == 0 || (c >= 0x23 && c <= 0x4b) || (c >= 0x8e && c <= 0xce);
    };
    const struct {
        Controller controller;
        const char* others;
        std::vector<Rule> rules;
    } cases[] = {
        {ssd1680,
         "22 17 4b 00 32 3c",
         {[](int c) { return c == 0x02 || c == 0x07 || c == 0x22; }, gate, source, second, low,
          vcom}},
        {ssd1683,
         "22 17 4b 00 32 3c",
         {[](int c) { return c == 0x07 || c == 0x22; }, gate,
          [](int c) { return c >= 0x21 && c <= 0x4b; },
          [](int c) { return c == 0 || (c >= 0x21 && c <= 0x4b) || (c >= 0x8e && c <= 0xcc); }, low,
          vcom}},
        {ssd1677,
         "17 4b 00 32 3c",
         {[](int c) { return c == 0 || (c >= 0x07 && c <= 0x17); },
          [](int c) { return c >= 0x23 && c <= 0x4b; },
          [](int c) { return c == 0 || (c >= 0x23 && c < 0x4b) || (c >= 0x8e && c <= 0xce); },
          [](int c) { return c % 2 == 0 && c >= 0x1a && c <= 0x3a; },
          [](int c) { return c >= 0x08 && c <= 0xa0; }}},
        {uc8179,
         "07 3f 3f 1c 06",
         {[](int c) { return c <= 7 || (c >= 0x10 && c <= 0x17); }, [](int c) { return c <= 0x3f; },
          [](int c) { return c <= 0x3f; }, [](int c) { return c <= 0x4f; },
          [](int c) { return c <= 0xf; }}},
    };
    for (const auto& [controller, others, rules] : cases) {
        for (std::size_t i = 0; i < rules.size(); ++i) {
            auto record = sample(controller, Mode::fast);
            auto codes = hex(others);
            for (int code = 0; code < 256; ++code) {
                codes[i] = static_cast<std::uint8_t>(code);
                record.registers = trailing_registers(controller, codes);
                EXPECT_EQ(verdict(controller, record) == "accepted", rules[i](code))
                    << to_string(controller) << " byte " << i << " code " << code;
            }
        }
    }
}

TEST(WaveformCheck, ComparesTheSourceLevelsInVolts) {
    auto record = sample(ssd1680, Mode::full);
    record.registers = voltages(ssd1680, "22 17 ce 23 32 3c");
    EXPECT_THAT(verdict(ssd1680, record), HasSubstr("VSH1 (8.8 V) is below VSH2 (9 V)"));
    record.registers = voltages(ssd1680, "22 17 23 ce 32 3c");
    EXPECT_EQ(verdict(ssd1680, record), "accepted");
}

TEST(WaveformCheck, AllowsAnUnsetVsh2OnlyIfNoPhaseUsesIt) {
    auto record = sample(ssd1680, Mode::full);
    record.registers[0x04][1] = 0;
    record.lut[0] = 0x30;  // Phase B has no frames.
    EXPECT_EQ(verdict(ssd1680, record), "accepted");
    record.lut[0] = 0xc0;
    EXPECT_THAT(verdict(ssd1680, record), HasSubstr("uses VSH2"));

    record = sample(ssd1683, Mode::partial);
    record.registers[0x04][1] = 0;
    EXPECT_EQ(verdict(ssd1683, record), "accepted");
    record.lut[85] |= 0xc0;
    EXPECT_THAT(verdict(ssd1683, record), HasSubstr("uses VSH2"));
}

TEST(WaveformCheck, AcceptsExactlyTheDatasheetsFrameRates) {
    for (int code = 0; code < 16; ++code) {
        const auto accepts = [code](Controller controller, std::size_t at, int shift) {
            auto record = sample(controller, Mode::full);
            record.lut[at] = static_cast<std::uint8_t>(code << shift);
            return verdict(controller, record) == "accepted";
        };
        EXPECT_EQ(accepts(ssd1680, 144, 4), code <= 7) << code;
        EXPECT_EQ(accepts(ssd1681, 144, 4), code <= 7) << code;
        EXPECT_TRUE(accepts(ssd1680, 144, 0)) << "group 1 never runs";
        EXPECT_TRUE(accepts(ssd1677, 100, 4)) << code;
        EXPECT_EQ(accepts(ssd1683, 224, 0), (code >= 1 && code <= 5) || (code >= 9 && code <= 12))
            << code;
    }
}

TEST(WaveformCheck, AllowsLevel3ForVcomOnlyWhereItFloats) {
    const auto with = [](Controller controller, std::size_t at, const char* bytes) {
        auto record = sample(controller, Mode::full);
        std::ranges::copy(hex(bytes), &record.lut[at]);
        return verdict(controller, record);
    };
    EXPECT_THAT(with(ssd1680, 48, "c0"), HasSubstr("level 3"));
    EXPECT_THAT(with(ssd1681, 48, "c0"), HasSubstr("level 3"));
    EXPECT_THAT(with(ssd1677, 40, "c0"), HasSubstr("level 3"));
    EXPECT_EQ(with(ssd1680, 48, "3f"), "accepted");
    EXPECT_EQ(with(ssd1683, 0, "01 c5 00 00 00 01"), "accepted");
    EXPECT_EQ(with(uc8179, 0, "c0"), "accepted");
}

TEST(WaveformCheck, RefusesAUc8179GroupThatWouldNeverRun) {
    const auto with = [](const char* groups) {
        auto record = sample(uc8179, Mode::partial);
        std::ranges::copy(hex(groups), &record.lut[84 + 6]);
        return verdict(uc8179, record);
    };
    const auto gap = HasSubstr("group 2 of table KW would never run");
    EXPECT_THAT(with("00 09 00 00 00 00  40 14 00 00 00 01"), gap);
    EXPECT_THAT(with("00 00 00 00 00 01  40 14 00 00 00 01"), gap);
    EXPECT_EQ(with("00 00 00 00 01 01  40 14 00 00 00 01"), "accepted");
    EXPECT_EQ(with("00 00 00 00 00 01  40 14 00 00 00 00"), "accepted");
}

TEST(WaveformCheck, OffersDisplayMode2WhereItMeansSomething) {
    const auto in_mode = [](Controller controller, Mode mode, int display_mode) {
        auto record = sample(controller, mode);
        record.display_mode_2 = display_mode == 2;
        return verdict(controller, record);
    };
    EXPECT_EQ(in_mode(ssd1683, Mode::full, 2), "accepted");
    EXPECT_EQ(in_mode(ssd1683, Mode::fast, 2), "accepted");
    EXPECT_EQ(in_mode(ssd1680, Mode::grey, 1), "accepted");
    EXPECT_THAT(in_mode(ssd1683, Mode::grey, 1), HasSubstr("only three pixel tables"));
    EXPECT_THAT(in_mode(ssd1683, Mode::partial, 2), HasSubstr("no choice"));
    EXPECT_THAT(in_mode(ssd1680, Mode::fast, 2), HasSubstr("no choice"));
    EXPECT_THAT(in_mode(uc8179, Mode::grey, 2), HasSubstr("no choice"));

    auto record = sample(ssd1683, Mode::fast);
    record.lut[223] = 1;
    EXPECT_EQ(verdict(ssd1683, record), "accepted");
    record.display_mode_2 = true;
    EXPECT_THAT(verdict(ssd1683, record), HasSubstr("bytes 210 to 223"));
    EXPECT_THAT(refusal([&] {
                    check_panel({ssd1683, {record}}, ssd1683, true);
                }),
                HasSubstr("black/white glass only"));
}

TEST(WaveformCheck, BoundsTheDuration) {
    for (const auto controller : {ssd1680, ssd1681, ssd1683, ssd1677, uc8179})
        EXPECT_THAT(verdict(controller, sample(controller, Mode::full, 0)), HasSubstr("0 frames"));

    auto record = sample(ssd1677, Mode::full, 250);
    record.lut[54] = 11;
    EXPECT_EQ(verdict(ssd1677, record), "accepted");
    record.lut[55] = 1;
    EXPECT_THAT(verdict(ssd1677, record), HasSubstr("3001 frames"));

    record = sample(ssd1683, Mode::full);
    std::fill_n(record.lut.begin(), 224, 0xff);
    EXPECT_THAT(verdict(ssd1683, record), HasSubstr("131090400 frames"));
}

TEST(WaveformCheck, MatchesThePanel) {
    const auto on = [](Controller made_for, Mode mode, Controller controller, bool red) {
        return refusal([&] { check_panel({made_for, {sample(made_for, mode)}}, controller, red); });
    };
    EXPECT_EQ(on(ssd1680, Mode::partial, ssd1680, false), "accepted");
    EXPECT_EQ(on(ssd1680, Mode::fast, ssd1680, true), "accepted");
    EXPECT_THAT(on(ssd1681, Mode::full, ssd1680, false), HasSubstr("made for the ssd1681"));
    EXPECT_THAT(on(ssd1680, Mode::partial, ssd1680, true), HasSubstr("no partial"));
    EXPECT_THAT(on(ssd1677, Mode::grey, ssd1677, true), HasSubstr("no grey"));
    EXPECT_THAT(on(uc8179, Mode::full, uc8179, true), HasSubstr("black/white glass only"));
}

/// Checks the LUTs and voltages in force at each refresh of a recording; returns how many.
int check_recorded_waveforms(const std::filesystem::path& wire) {
    std::ifstream lines(wire);
    std::map<std::string, std::string> sent;
    int checked = 0;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("cmd ") && line.size() > 7)
            sent[line.substr(4, 2)] = line.substr(7);
        if (!line.starts_with("expect"))
            continue;
        auto lut = sent["32"];
        auto codes = sent["3f"] + sent["03"] + sent["04"] + sent["2c"];
        if (sent.contains("25")) {
            lut = sent["20"] + sent["21"] + sent["22"] + sent["23"] + sent["24"] + sent["25"];
            codes = sent["01"].substr(2) + sent["82"] + "06";
        }
        if (lut.empty())
            continue;
        Record record{.lut = hex(lut)};
        const auto format = std::ranges::find_if(formats(), [&](const Format& f) {
            return f.v1_id && f.lut_size() == record.lut.size();
        });
        if (!codes.empty())
            record.registers = voltages(format->controller, codes);
        EXPECT_EQ(verdict(format->controller, record), "accepted") << wire;
        ++checked;
    }
    return checked;
}

TEST(WaveformCheck, AcceptsWhatProvenDriversSend) {
    const char* data = std::getenv("EPAPER_TEST_DATA");
    if (data == nullptr)
        GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
    int checked = 0;
    for (const auto& entry : std::filesystem::directory_iterator(std::string(data) + "/recordings"))
        checked += check_recorded_waveforms(entry.path() / "wire.txt");
    EXPECT_GE(checked, 10);
}

TEST(WaveformLut, CountsEveryKindOfRepeat) {
    Bytes lut(153);
    std::ranges::copy(hex("02 03 01 05 07 02 03"), lut.begin() + 60 + 11 * 7);
    EXPECT_EQ(total_frames(unpack(*format_of(ssd1680).layout, lut)),
              4 * ((2 + 3) * 2 + (5 + 7) * 3));

    lut = Bytes(105);
    std::ranges::copy(hex("02 03 05 07 01"), lut.begin() + 50 + 9 * 5);
    EXPECT_EQ(total_frames(unpack(*format_of(ssd1677).layout, lut)), 2 * 17);

    lut = Bytes(252);
    std::ranges::copy(hex("00 09 09 09 09 00  00 02 03 05 07 03"), lut.end() - 12);
    EXPECT_EQ(total_frames(unpack(*format_of(uc8179).layout, lut)), 3 * 17);

    // Bytes 105 and 112 are in one table in display mode 2, and in two in mode 1.
    lut = Bytes(227);
    std::ranges::copy(hex("03 42 83 c5 07 02 04  02 09 09 09 09 00 01  00 09 09 09 09 01 01"),
                      lut.begin() + 105);
    const auto& format = format_of(ssd1683);
    EXPECT_EQ(total_frames(unpack(*format.layout, lut)), 3 * (5 * 2 + 12 * 4));
    EXPECT_EQ(total_frames(unpack(*format.mode_2_layout, lut)), 3 * (5 * 2 + 12 * 4) + 2 * 18);
}

TEST(WaveformVoltages, EncodesTheUc8179sSettings) {
    Voltages wanted{
        .gate = 17000, .high = 14000, .low = -2400, .vcom = -4050, .frame_rate = 130'000};
    EXPECT_EQ(encode_voltages(uc8179, wanted),
              (Registers{{0x01, hex("07 04 3a 00")}, {0x30, {0x0d}}, {0x82, {0x4f}}}));
    wanted.gate = 15000;
    EXPECT_THAT(
        refusal([&] { encode_voltages(uc8179, wanted); }),
        HasSubstr("no VGH of 15 (it offers 9 to 12 in steps of 1, 17 to 20 in steps of 1)"));
}

TEST(WaveformDescribe, GivesVoltagesDurationPhasesAndBalance) {
    auto record = sample(ssd1680, Mode::partial);
    record.lut[24] = 0x70;
    record.lut[61] = 4;
    record.lut[66] = 1;
    EXPECT_EQ(describe({ssd1680, {record}}), R"(controller: ssd1680

partial
  voltages: VGH 20 V, VSH1 15 V, VSH2 5 V, VSL -15 V, VCOM -1.5 V
  registers: 03=17,04=41a832,2c=3c,3f=22
  duration: 48 frames, 0.96 s at 50 Hz
  phase frames  runs   LUT0   LUT1   LUT2   LUT3   VCOM
     0A     20     2      0    VSL   VSH1      0      0
     0B      4     2      0      0   VSH2      0      0
  DC balance, in volts x frames:
    LUT0: balanced
    LUT1: -600
    LUT2: +640
    LUT3: balanced
    black to white and back: +40
)");
}

TEST(WaveformDescribe, SubtractsVcomAndKeepsEachTablesTiming) {
    auto record = sample(uc8179, Mode::partial);
    record.lut[0] = 0x40;
    record.lut[1] = 30;
    record.registers[0x30] = {0x0b};
    const auto text = describe({uc8179, {record}});
    for (const auto* part : {"VGH 20 V, VDH 15 V, VDL -15 V, VCOM -1.5 V", "0.30 s at 100 Hz",
                             "runs   VCOM\n     0A     30     1    VDH\n", "WW: -450", "KW: -750",
                             "WK: -150", "and back: -900"})
        EXPECT_THAT(text, HasSubstr(part));
}

TEST(WaveformDescribe, SaysWhatItDoesNotKnow) {
    auto record = sample(ssd1677, Mode::full);
    record.registers.clear();
    record.lut[100] = 0x42;
    const auto text = describe({ssd1677, {record}});
    EXPECT_THAT(text, HasSubstr("rate code 4 is undocumented"));
    EXPECT_THAT(text, HasSubstr("assuming the reset voltages"));
}

TEST(WaveformDescribe, ReadsTheSsd1683ByDisplayMode) {
    auto fast = sample(ssd1683, Mode::fast, 25);
    fast.lut[224] = 0x0a;
    const auto text = describe({ssd1683, {fast, sample(ssd1683, Mode::partial)}});
    for (const auto* part :
         {"fast\n  display mode 1", "25 frames, 0.40 s at 62.5 Hz", "runs  white  black\n",
          "red: balanced\n    white: -375\n    black: +375", "partial\n  display mode 2",
          "BW: +300\n    WB: -300", "and back: balanced"})
        EXPECT_THAT(text, HasSubstr(part));
}

}  // namespace
}  // namespace epaper::waveform
