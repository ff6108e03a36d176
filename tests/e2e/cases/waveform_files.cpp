// SPDX-License-Identifier: GPL-2.0-only
// Waveforms through the firmware loader.
#include "support/testing.h"
#include "support/waiting.h"
#include "support/waveforms.h"
#include "waveform/check.h"

namespace epaper::e2e {
namespace {

using waveform::Bytes;
using waveform::Record;

constexpr const char* kMidasFile = "epaper/mde0213b1s-bw.bin";

TEST(WaveformFile, UnderThePanelsNameGivesTheMidasPartialRefresh) {
    const Record partial = made_up_waveform(Controller{"ssd1680"}, Mode::partial);
    const FirmwareFile file(kMidasFile, waveform::encode({Controller{"ssd1680"}, {partial}}));
    Rig rig("mde0213b1s-bw,planes=swap");
    EXPECT_EQ(rig.get("waveform"), kMidasFile);
    EXPECT_EQ(rig.get("modes"), "full partial");

    for (unsigned step = 0; step < 8; ++step) {
        EXPECT_TRUE(draws(rig, rig.picture(step)));
        if (step == 2)
            rig.sleep();
    }
    const Report report = rig.report();
    EXPECT_EQ(report.kinds(), "full partial partial partial partial partial full partial");
    for (const Report::Refresh& refresh : report.refreshes)
        EXPECT_EQ(refresh.waveform, refresh.kind == "full" ? "otp" : "registers");
}

TEST(WaveformFile, IsFoundAtTheFirstRefreshIfProbeCameBeforeTheRootFileSystem) {
    Rig rig("mde0213b1s-bw");
    EXPECT_EQ(rig.get("waveform"), "otp");
    const Record partial = made_up_waveform(Controller{"ssd1680"}, Mode::partial);
    const FirmwareFile file(kMidasFile, waveform::encode({Controller{"ssd1680"}, {partial}}));
    rig.show(rig.picture(0));
    EXPECT_EQ(rig.get("waveform"), kMidasFile);
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1)));
}

void expect_sent(const Rig& rig, const Record& record) {
    const Wire wire = rig.wire();
    std::string lut;
    for (const auto& table : waveform::format_of(rig.panel().controller).tables())
        lut += wire.last(hex(Bytes{table.code}));
    EXPECT_EQ(lut, hex(record.lut));
    for (const auto& [command, parameters] : record.registers)
        EXPECT_EQ(wire.last(hex(Bytes{command})), hex(parameters));
}

/// Small glass on each controller, whose OTP has only the full waveform.
class RegisterWaveforms : public PanelTest {
protected:
    const std::string description_ =
        GetParam() + ",bare,glass-width=120,glass-height=90,otp=full,firmware-name=test.bin";
    const Controller controller_ = find_panel(GetParam())->controller;
};

TEST_P(RegisterWaveforms, ReachTheControllerAsWrittenAndDraw) {
    waveform::File content{controller_};
    for (const Mode mode : {Mode::full, Mode::partial, Mode::fast})
        content.records.push_back(made_up_waveform(controller_, mode));
    const FirmwareFile file("test.bin", waveform::encode(content));
    Rig rig(description_);
    EXPECT_EQ(rig.get("modes"), "full fast partial");

    for (unsigned step = 0; step < 5; ++step) {
        const Record& record = content.records[step % 3];
        const std::string mode(to_string(record.mode));
        rig.set("refresh_mode", mode);
        EXPECT_TRUE(draws_by(mode, rig, rig.picture(step)));
        expect_sent(rig, record);
    }
}

TEST_P(RegisterWaveforms, WithoutVoltagesKeepThoseOfOtp) {
    Record partial = made_up_waveform(controller_, Mode::partial);
    partial.registers.clear();
    const Record fast = made_up_waveform(controller_, Mode::fast);
    const FirmwareFile file("test.bin", waveform::encode_unchecked({controller_, {partial, fast}}));
    Rig rig(description_);
    rig.show(rig.picture());
    if (controller_ == Controller{"uc8179"}) {
        // Its OTP does not supply them in register mode.
        EXPECT_EQ(rig.get("waveform"), "refused: a waveform lacks its voltages or a table");
        return;
    }
    EXPECT_TRUE(draws_by("fast", rig, inverted(rig.picture())));
    EXPECT_TRUE(draws_by("partial", rig, inverted(rig.picture(1))));

    const Wire wire = rig.wire();
    EXPECT_EQ(wire.last("32"), hex(partial.lut));
    for (const char* voltage : {"03", "04", "2c"})
        EXPECT_EQ(wire.last(voltage), "none");
    constexpr int load_from_otp = 0x10;
    EXPECT_TRUE(std::stoi(wire.all("22").at(0), nullptr, 16) & load_from_otp);
}

INSTANTIATE_TEST_SUITE_P(, RegisterWaveforms,
                         testing::Values("gdey0213b74", "gdey0154d67", "gdey042t81", "gdeq0426t82",
                                         "gdey075t7"),
                         case_name);

TEST(WaveformFile, BringsItsModesBoosterAndNoOtherModeKeepsIt) {
    Record grey = made_up_waveform(Controller{"ssd1683"}, Mode::grey);
    grey.registers[0x0c] = {0x8b, 0x9c, 0xa4, 0x0f};
    const FirmwareFile file("test.bin", waveform::encode({Controller{"ssd1683"}, {grey}}));
    Rig rig("gdey042t81,bare,glass-width=120,glass-height=90,firmware-name=test.bin");
    EXPECT_TRUE(draws_by("grey", rig, test_picture(rig.size(), inks::four_greys), Format::R2));
    expect_sent(rig, grey);
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_EQ(rig.wire().last("0c"), "none");
}

/// A panel without waveforms of its own, and without its file.
class NeededFile : public testing::Test {
protected:
    void SetUp() override {
        const auto found =
            std::ranges::find_if(panels(), [](const Panel& panel) { return panel.full.from_file; });
        if (found == panels().end())
            GTEST_SKIP() << "every panel has its own full refresh";
        name_ = "epaper/" + std::string(found->name) + ".bin";
        bytes_ = waveform::encode(made_up_file(*found));
        rig_.emplace(std::string(found->name), Rig::no_file);
    }

    std::string name_;
    Bytes bytes_;
    std::optional<Rig> rig_;
};

TEST_F(NeededFile, IsNamedAndNothingIsDrawnUntilItAppears) {
    Rig& rig = *rig_;
    EXPECT_EQ(rig.get("state"), "error");
    EXPECT_TRUE(contains(rig.get("last_error"), name_));
    EXPECT_TRUE(contains(run("epaperctl status").out, name_));
    const Outcome shown = run("epaperctl pattern bars");
    EXPECT_EQ(shown.status, static_cast<int>(Exit::PanelFault));
    EXPECT_TRUE(contains(shown.err, name_));
    {
        const FirmwareFile half(name_, {bytes_.begin(), bytes_.end() - 9});
        rig.commit(rig.picture());
        EXPECT_EQ(rig.wait(), "error");
        EXPECT_TRUE(contains(rig.get("last_error"), "truncated"));
    }
    EXPECT_EQ(rig.report().kinds(), "");

    const FirmwareFile file(name_, bytes_);
    ASSERT_TRUE(eventually([&] { return rig.number("refresh_count") == 1; }));
    EXPECT_TRUE(shows(rig, rig.picture()));
    EXPECT_EQ(rig.get("last_error"), "");
    EXPECT_EQ(rig.get("waveform"), name_);
}

TEST_F(NeededFile, ServesTheVeryNextPicture) {
    for (unsigned step = 0; step < 3; ++step) {
        rig_->commit(rig_->picture(step));
        EXPECT_EQ(rig_->wait(), "error");
    }
    const FirmwareFile file(name_, bytes_);
    EXPECT_TRUE(draws(*rig_, rig_->picture(2)));
}

TEST_F(NeededFile, DoesNotHoldUpUnbinding) {
    rig_->commit(rig_->picture());
    rig_->detach();
    EXPECT_EQ(rig_->report().kinds(), "");
}

using FileOnlyPanel = PanelTest;

// The driver does not read these tables, so their lengths and registers are all that it can check.
TEST_P(FileOnlyPanel, IsSentNothingThatTheToolWouldRefuse) {
    Rig rig(GetParam() + ",speed=1000", Rig::no_file);
    const std::string name = "epaper/" + GetParam() + ".bin";
    const waveform::File good = made_up_file(*find_panel(GetParam()));
    const auto expect_refused = [&](const char* reason, const auto& spoil) {
        SCOPED_TRACE(reason);
        waveform::File bad = good;
        spoil(bad.records.back());
        EXPECT_THROW((check(bad), check_panel(bad, *find_panel(GetParam()))), waveform::Refused);
        const FirmwareFile file(name, waveform::encode_unchecked(bad));
        rig.commit(rig.picture());
        EXPECT_EQ(rig.wait(), "error");
        EXPECT_TRUE(contains(rig.get("last_error"), reason));
    };
    expect_refused("lacks its voltages", [](Record& r) { r.registers.clear(); });
    expect_refused("wrong length", [](Record& r) { r.registers[0x2c].push_back(0); });
    expect_refused("VCOM", [](Record& r) { r.registers[0x2c] = {0xa9}; });
    expect_refused("may not send", [](Record& r) { r.registers[0x30] = {0}; });
    expect_refused("more than a minute", [](Record& r) { r.duration_ms = 60'001; });
    if (good.records.back().registers.contains(0x04)) {
        expect_refused("VGH", [](Record& r) { r.registers[0x03] = {0x18}; });
        expect_refused("VSH1", [](Record& r) { r.registers[0x04][0] = 0x4c; });
        expect_refused("VSH2", [](Record& r) { r.registers[0x04][1] = 0xcf; });
        expect_refused("VSL", [](Record& r) { r.registers[0x04][2] = 0x3c; });
    }
    EXPECT_EQ(rig.report().kinds(), "");

    const FirmwareFile file(name, waveform::encode(good));
    EXPECT_TRUE(draws(rig, rig.picture()));
}

INSTANTIATE_TEST_SUITE_P(, FileOnlyPanel,
                         testing::Values("ed037tc1", "gdeh0213b73", "inky-5", "gde0213b1"),
                         case_name);

void expect_refusal(const std::string& description, const std::string& reason) {
    SCOPED_TRACE(reason);
    Rig rig(description);
    ASSERT_TRUE(rig.bound());
    EXPECT_TRUE(rig.get("waveform").starts_with("refused: "));
    EXPECT_TRUE(contains(rig.get("waveform"), reason));
    EXPECT_EQ(rig.log().lines(reason).size(), 1U) << rig.log().text();
    EXPECT_EQ(rig.get("modes"), "full");
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_EQ(rig.report().refreshes.at(0).waveform, "otp");
}

TEST(WaveformFile, IsRefusedWithTheReasonAndThePanelGoesOnFromOtp) {
    const Record full = made_up_waveform(Controller{"ssd1680"}, Mode::full);
    const Record partial = made_up_waveform(Controller{"ssd1680"}, Mode::partial);
    const Bytes good = waveform::encode({Controller{"ssd1680"}, {full, partial}});
    Bytes corrupt = good;
    corrupt[40] ^= 0x10;
    Record harmful = partial;
    harmful.registers[0x04][0] = 0x4c;
    const std::string source = "const unsigned char lut[] = {0x80, 0x40};\n";

    const std::pair<Bytes, const char*> cases[] = {
        {{source.begin(), source.end()}, "not a waveform file"},
        {{good.begin(), good.end() - 9}, "truncated"},
        {corrupt, "checksum"},
        {waveform::encode({Controller{"ssd1681"}, {partial}}), "another controller"},
        // The good record before the bad one must go too.
        {waveform::encode_unchecked({Controller{"ssd1680"}, {full, harmful}}), "VSH1"},
    };
    for (const auto& [bytes, reason] : cases) {
        const FirmwareFile file(kMidasFile, bytes);
        expect_refusal("mde0213b1s-bw", reason);
    }
    expect_refusal("mde0213b1s-bw,firmware-name=absent.bin", "missing");
    const FirmwareFile file("test.bin", good);
    expect_refusal("gdey0213z98,firmware-name=test.bin", "black and white glass only");
}

}  // namespace
}  // namespace epaper::e2e
