// SPDX-License-Identifier: LGPL-2.1-or-later
#include <algorithm>
#include <cstdlib>

#include "cli/complete.h"
#include "commands/commands.h"
#include "commands/setup_choices.h"
#include "common/file.h"
#include "frame/light.h"
#include "picture/picture.h"
#include "picture/tests/images.h"
#include "tests/shell_test.h"

namespace epaper {
namespace {

using enum Ink;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class Program : public ShellTest {
protected:
    Picture rendered(const std::string& arguments, Size size) {
        EXPECT_EQ(run("epaperctl " + arguments + " -o out.png"), 0) << output_;
        return load_picture(path("out.png"), size);
    }
};

TEST_F(Program, RenderGivesTheNativeGlassFromAFileOrAPipe) {
    const Frame frame = random_frame({296, 152}, {Black, White, Red});
    put("in.jpg", encode_png(frame));
    const std::string render = "render --panel kd027qvfsn008 ";
    EXPECT_EQ(rendered(render + "in.jpg --rotation 90", {152, 296}),
              picture_of(rotated(frame, 90)));
    EXPECT_EQ(rendered(render + "in.jpg --rotate 270", {152, 296}),
              picture_of(rotated(frame, 270)));
    ASSERT_EQ(run("cat in.jpg | epaperctl " + render + "--rotate 270 -o - | cmp - out.png"), 0);
}

TEST_F(Program, GreysFollowThePanelAndTheFlags) {
    put("grey.png", encode_png(Frame({8, 8}, Light)));
    const auto uses_greys = [&](const std::string& options) {
        const Picture glass =
            rendered("render grey.png --fit cover --panel " + options, {800, 480});
        return glass.at(400, 240) == rgb_of(Light);
    };
    EXPECT_TRUE(uses_greys("gdem0397t81"));
    EXPECT_FALSE(uses_greys("gdem0397t81 --no-grey"));
    EXPECT_FALSE(uses_greys("gdey075t7"));
    EXPECT_TRUE(uses_greys("gdey075t7 --grey"));
}

TEST_F(Program, InksInvertAndAsSeen) {
    put("in.png", encode_png(frame_of({"#r."})));
    const auto pixels = [&](const std::string& options) {
        const Picture glass =
            rendered("render in.png --panel kd027qvfsn008 --fit none " + options, {152, 296});
        return std::vector{glass.at(74, 147), glass.at(75, 147), glass.at(76, 147)};
    };
    const auto seen = [](Ink ink) { return as_seen(ink, inks::black_white_red); };
    EXPECT_THAT(pixels(""), ElementsAre(rgb_of(Black), rgb_of(Red), rgb_of(White)));
    EXPECT_THAT(pixels("--inks black,white"),
                ElementsAre(rgb_of(Black), rgb_of(Black), rgb_of(White)));
    EXPECT_THAT(pixels("--invert"), ElementsAre(rgb_of(White), rgb_of(Red), rgb_of(Black)));
    EXPECT_THAT(pixels("--as-seen"), ElementsAre(seen(Black), seen(Red), seen(White)));
}

TEST_F(Program, ZbarReadsCodesOnASmallPanel) {
    const std::string words = "WIFI:T:WPA;S:Guest network;P:correct horse battery;;";
    for (const std::string options :
         {"-s 1", "-s 7", "-s 60", "-t svg", "-s 2 --foreground=2e7d32 --background=ffe8b0"}) {
        EXPECT_EQ(run("qrencode " + options + " -o - '" + words +
                      "' | epaperctl render --panel "
                      "mde0213b1s-bw -o out.png && zbarimg -q --raw --nodbus out.png"),
                  0)
            << options;
        EXPECT_EQ(output_, words + "\n");
    }
}

TEST_F(Program, TextAndPatternsPreview) {
    const Size size{122, 250};
    const Picture words = rendered("text 'a <' b --panel mde0213b1s-bw", size);
    EXPECT_NE(words, Picture(size, rgb_of(White)));
    put("note", "a < b\n");
    EXPECT_EQ(rendered("text --panel mde0213b1s-bw <note", size), words);
    const Picture board = rendered("pattern checkerboard --cell 1 --panel mde0213b1s-bw", size);
    EXPECT_EQ(board.at(1, 0), rgb_of(White));
    EXPECT_EQ(board.at(1, 1), rgb_of(Black));
}

TEST_F(Program, FailuresHaveTheirStatusAndWriteNothing) {
    put("cut.png", encode_png(random_frame({90, 90}, {Black, White})).substr(0, 400));
    const std::vector<std::tuple<std::string, Exit, std::string>> cases{
        {"", Exit::Usage, "expected one of: show"},
        {"shwo", Exit::Usage, "shwo"},
        {"show --fit tight a", Exit::Usage, "not one of contain, cover, stretch"},
        {"show --inks black,pink a", Exit::Usage, "not a list of two or more inks"},
        {"render --inks black,red --panel gdey075t7 a -o out.png", Exit::Unsupported, "has no red"},
        {"show --gamma nan a", Exit::Usage, "not a number"},
        {"set full_refresh_after 1001", Exit::Usage, "between 0 and 1000"},
        {"show --fit", Exit::Usage, "--fit: its value is missing"},
        {"text a --region '' --panel gdey075t7 -o out.png", Exit::Usage,
         "--region: its value is empty"},
        {"text a --margin= --panel gdey075t7 -o out.png", Exit::Usage,
         "--margin: its value is empty"},
        {"text a -o ''", Exit::Usage, "--output: its value is empty"},
        {"-d '' clear", Exit::Usage, "--device: its value is empty"},
        {"overlay --panel gdey075t7 --board '' -o out.png", Exit::Usage,
         "--board: its value is empty"},
        {"show ''", Exit::Usage, "picture: its value is empty"},
        {"show --fit=cover --fit cover a", Exit::Usage, "only once"},
        {"show a b", Exit::Usage, "not expected: b"},
        {"show --grey --refresh fast a", Exit::Usage, "--grey excludes"},
        {"render a", Exit::Usage, "--output is required"},
        {"set full_refresh_after 1.5", Exit::Usage, "not a whole number"},
        {"set border", Exit::Usage, "epaperctl set border --help"},
        {"render --panel nonesuch cut.png -o out.png", Exit::Usage, "epaperctl panels"},
        {"render --panel gdey075t7 cut.png -o out.png", Exit::BadInput, "truncated"},
        {"text --colour red a --panel gdey075t7 -o out.png", Exit::Unsupported, "has no red"},
        {"pattern --grey --panel kd027qvfsn008 -o out.png", Exit::Unsupported, "greys"},
        {"status --device nonesuch", Exit::NoPanel, "e-paper panel"},
        {"panels >/dev/full", Exit::Failure, "No space"}};
    for (const auto& [arguments, code, words] : cases) {
        EXPECT_EQ(run("epaperctl " + arguments), static_cast<int>(code)) << arguments;
        EXPECT_THAT(output_, HasSubstr(words));
        EXPECT_FALSE(std::filesystem::exists(path("out.png")));
    }
}

TEST_F(Program, OptionsAndTextCanBeSpeltInTheUsualWays) {
    const Size size{122, 250};
    const Picture words = rendered("text --size 20 --panel mde0213b1s-bw '-5 - --- show'", size);
    EXPECT_EQ(rendered("text -5 --size=020 - --- show --panel=mde0213b1s-bw --invert=false", size),
              words);
    ASSERT_EQ(run("epaperctl -dx text --size 20 --panel mde0213b1s-bw -oout.png -- --help"), 0);
    EXPECT_EQ(output_, "");
    ASSERT_EQ(run("epaperctl set border --nonsense -h"), 0);
    EXPECT_THAT(output_, HasSubstr("Usage: epaperctl set border"));
}

TEST_F(Program, TheEnvironmentCanPutAPreviewInThePanelsPlace) {
    const std::string tool = "EPAPER_PREVIEW=gdey0213z98 epaperctl ";
    ASSERT_EQ(run(tool + "clear --deep --color red"), 0) << output_;
    EXPECT_EQ(load_picture(path("epaper.png"), {122, 250}), Picture({122, 250}, rgb_of(Red)));
    ASSERT_EQ(run(tool + "status"), 0) << output_;
    EXPECT_THAT(output_, HasSubstr("black-white-red"));
    EXPECT_EQ(run(tool + "set refresh_mode partial"), static_cast<int>(Exit::Unsupported));
    EXPECT_EQ(run("head -c 99 epaper.png | " + tool + "show"), static_cast<int>(Exit::BadInput));
    EXPECT_THAT(output_, HasSubstr("With --salvage,"));
}

TEST_F(Program, EveryCommandExplainsAPanelsName) {
    const std::tuple<const char*, int, const char*> names[] = {
        {"gdey075t", 2, "Did you mean gdey075t7?"},
        {"epd2in13v4", 2, "Did you mean epd2in13_V4"},
        {"7in3e", 2, "Did you mean epd7in3e?"},
        {"gdwe075t7", 2, "Did you mean gdew075t7 or gdey075t7?"},
        {"inky-29", 2, "newer than this release. Do not try another"},
        {"EPD1in54B", 2, "We do not drive it"},
        {"epd7in5_v2", 0, "stands for gdey075t7. Modules from before September 2023"}};
    for (const std::string command : {"pattern -o out.png", "overlay --board inky-phat"}) {
        for (const auto& [name, status, words] : names) {
            EXPECT_EQ(run("epaperctl " + command + " --panel " + name), status) << name;
            EXPECT_THAT(output_, HasSubstr(words)) << command;
        }
    }
}

TEST_F(Program, ReportNeedsNoPanel) {
    ASSERT_EQ(run("SUDO_USER=ann-example epaperctl report"), 0) << output_;
    for (const char* part :
         {"\nkernel: ", "## Overlay", "## Status", "## Kernel log", "group video"})
        EXPECT_THAT(output_, HasSubstr(part));
    EXPECT_THAT(output_, testing::Not(HasSubstr("ann-example")));
}

TEST(SetupChoices, AnInkysEepromHasTheLastWord) {
    using setup::Choices;
    const auto refusal = [](const Choices& typed, const std::string& eeprom) -> std::string {
        try {
            complete_choices(typed, {}, eeprom);
            return "none";
        } catch (const Error& error) {
            return error.what();
        }
    };
    EXPECT_EQ(complete_choices({}, {{"--panel", "inky-20"}, {"--rotation", "90"}}, "inky-22"),
              (Choices{{"--panel", "inky-22"}, {"--rotation", "90"}}));
    EXPECT_EQ(refusal({{"--panel", "inky-22"}}, "inky-26"), "none");
    EXPECT_EQ(refusal({{"--panel", "epd7in3e"}, {"--board", "custom"}}, "inky-22"), "none");
    for (const char* name : {"inky-20", "epd7in3e"})
        EXPECT_THAT(refusal({{"--panel", name}}, "inky-22"), HasSubstr("the board is inky-22"));
    for (const Choices& typed : {Choices{}, Choices{{"--panel", "inky-24"}}})
        EXPECT_THAT(refusal(typed, "inky-99"), HasSubstr("newer than this release"));
}

TEST_F(Program, BashCompletes) {
    ASSERT_EQ(run("bash -c '. " SOURCE_DIR "/epaperctl.bash; COMP_WORDS=(epaperctl show --fit co);"
                  "COMP_CWORD=3; _epaperctl epaperctl; echo ${COMPREPLY[*]}'"),
              0);
    EXPECT_EQ(output_, "contain cover\n");
}

#ifndef __SANITIZE_ADDRESS__  // which multiplies the memory
TEST_F(Program, A48MegapixelPictureStaysWithin64MiB) {
    vips::start();
    const auto big =
        vips::call(vips_zoom, vips::from_picture(picture_of(frame_of({"#r", "d."}))), 4000, 3000);
    for (const std::string name : {"big.jpg", "big.png"}) {
        ASSERT_EQ(vips_image_write_to_file(big.get(), path(name).c_str(), nullptr), 0);
        ASSERT_EQ(run("env time -f %M epaperctl render --panel gdey075t7 -o out.png " + name), 0)
            << output_;
        EXPECT_LT(std::stol(output_), 64 * 1024) << name;
    }
}

TEST_F(Program, ALargeBmpIsNotHeldWhole) {
    // The header of 6000x5000 pixels of 24 bits, all black.
    using namespace std::string_literals;
    put("big.bmp", "BM\0\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x70\x17\0\0\x88\x13\0\0\1\0\x18"s);
    std::filesystem::resize_file(path("big.bmp"), 54 + 3 * 6000 * 5000);
    EXPECT_EQ(run("ulimit -v 49152; epaperctl render --panel gdey075t7 -o out.png big.bmp"), 0)
        << output_;
}

TEST_F(Program, ShortOfMemoryAPictureIsDrawnOrRefusedForThatReason) {
    vips::start();
    const auto big =
        vips::call(vips_zoom, vips::from_picture(picture_of(frame_of({"#"}))), 3000, 2000);
    for (const char* name : {"a.png", "b.png[interlace]", "c.jpg[interlace]"})
        ASSERT_EQ(vips_image_write_to_file(big.get(), path(name).c_str(), nullptr), 0);
    put("a.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="3" height="2">
        <image width="3" height="2" href="a.png"/></svg>)");
    for (const std::string name : {"a.svg", "b.png", "c.jpg"}) {
        std::vector<int> statuses;
        for (const int mib : {24, 96, 160, 224, 288, 1024}) {
            SCOPED_TRACE(name + " in " + std::to_string(mib) + " MiB");
            statuses.push_back(run("ulimit -v " + std::to_string(mib << 10) +
                                   "; epaperctl render --panel mde0213b1s-bw -o out.png " + name));
            if (statuses.back() == 0) {
                EXPECT_EQ(load_picture(path("out.png"), {122, 250}).at(60, 125), rgb_of(Black));
            } else {
                EXPECT_EQ(statuses.back(), static_cast<int>(Exit::BadInput));
                EXPECT_THAT(output_, HasSubstr("not enough memory"));
            }
        }
        EXPECT_TRUE(statuses.front() != 0 && statuses.back() == 0) << name;
    }
}
#endif

std::vector<std::string> completions(const std::vector<std::string>& words) {
    return cli::complete(command_tree(), words);
}

TEST(Completion, FollowsTheCommandTree) {
    EXPECT_THAT(completions({"s"}), ElementsAre("show", "status", "set", "saved", "setup"));
    EXPECT_THAT(completions({"-d", "set", "show", "--di"}), ElementsAre("--dither"));
    EXPECT_THAT(completions({"show", "--grey", ""}), ElementsAre(cli::kCompleteFiles));
    EXPECT_THAT(completions({"show", "--fit", "=", "s"}), ElementsAre("stretch"));
    EXPECT_THAT(completions({"set", "border", "b"}), ElementsAre("black", "blue"));
    EXPECT_THAT(completions({"overlay", "--panel", "kd"}), ElementsAre("kd027qvfsn008"));
    EXPECT_THAT(completions({"waveform", ""}), Contains("build"));
}

/// As a whole word, so that --reset-us does not stand in for --reset.
bool names(const std::string& page, const std::string& word) {
    const auto continues = [](unsigned char c) { return std::isalnum(c) || c == '-' || c == '_'; };
    for (auto at = page.find(word); at != page.npos; at = page.find(word, at + 1)) {
        if (!continues(page[at - 1]) && !continues(page[at + word.size()]))
            return true;
    }
    return false;
}

void expect_documented(const cli::Command& command, const std::string& page) {
    EXPECT_TRUE(names(page, command.name)) << command.name;
    for (const cli::Option& option : command.options) {
        for (const std::string& spelling : option.spellings())
            EXPECT_TRUE(option.is_positional() || names(page, spelling)) << spelling;
    }
    for (const cli::Command& sub : command.subcommands)
        expect_documented(sub, page);
}

TEST(ManPage, NamesEveryCommandAndOption) {
    std::string page = read_file(SOURCE_DIR "/epaperctl.1");
    for (auto at = page.find("\\f"); at != page.npos; at = page.find("\\f", at))
        page.replace(at, 3, " ");
    std::erase(page, '\\');
    expect_documented(command_tree(), page);
}

}  // namespace
}  // namespace epaper
