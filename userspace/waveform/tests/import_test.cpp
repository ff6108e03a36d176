// SPDX-License-Identifier: LGPL-2.1-or-later
// The libraries here have the shape of the real ones, but their tables are made up.
#include "waveform/import.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "common/file.h"
#include "waveform/check.h"
#include "waveform/format.h"
#include "waveform/tests/sample.h"

namespace epaper::waveform {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string numbers(const Record& record) {
    std::string text;
    for (const auto& part : {record.lut, record.voltages}) {
        for (const int byte : part)
            text += std::to_string(byte) + ",\t";
    }
    return text;
}

std::string python(const std::string& name, const Record& record) {
    return "    " + name + "= [ # a table\n" + numbers(record) + "\n    ]\n";
}

class WaveformImport : public testing::Test {
protected:
    void TearDown() override { std::filesystem::remove_all(folder_); }

    std::string write(const std::string& name, const std::string& text) {
        const auto path = folder_ / name;
        std::filesystem::create_directories(path.parent_path());
        write_file(path, text);
        return path;
    }
    Import run(std::string_view panel, bool every_mode = false) {
        return import_tables(*find_panel(panel), folder_, every_mode);
    }
    std::string failure(std::string_view panel) {
        try {
            run(panel);
        } catch (const Error& error) {
            return error.what();
        }
        return "accepted";
    }

    const std::filesystem::path folder_ = testing::TempDir() + "import-" + std::to_string(getpid());
    const Record partial_ = sample(ssd1680, Mode::partial, 11);
    const Record full_ = sample(ssd1680, Mode::full, 99);
    const std::string v3_ =
        "class EPD:\n" + python("lut_partial_update", partial_) + python("lut_full_update", full_);
};

TEST_F(WaveformImport, EveryRecipeSuitsItsPanel) {
    for (const auto& recipe : recipes()) {
        const Panel* panel = find_panel(recipe.panel);
        ASSERT_NE(panel, nullptr) << recipe.panel;
        EXPECT_EQ(panel->name, recipe.panel);
        EXPECT_FALSE(panel->coloured()) << recipe.panel;
        EXPECT_EQ(recipe.vcom_mv != 0, format_of(panel->controller).needs_settings) << recipe.panel;
    }
}

TEST_F(WaveformImport, TakesOnlyWhatTheOtpLacksUnlessAsked) {
    const auto path = write("e-Paper/python/lib/waveshare_epd/epd2in13_V3.py", v3_);
    write("e-Paper/python/lib/waveshare_epd/epd2in13_V2.py", python("lut_partial_update", full_));
    EXPECT_EQ(run("depg0213bn").path, path);
    EXPECT_THAT(run("depg0213bn").waveform.records, ElementsAre(partial_));
    EXPECT_THAT(run("depg0213bn", true).waveform.records, ElementsAre(full_, partial_));
    EXPECT_EQ(import_tables(*find_panel("depg0213bn"), path, false).path, path);
    EXPECT_EQ(run("mde0213b1s-bw").recipe->twin, "depg0213bn");
}

TEST_F(WaveformImport, TakesThe29V2sFastTableFromTheArrayCalledFull) {
    const auto fast = sample(ssd1680, Mode::fast, 50);
    write("epd2in9_V2.py", python("WF_PARTIAL_2IN9", partial_) + python("WS_20_30", full_) +
                               python("WF_FULL", fast));
    EXPECT_THAT(run("epd2in9_V2").waveform.records, ElementsAre(fast, partial_));
    EXPECT_THAT(run("epd2in9_V2").missing, ElementsAre(Mode::grey));
}

TEST_F(WaveformImport, LeavesOutVoltagesThatTheLibraryNeverSends) {
    write("epd2in66.py", python("WF_PARTIAL", partial_));
    const auto record = run("depg0266bn").waveform.records.at(0);
    EXPECT_EQ(record.lut, partial_.lut);
    EXPECT_EQ(record.voltages, Bytes{});
}

TEST_F(WaveformImport, GivesGreyItsMapAndDisplayMode) {
    write("epd4in2_V2.py", python("LUT_ALL", sample(ssd1683, Mode::grey)));
    EXPECT_THAT(run("gdey042t81").waveform.records, ElementsAre(sample(ssd1683, Mode::grey)));

    auto grey = sample(ssd1677, Mode::grey);
    write("epd4in26.py", "self.LUT_DATA_4Gray =[" + numbers(grey) + "0x00, 0x00,]");
    grey.grey_map = {3, 2, 1, 0};
    EXPECT_THAT(run("gdeq0426t82").waveform.records, ElementsAre(grey));
}

TEST_F(WaveformImport, JoinsGxEpd2sTablesForTheUc8179) {
    std::string source = "#define T1 20 // a phase\n";
    for (const auto& [name, levels] : {std::pair{"20_LUTC", "0x00"},
                                       {"21_LUTWW", "0x00"},
                                       {"22_LUTKW", "0x80"},
                                       {"23_LUTWK", "0x40"},
                                       {"24_LUTKK", "0x00"},
                                       {"25_LUTBD", "0x00"}}) {
        source += std::string("const unsigned char GxEPD2_750_T7::lut_") + name +
                  "_partial[] PROGMEM =\n{ // 10\n  " + levels + ", T1, 0, 0, 0, 1,\n};\n";
    }
    write("src/epd/GxEPD2_750_T7.cpp", source);
    auto expected = sample(uc8179, Mode::partial);
    expected.voltages = {0x07, 0x3f, 0x3f, 0x26, 0x06};
    EXPECT_THAT(run("gdew075t7").waveform.records, ElementsAre(expected));
}

TEST_F(WaveformImport, SaysWhichModesAnOldCopyLacks) {
    write("epd2in13_V3.py", python("lut_partial_update", partial_));
    EXPECT_THAT(run("depg0213bn", true).missing, ElementsAre(Mode::full));
    write("epd2in13_V3.py", python("lut_full_update", full_));
    EXPECT_THAT(failure("depg0213bn"), HasSubstr("no array lut_partial_update; try a newer"));
}

TEST_F(WaveformImport, NeverChoosesBetweenCopiesThatDiffer) {
    write("lib/epd2in13_V3.py", v3_);
    write("build/lib/epd2in13_V3.py", "# built\n" + v3_);
    EXPECT_EQ(failure("depg0213bn"), "accepted");
    write("mine/epd2in13_V3.py", python("lut_partial_update", full_));
    EXPECT_THAT(failure("depg0213bn"), HasSubstr("mine/epd2in13_V3.py have different tables"));
}

TEST_F(WaveformImport, NamesWhatIsInTheWay) {
    EXPECT_THAT(failure("depg0213bn"), HasSubstr("No such file"));
    auto harsh = partial_;
    harsh.voltages[2] = 0x4c;
    write("epd2in13_V3.py", python("lut_partial_update", harsh));
    EXPECT_THAT(failure("depg0213bn"), HasSubstr("epd2in13_V3.py: partial waveform: VSH1 code 4C"));
    EXPECT_THAT(failure("depg0266bn"), HasSubstr("needs epd2in66.py from Waveshare's Python "
                                                 "library or GxEPD2_266_BN.cpp from GxEPD2"));
    EXPECT_THAT(failure("gdey0213z98"), HasSubstr("no library is known"));
    EXPECT_THAT(failure("gdeh0154d67"), HasSubstr("--all replaces"));
}

TEST(Catalogue, EachControllerThatTakesFilesHasAFormat) {
    for (const ControllerInfo& known : controllers()) {
        EXPECT_EQ(std::ranges::count(formats(), Controller{known.name}, &Format::controller),
                  known.waveform_files ? 1 : 0)
            << known.name;
    }
}

}  // namespace
}  // namespace epaper::waveform
