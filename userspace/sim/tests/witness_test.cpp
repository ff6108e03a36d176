// SPDX-License-Identifier: LGPL-2.1-or-later
// Proven drivers' traffic on each panel's own model.
#include <gtest/gtest.h>
#include "common/file.h"
#include "panels/products.h"

#include <cstdlib>
#include <filesystem>
#include <map>
#include <set>

#include "base/png.h"
#include "recording/replay.h"
#include "tests/breadboard.h"

namespace epaper::sim {
namespace {

namespace fs = std::filesystem;

using Edits = std::vector<std::pair<std::string, std::string>>;

struct Mutation {
    std::string panel;
    std::string from;
    std::string to;
    std::string cause;
};

class Witness : public testing::Test {
protected:
    void SetUp() override {
        const char* data = std::getenv("EPAPER_TEST_DATA");
        if (!data || !*data)
            GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
        data_ = data;
    }

    /// Why `file` fails on `panel` once its text is edited throughout.
    static std::string failure_with(const std::string& panel, const fs::path& file,
                                    const Edits& edits) {
        return replay_with(parse_setup(panel).spec, file, edits).failure();
    }

    static Replay replay_with(const std::optional<Spec>& glass, const fs::path& file,
                              const Edits& edits) {
        std::string text = read_file(file);
        for (const auto& [from, to] : edits) {
            EXPECT_TRUE(contains(text, from)) << file << ": " << from;
            for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos;
                 at += to.size())
                text.replace(at, from.size(), to);
        }
        return replay(parse_recording(text, file, glass),
                      [&](const std::string& png) { return read_png(file.parent_path() / png); });
    }

    static void expect_failure(const Mutation& mutation, const fs::path& file) {
        const auto& [panel, from, to, cause] = mutation;
        const std::string failure = failure_with(panel, file, {{"cmd " + from, "cmd " + to}});
        EXPECT_TRUE(contains(failure, cause)) << panel << " with " << to << ": " << failure;
    }

    std::vector<fs::path> recordings_of(const Panel& panel) const {
        std::vector<fs::path> files;
        for (const std::string_view name : split(model_of(panel).recordings, ' ')) {
            if (!name.empty())
                files.push_back(is_directory(data_ / name) ? data_ / name / "wire.txt"
                                                           : data_ / name);
        }
        return files;
    }

    fs::path data_;
};

TEST_F(Witness, EachPanelPassesItsOwn) {
    // Waveshare addresses the RAM of these against the datasheet.
    const std::set<std::string> faulty{"gdeq0426t82", "gdem0397t81", "depg0266bn", "gdeh075z90"};
    // These two do as well; their headers say how.
    const std::map<std::string_view, Edits> mended{
        {"epd5in0", {{"cmd 4f 0000", "cmd 4f 2702"}, {"\ncmd 3c 80", "\ncmd 3c 80\ncmd 11 01"}}},
        {"epd7in5-hd", {{"cmd 4f 0000", "cmd 4f af02"}}}};
    // These send a command during a refresh, set a window beyond the RAM, or leave the power on.
    const std::map<Offence, std::set<std::string>> excused{
        {Offence::command_while_busy,
         {"epd2in9b-v4", "epd2in7b", "epd4in2", "epd1in54", "gdeh029a1", "gde0213b1"}},
        {Offence::window_out_of_range,
         {"epd7in5-hd", "epd1in54", "gde0213b1", "inky-2", "inky-3", "inky-6", "inky-7", "inky-8"}},
        {Offence::high_voltage_left_on, {"epd5in79g"}}};
    for (const Panel& panel : panels()) {
        const std::string name(panel.name);
        for (const fs::path& file : recordings_of(panel)) {
            SCOPED_TRACE(name + ": " + file.string());
            const Edits edits = mended.contains(name) ? mended.at(name) : Edits();
            const Replay result = replay_with(parse_setup(name).spec, file, edits);
            Log& log = result.chip->log;
            std::erase_if(log.violations, [&](const Violation& violation) {
                return excused.contains(violation.kind) &&
                       excused.at(violation.kind).contains(name);
            });
            log.violation_count = std::ssize(log.violations);
            if (file.stem() == "waveshare" && faulty.contains(name))
                EXPECT_FALSE(result.matched());
            else
                EXPECT_EQ(result.strict_failure(), "");
        }
    }
}

TEST_F(Witness, DriversWithTheirOwnWaveformsPassToo) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"gxepd2_1160_T91", "gdeh116t91"},
        {"gxepd2_154_GDEY0154D67", "gdey0154d67"},
        {"gxepd2_213_BN", "depg0213bn"},
        {"gxepd2_213_BN", "mde0213b1s-bw"},
        {"gxepd2_213_GDEY0213B74", "gdey0213b74"},
        {"gxepd2_213_GDEY0213B74_nofast", "gdey0213b74"},
        {"gxepd2_266c", "gdey0266z90"},
        {"gxepd2_290_BS", "depg0290bs"},
        {"gxepd2_290_C90c", "gdem029c90"},
        {"gxepd2_290_GDEY029T94", "gdey029t94"},
        {"gxepd2_420_GDEY042T81", "gdey042t81"},
        {"gxepd2_426_GDEQ0426T82", "gdeq0426t82"},
        {"gxepd2_426_GDEQ0426T82_nofast", "gdeq0426t82"},
        {"gxepd2_750_GDEY075T7", "gdey075t7"},
        {"gxepd2_750_GDEY075T7_nofast", "gdey075t7"},
        {"gxepd2_750_T7", "gdew075t7"},
        {"gxepd2_750c_GDEY075Z08", "gdey075z08"},
        {"waveshare_epd13in3b", "gdem133z91"},
        {"waveshare_epd2in13_V4", "gdey0213b74"},
        {"waveshare_epd2in66b", "gdey0266z90"},
        {"waveshare_epd2in9_V2", "epd2in9_V2"},
        {"waveshare_epd7in5_V2", "gdey075t7"}};
    for (const auto& [folder, panel] : cases)
        EXPECT_EQ(replay_path(data_ / "recordings" / folder, panel).failure(), "") << folder;
    EXPECT_EQ(failure_with("gdeq0426t82", data_ / "recordings/waveshare_epd4in26/wire.txt",
                           {{"cmd 4f 0000", "cmd 4f df01"}}),
              "");
}

TEST_F(Witness, OneWrongRegisterFailsAndIsNamed) {
    const std::vector<Mutation> mutations{
        {"gdey029t94", "21 0080", "21 0000", "source offset"},
        {"gdey0213b74", "21 0080", "21 0000", "source offset"},
        {"gdey0266z90", "21 0080", "21 0000", "source offset"},
        {"gdey029t94", "01 270100", "01 270101", "scan direction"},
        {"depg0213bn", "01 270100", "01 270101", "scan direction"},
        {"gdey029t94", "01 270100", "01 270102", "gate order"},
        {"gdey029t94", "01 270100", "01 260100", "gate count"},
        {"gdey029t94", "1a 64", "1a 5a", "forced temperature"},
        {"gdey029t94", "1a 64", "1a 19", "forced temperature"},
        {"gdey0154d67", "01 c70000", "01 c70001", "scan direction"},
        {"gdey0154d67", "01 c70000", "01 c70004", "gate order"},
        {"gdey0154d67", "01 c70000", "01 c80000", "gate count"},
        {"gdey0154d67", "1a 64", "1a 63", "forced temperature"},
        {"gdey042t81", "01 2b0100", "01 2b0101", "scan direction"},
        {"gdey042t81", "01 2b0100", "01 2b0102", "gate order"},
        {"gdey042t81", "01 2b0100", "01 270100", "gate count"},
        {"gdey042t81", "1a 6e", "1a 64", "forced temperature"},
        {"gdeq0426t82", "01 df0102", "01 df0103", "scan direction"},
        {"gdeq0426t82", "01 df0102", "01 df0100", "gate order"},
        {"gdeq0426t82", "01 df0102", "01 a70202", "gate count"},
        {"gdeq0426t82", "1a 5a", "1a 6a", "forced temperature"},
        {"gdem0397t81", "1a 6a", "1a 5a", "forced temperature"},
        {"gdey075t7", "15 00", "65 00080000", "source offset"},
        {"gdey075t7", "00 1f", "00 17", "scan direction"},
        {"gdey075t7", "00 1f", "00 1b", "scan direction"},
        {"gdey075t7", "61 032001e0", "61 032001d8", "gate count"},
        {"gdey075t7", "e5 5a", "e5 5f", "forced temperature"},
        {"gdey075z08", "e5 5a", "e5 6e", "forced temperature"}};
    for (const Mutation& mutation : mutations)
        expect_failure(mutation, data_ / "recordings-by-panel" / mutation.panel / "gxepd2.txt");
}

TEST_F(Witness, EachProductPassesByItsHeader) {
    int count = 0;
    for (const fs::path& folder : fs::directory_iterator(data_ / "recordings-by-product")) {
        if (!is_directory(folder))
            continue;
        SCOPED_TRACE(folder);
        const std::string text = read_file(folder / "wire.txt");
        ++count;
        EXPECT_EQ(replay_path(folder).matched(), !contains(text, "# decode: MISMATCH"));
    }
    EXPECT_GT(count, 0);
}

TEST_F(Witness, EachSolomonRecordingPassesByItsHeaderWhateverItLeavesOpen) {
    int count = 0;
    for (const fs::path& folder : fs::directory_iterator(data_ / "next-hardware/recordings")) {
        const fs::path file = folder / "wire.txt";
        const std::string text = is_directory(folder) ? read_file(file) : "";
        if (!contains(text, "# family: ssd16") || contains(text, "ssd1685"))
            continue;
        SCOPED_TRACE(folder);
        ++count;
        // Waveshare starts the Y counter of one at the wrong end, and resets the other at each
        // edit.
        if (folder.filename() == "waveshare_epd2in13_V3") {
            const Edits kept{{"# glass:", "# assume: registers survive a reset\n# glass:"}};
            EXPECT_TRUE(replay_with({}, file, kept).matched());
            continue;
        }
        EXPECT_EQ(replay_path(folder).matched(), folder.filename() != "waveshare_epd4in26_grey");
        if (contains(text, "# assume:")) {
            EXPECT_FALSE(replay_with({}, file, {{"# assume:", "# note:"}}).matched());
        }
        // The oldest chips may copy their banks, where the model exchanges them by default.
        if (contains(text, "ssd160") || contains(text, "ssd1673")) {
            const Edits copying{{"# glass:", "# old-ram: copied\n# glass:"}};
            EXPECT_TRUE(replay_with({}, file, copying).matched());
        }
    }
    EXPECT_GE(count, 40);
}

TEST_F(Witness, EachUltraChipAndColourRecordingPassesByItsHeader) {
    // The 3.52's tables and the first 1.54 (B) are not modelled.
    const auto others = {"family: ssd16", "family: it8951", "family: uc8157", "module: epd3in52"};
    int count = 0;
    for (const fs::path& folder : fs::directory_iterator(data_ / "next-hardware/recordings")) {
        const fs::path file = folder / "wire.txt";
        const std::string text = is_directory(folder) ? read_file(file) : "";
        if (text.empty() || std::ranges::any_of(others, [&](auto s) { return contains(text, s); }))
            continue;
        SCOPED_TRACE(folder);
        ++count;
        EXPECT_EQ(replay_path(folder).failure(), "");
        if (contains(text, "# assume:")) {
            EXPECT_FALSE(replay_with({}, file, {{"# assume:", "# note:"}}).matched());
        }
    }
    EXPECT_GE(count, 45);

    // Each of the 10.85's chips needs its own command, and the same waveform.
    const fs::path pair = data_ / "next-hardware/recordings/waveshare_epd10in85_c/wire.txt";
    EXPECT_FALSE(replay_with({}, pair, {{"chip 1\ncmd 12\n", ""}}).matched());
    EXPECT_NE(replay_with({}, pair, {{"chip 1\ncmd e5 64\n", ""}}).strict_failure(), "");
    EXPECT_EQ(replay_with({}, pair, {}).strict_failure(), "");
}

TEST_F(Witness, WrongVoltagesFailAStrictReplayWithOrWithoutThePanelsName) {
    const std::vector<Mutation> mutations{
        {"epd7in3e", "01 3f", "01 ff", "command 01 sets ff, where the driver epd7in3e sets 3f"},
        {"epd7in3e", "06 6f1f1749", "06 ffffffff", "command 06"},
        {"inky-21", "03 00c0039a", "03 00c003a8", "command 1/03"},
        {"epd7in3f", "82 1e", "84 00", "command 82 sets nothing"},
        {"epd5in83bc", "82 28", "82 1e", "command 82"},
        {"inky-28", "01 07f0", "01 0700", "command 01"}};
    for (const auto& [panel, from, to, cause] : mutations) {
        const fs::path file = recordings_of(*find_panel(panel)).front();
        for (const auto& glass : {std::optional(parse_setup(panel).spec), std::optional<Spec>()}) {
            const Replay result = replay_with(glass, file, {{"cmd " + from, "cmd " + to}});
            EXPECT_EQ(result.failure(), "") << panel;
            EXPECT_TRUE(contains(result.strict_failure(), cause))
                << panel << ": " << result.strict_failure();
        }
    }
}

TEST_F(Witness, OneWrongRegisterFailsOnAModule) {
    const std::vector<Mutation> mutations{
        {"epd4in0e", "00 5f69", "00 5769", "scan direction"},
        {"epd13in3e", "61 04b00320", "61 04b00310", "gate count"},
        {"epd7in3f", "00 5f69", "00 5b69", "scan direction"},
        {"inky-15", "61 02800190", "61 02800180", "gate count"},
        {"epd3in97g", "00 2b29", "00 2f29", "scan direction"},
        {"epd5in83g", "65 00100000", "65 00000000", "source offset"},
        {"epd5in79g", "00 0329", "00 0729", "mismatch"},
        {"epd5in79g", "a2 00\ncmd 12", "a2 01\ncmd 12", "mismatch"},
        {"epd1in54g", "e6 5d", "e6 5a", "forced temperature"},
        {"epd2in9bc", "61 800128", "61 800120", "gate count"},
        {"epd4in2bc", "00 0f", "00 07", "scan direction"},
        {"epd4in2b-v2-uc8276", "00 0f", "00 4f", "gate count"},
        {"epd3in52b", "00 030d", "00 070d", "scan direction"}};
    for (const Mutation& mutation : mutations)
        expect_failure(mutation, recordings_of(*find_panel(mutation.panel)).front());
}

TEST(Products, LeadToPanelsOfTheirSizeOrSayWhyNot) {
    for (const Product& product : products()) {
        SCOPED_TRACE(product.name);
        const std::vector<const Panel*> glass = product.panels();
        EXPECT_EQ(find_product(product.name), &product) << "an earlier product has this name";
        EXPECT_EQ(product.note.empty(), glass.size() == 1);
        EXPECT_EQ(find_panel(product.name), glass.empty() ? nullptr : glass.front());
        for (const Panel* panel : glass) {
            ASSERT_TRUE(panel);
            EXPECT_EQ(std::pair(panel->width, panel->height),
                      std::pair(product.width, product.height));
        }
    }
    EXPECT_EQ(find_panel("waveshare-photopainter")->name, "epd7in3e");
    EXPECT_EQ(find_panel("EPD7IN5_v2")->name, "gdey075t7");
    EXPECT_EQ(find_panel("Inky-26")->name, "inky-22");
    EXPECT_EQ(find_panel("inky-12")->inks, inks::black_white_yellow);
    EXPECT_EQ(find_product(""), nullptr);
}

}  // namespace
}  // namespace epaper::sim
