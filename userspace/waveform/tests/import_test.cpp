// SPDX-License-Identifier: LGPL-2.1-or-later
// The libraries here have the shape of the real ones, but their tables are made up.
#include "waveform/import.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "common/file.h"
#include "waveform/check.h"
#include "waveform/digest.h"
#include "waveform/search.h"
#include "waveform/tests/sample.h"

namespace epaper::waveform {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// As Solomon's vendors write it: the table, and then its voltages.
Bytes array_of(const Record& record) {
    Bytes bytes = record.lut;
    for (const std::uint8_t command : Bytes{0x3f, 0x03, 0x04, 0x2c}) {
        if (record.registers.contains(command))
            std::ranges::copy(record.registers.at(command), std::back_inserter(bytes));
    }
    return bytes;
}

std::string numbers(const Record& record) {
    std::string text;
    for (const int byte : array_of(record))
        text += std::to_string(byte) + ",\t";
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
        Import found(*find_panel(panel), every_mode ? Scope::every_mode : Scope::lacking);
        found.read_place(folder_);
        return found;
    }
    std::vector<Record> records(std::string_view panel, bool every_mode = false) {
        auto all = run(panel, every_mode).file().records;
        for (auto& record : all)
            record.duration_ms = 0;
        return all;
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
        for (const Mode mode : all_modes) {
            for (const auto& [code, parameters] : recipe.without_tables(mode).registers)
                EXPECT_NE(format_of(panel->controller).command(code), nullptr) << recipe.panel;
        }
    }
}

TEST_F(WaveformImport, TakesOnlyWhatTheOtpLacksUnlessAsked) {
    const auto path = write("e-Paper/python/lib/waveshare_epd/epd2in13_V3.py", v3_);
    write("e-Paper/python/lib/waveshare_epd/epd2in13_V2.py", python("lut_partial_update", full_));
    EXPECT_EQ(run("depg0213bn").found().at(Mode::partial).path, path);
    EXPECT_THAT(records("depg0213bn"), ElementsAre(partial_));
    EXPECT_THAT(records("depg0213bn", true), ElementsAre(full_, partial_));
    EXPECT_EQ(run("depg0213bn").file().records.at(0).duration_ms, 220);
    EXPECT_EQ(run("mde0213b1s-bw").found().at(Mode::partial).recipe->twin, "depg0213bn");
    EXPECT_THAT(Import(*find_panel("mde0213b1s-bw"), Scope::proven).recipes(), ElementsAre());
}

TEST_F(WaveformImport, TakesThe29V2sFastTableFromTheArrayCalledFull) {
    const auto fast = sample(ssd1680, Mode::fast, 50);
    write("epd2in9_V2.py", python("WF_PARTIAL_2IN9", partial_) + python("WS_20_30", full_) +
                               python("WF_FULL", fast));
    EXPECT_THAT(records("epd2in9_V2"), ElementsAre(fast, partial_));
    EXPECT_THAT(run("epd2in9_V2").missing(), ElementsAre(Mode::grey));
}

TEST_F(WaveformImport, LeavesOutVoltagesThatTheLibraryNeverSends) {
    write("epd2in66.py", python("WF_PARTIAL", partial_));
    const auto record = records("depg0266bn").at(0);
    EXPECT_EQ(record.lut, partial_.lut);
    EXPECT_EQ(record.registers, Registers{});
}

TEST_F(WaveformImport, GivesGreyItsMapDisplayModeAndBooster) {
    write("epd4in2_V2.py", python("LUT_ALL", sample(ssd1683, Mode::grey)));
    auto boosted = sample(ssd1683, Mode::grey);
    boosted.registers[0x0c] = {0x8b, 0x9c, 0xa4, 0x0f};
    EXPECT_THAT(records("gdey042t81"), ElementsAre(boosted));

    auto grey = sample(ssd1677, Mode::grey);
    write("epd4in26.py", "self.LUT_DATA_4Gray =[" + numbers(grey) + "0x00, 0x00,]");
    grey.grey_map = {3, 2, 1, 0};
    EXPECT_THAT(records("gdeq0426t82"), ElementsAre(grey));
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
    expected.registers[0x82] = {0x26};
    EXPECT_THAT(records("gdew075t7"), ElementsAre(expected));
}

TEST_F(WaveformImport, SaysWhichModesAnOldCopyLacks) {
    write("epd2in13_V3.py", python("lut_partial_update", partial_));
    EXPECT_THAT(run("depg0213bn", true).missing(), ElementsAre(Mode::full));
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
    harsh.registers[0x04][0] = 0x4c;
    write("epd2in13_V3.py", python("lut_partial_update", harsh));
    EXPECT_THAT(failure("depg0213bn"), HasSubstr("epd2in13_V3.py: partial waveform: VSH1 code 4C"));
    EXPECT_THAT(failure("depg0266bn"), HasSubstr("needs epd2in66.py from Waveshare's Python "
                                                 "library or GxEPD2_266_BN.cpp from GxEPD2"));
}

TEST_F(WaveformImport, TakesEachModeFromTheFirstLibraryThatHasIt) {
    const auto fast = sample(ssd1680, Mode::fast, 50);
    write("a/GxEPD2_290_T94_V2.cpp", python("lut_partial", partial_));
    write("b/epd2in9_V2.py", python("WF_FULL", fast));
    EXPECT_THAT(records("epd2in9_V2"), ElementsAre(fast, partial_));
    const auto sellers = sample(ssd1680, Mode::partial, 12);
    write("b/epd2in9_V2.py", python("WF_FULL", fast) + python("WF_PARTIAL_2IN9", sellers));
    EXPECT_THAT(records("epd2in9_V2"), ElementsAre(fast, sellers));
}

TEST_F(WaveformImport, KnowsATableByTheDigestsOfAllItsArrays) {
    const auto digests = "p=" + sha256(array_of(partial_)) + ",f=" + sha256(array_of(full_));
    const Recipe recipe{.panel = "depg0213bn",
                        .library = "",
                        .address = "",
                        .path = "",
                        .partial = {"p[0:153]", "3f=22,03=f[154:155],04=f[155:158],2c=26"},
                        .digests = digests};
    const auto reading = [&](const std::string& source) {
        return follow(recipe, Mode::partial, read_arrays(source)).value_or(Reading{{}, false});
    };
    auto expected = partial_;
    expected.registers[0x2c] = {0x26};
    const auto source = python("p", partial_) + python("f", full_);
    EXPECT_EQ(reading(source).record, expected);
    EXPECT_TRUE(reading(source).is_known);
    EXPECT_EQ(reading(python("p", full_) + source).record, expected) << "the known one of two";
    EXPECT_FALSE(reading(python("p", full_) + python("f", full_)).is_known);
    EXPECT_FALSE(reading(python("p", partial_) + python("f", partial_)).is_known);
}

TEST_F(WaveformImport, LooksAroundWithinItsLimits) {
    std::string deep;
    for (int i = 0; i < search_depth; ++i)
        deep += "d/";
    const auto reached = write(deep + "x.py", "");
    const auto likely = write("lib/lib/lib/x.py", "");
    const auto near = write("other/x.py", "");
    write(deep + "d/x.py", "");
    write(".git/x.py", "");
    std::filesystem::create_directory_symlink(".", folder_ / "loop");
    std::filesystem::create_directory(folder_ / "x.py");

    std::vector<std::string> seen;
    const auto note = [&](const std::string& path) {
        seen.push_back(path);
        return false;
    };
    EXPECT_TRUE(search({{folder_, folder_}, {"lib/x.py"}, std::chrono::hours(1)}, note));
    EXPECT_THAT(seen, ElementsAre(likely, near, reached));
    EXPECT_FALSE(search({{folder_}, {"x.py"}, std::chrono::seconds(0)}, note));
    EXPECT_EQ(seen.size(), 3U);

    seen.clear();
    const auto project = folder_ / "project";
    std::filesystem::create_directory(project);
    std::filesystem::create_directory_symlink(".", project / "loop");
    std::filesystem::create_directory_symlink("../other", project / "link");
    EXPECT_TRUE(search({{project}, {"x.py"}, std::nullopt}, note));
    EXPECT_THAT(seen, ElementsAre(project / "link/x.py"));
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
