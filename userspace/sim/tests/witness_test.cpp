// SPDX-License-Identifier: GPL-2.0-only
// Proven drivers' traffic on each panel's own model.
#include <epaper/file.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <set>

#include "recording/png.h"
#include "recording/replay.h"
#include "tests/rig.h"

namespace epaper::sim {
namespace {

namespace fs = std::filesystem;

class Witness : public testing::Test {
protected:
    void SetUp() override {
        const char* data = std::getenv("EPAPER_TEST_DATA");
        if (!data || !*data)
            GTEST_SKIP() << "EPAPER_TEST_DATA is not set";
        data_ = data;
    }

    /// Why `file` fails on `panel` with every `from` in its text changed to `to`.
    static std::string failure_with(const std::string& panel, const fs::path& file,
                                    const std::string& from, const std::string& to) {
        std::string text = read_file(file);
        EXPECT_TRUE(contains(text, from)) << file << ": " << from;
        for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
            text.replace(at, from.size(), to);
        return replay(parse_recording(text, file, parse_setup(panel).spec),
                      [&](const std::string& png) { return read_png(file.parent_path() / png); })
            .failure();
    }

    fs::path data_;
};

TEST_F(Witness, EachPanelPassesItsOwn) {
    // Waveshare addresses the RAM of these against the datasheet.
    const std::set<std::string> faulty{"gdeq0426t82", "gdem0397t81", "depg0266bn", "gdeh075z90"};
    int count = 0;
    for (const fs::path& file : fs::recursive_directory_iterator(data_ / "recordings-by-panel")) {
        if (file.extension() != ".txt")
            continue;
        SCOPED_TRACE(file);
        ++count;
        const std::string panel = file.parent_path().filename();
        const Replay result = replay_path(file, panel);
        if (file.stem() == "waveshare" && faulty.contains(panel)) {
            EXPECT_FALSE(result.matched());
            continue;
        }
        EXPECT_EQ(result.failure(), "");
        EXPECT_EQ(result.chip->log.violation_count, 0U);
    }
    EXPECT_GE(count, 59);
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
        {"waveshare_epd7in5_V2", "gdey075t7"}};
    for (const auto& [folder, panel] : cases)
        EXPECT_EQ(replay_path(data_ / "recordings" / folder, panel).failure(), "") << folder;
    EXPECT_EQ(failure_with("gdeq0426t82", data_ / "recordings/waveshare_epd4in26/wire.txt",
                           "cmd 4f 0000", "cmd 4f df01"),
              "");
}

TEST_F(Witness, OneWrongRegisterFailsAndIsNamed) {
    struct Mutation {
        std::string panel;
        std::string from;
        std::string to;
        std::string cause;
    };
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
    for (const auto& [panel, from, to, cause] : mutations) {
        const std::string failure =
            failure_with(panel, data_ / "recordings-by-panel" / panel / "gxepd2.txt", "cmd " + from,
                         "cmd " + to);
        EXPECT_TRUE(contains(failure, cause)) << panel << " with " << to << ": " << failure;
    }
}

TEST_F(Witness, EachProductPassesByItsHeader) {
    int count = 0;
    for (const fs::path& folder : fs::directory_iterator(data_ / "recordings-by-product")) {
        if (!is_directory(folder))
            continue;
        SCOPED_TRACE(folder);
        const std::string text = read_file(folder / "wire.txt");
        // Two Solomon chips in cascade are not modelled.
        if (contains(text, "# family: ssd1683-dual"))
            continue;
        ++count;
        EXPECT_EQ(replay_path(folder).matched(), !contains(text, "# decode: MISMATCH"));
    }
    EXPECT_GE(count, 57);
}

}  // namespace
}  // namespace epaper::sim
