// SPDX-License-Identifier: LGPL-2.1-or-later
// The text of the boot files. tests/dt/test_setup.py has whole images.
#include "setup/config.h"

#include <gmock/gmock.h>

#include <map>

#include "common/error.h"
#include "setup/choices.h"
#include "setup/conflicts.h"

namespace epaper::setup {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string block = "# Added by epaperctl setup\n[all]\ndtoverlay=epaper\n";
const std::string off = "# Disabled by epaperctl setup: ";

Config config_of(std::string_view bytes, std::map<std::string, std::string> others = {}) {
    others["config.txt"] = bytes;
    return {ConfigText(bytes, "config.txt"), [others](const std::string& name) {
                return others.contains(name) ? std::optional(ConfigText(others.at(name), name))
                                             : std::nullopt;
            }};
}

overlay::Spec hat(overlay::Spec spec = {}, std::string_view board = "waveshare-hat-rev2.3") {
    if (spec.panel == nullptr)
        spec.panel = find_panel("epd7in3e");
    overlay::apply_board(spec, board);
    return spec;
}

std::string enabled(std::string_view bytes, const overlay::Spec& spec = hat()) {
    auto config = config_of(bytes);
    config.load_once(config.has_heading());
    EXPECT_THAT(resolve_conflicts(config, spec).certain, IsEmpty()) << bytes;
    return config.files()[0].bytes();
}

std::string undone(std::string_view bytes) {
    auto config = config_of(bytes);
    config.undo(config.has_heading());
    return config.files()[0].bytes();
}

Conflicts conflicts_of(const std::string& text, const overlay::Spec& spec = hat()) {
    auto config = config_of(block + text);
    return resolve_conflicts(config, spec);
}

TEST(Config, LoadsTheOverlayOnEveryModelWithTheFilesLineEnding) {
    EXPECT_EQ(enabled("[pi4]\narm_boost=1\n"), "[pi4]\narm_boost=1\n" + block);
    EXPECT_EQ(enabled("\xef\xbb\xbf"
                      "dtoverlay=spi0-0cs\r\n"),
              "\xef\xbb\xbf# Disabled by epaperctl setup: dtoverlay=spi0-0cs\r\n"
              "# Added by epaperctl setup\r\n[all]\r\ndtoverlay=epaper\r\n");
    EXPECT_EQ(enabled("# x\r\r\na=1\n"), "# x\r\r\na=1\n" + block);
    EXPECT_EQ(enabled("a=1\r"), "a=1\r" + block);
}

TEST(Config, CommentsOutOnlyWhatConflicts) {
    for (const std::string line :
         {"dtoverlay=spi0-0cs", "  dtoverlay = spi0-0cs,no_miso", "dtoverlay=spi0-0cs # Inky",
          "device_tree_overlay=spi0-0cs:no_miso", "dtoverlay=spi0-2cs,cs0_pin=5",
          "DTOVERLAY=SPI0-0CS", "dtoverlay=spi0-2cs,cs1_pin=17", "dtoverlay=epaper"})
        EXPECT_EQ(enabled(line + "\n"), off + line + "\n" + block);
    for (const std::string line :
         {"#dtoverlay=spi0-0cs", "dtoverlay=spi0-1cs", "dtoverlay=epaper2",
          "dtoverlay=spi1-1cs,cs0_pin=5", "dtparam=spi=on", "dtoverlay=", "dtparam=spi=off",
          "dtoverlay=spi0-2cs,cs0_pin=8", "[none]\ndtoverlay=spi0-0cs",
          "dtoverlay=spi0-2cs\ndtoverlay=\ndtparam=cs0_pin=5"})
        EXPECT_EQ(enabled(line + "\n"), line + "\n" + block);
    EXPECT_EQ(enabled("dtoverlay=spi0-1cs\n", hat({.chip_select = 1})),
              off + "dtoverlay=spi0-1cs\n" + block);
    EXPECT_EQ(enabled("dtoverlay=spi0-0cs\n", hat({.bus = "spi1"})),
              "dtoverlay=spi0-0cs\n" + block);
}

TEST(Config, FollowsParametersOnLinesOfTheirOwn) {
    EXPECT_EQ(enabled("dtoverlay=spi0-2cs\ndtparam=audio=on\ndtparam=cs0_pin=5\n"),
              "dtoverlay=spi0-2cs\ndtparam=audio=on\n" + off + "dtparam=cs0_pin=5\n" + block);
    EXPECT_EQ(enabled(block + "dtparam=spi=off\n"), block + off + "dtparam=spi=off\n");
    EXPECT_THAT(conflicts_of("dtparam=i2c_arm=on,spi=off\n").certain,
                ElementsAre(HasSubstr("line 4: spi=off")));
    EXPECT_THAT(conflicts_of("dtoverlay=gpio-ir\ndtparam=gpio_pin=5\n").certain, IsEmpty());
    EXPECT_THAT(conflicts_of("dtoverlay=w1-gpio\ndtparam=gpiopin=17\n").certain,
                ElementsAre(HasSubstr("GPIO 17, which is the panel's --reset pin")));
}

TEST(Config, NamesOtherHardwareInTheWay) {
    const std::pair<std::string, const char*> in_the_way[] = {
        {"mipi-dbi-spi,speed=1", "spi0.0"}, {"mcp2515-can1", "GPIO 25"},
        {"hifiberry-dac", "GPIO 18"},       {"gpio-ir,gpio_pin=24", "GPIO 24"},
        {"nonesuch,spi0-0", "spi0.0"},      {"ads7846,cs=0", "spi0.0"}};
    for (const auto& [line, what] : in_the_way)
        EXPECT_THAT(conflicts_of("dtoverlay=" + line).certain, ElementsAre(HasSubstr(what)));
    for (const std::string line : {"vc4-kms-v3d", "dwc2,dr_mode=host", "mipi-dbi-spi,spi0-1",
                                   "w1-gpio", "mcp2515,spi1-0,interrupt=5", "gpio-fan,temp=17"}) {
        const auto [certain, possible] = conflicts_of("dtoverlay=" + line);
        EXPECT_EQ(certain.size() + possible.size(), 0) << line;
    }
    EXPECT_THAT(conflicts_of("dtoverlay=hifiberry-dac", hat({.no_power = true})).certain,
                IsEmpty());
    for (const char* text : {"[pi5]\ndtoverlay=pwm", "dtoverlay=nonesuch,irq_pin=17"}) {
        EXPECT_THAT(conflicts_of(text).certain, IsEmpty());
        EXPECT_EQ(conflicts_of(text).possible.size(), 1);
    }
}

TEST(Config, CarriesFiltersThroughNestedIncludes) {
    const auto config =
        config_of("os_prefix=0\ninclude\ta\nos_prefix=3\n[none]\ninclude c\ninclude absent\n",
                  {{"a", "os_prefix=1\ninclude b\n"},
                   {"b", "[pi4]\nos_prefix=2\ninclude config.txt\n"},
                   {"c", "os_prefix=4"}});
    EXPECT_THAT(config.values("os_prefix", ""), ElementsAre("1", "2", "3"));
    EXPECT_EQ(config.files().size(), 4);
    EXPECT_THAT(config_of("a=" + std::string(96, 'x') + "cut").values("a", ""),
                ElementsAre(std::string(96, 'x')));
}

TEST(Config, RefusesIncludesThatMultiply) {
    std::map<std::string, std::string> files;
    for (char name = 'a'; name < 'z'; ++name) {
        const std::string line = std::string("include ") + static_cast<char>(name + 1) + "\n";
        files[{name}] = line + line + line;
    }
    EXPECT_THROW(config_of("include a", files), Error);
}

TEST(Config, ASecondRunChangesNothingAndUndoRestoresEveryByte) {
    for (const std::string original :
         {"", "\n", "a=1", "a=1\r\n[pi5]\r\ndtoverlay=spi0-0cs", "# \xe9\r\rdtoverlay=epaper\r",
          "\xef\xbb\xbf[all]\ndtoverlay=epaper\r\n\n\n"}) {
        const auto once = enabled(original);
        EXPECT_THAT(once, HasSubstr("[all]"));
        EXPECT_EQ(enabled(once), once);
        EXPECT_EQ(undone(once), original);
        EXPECT_EQ(undone(original), original);
    }
}

TEST(Config, RespectsLaterEdits) {
    const auto edited = enabled("[pi4]\n") + "gpu_mem=16\n";
    EXPECT_EQ(enabled(edited), edited);
    EXPECT_EQ(undone(edited), "[pi4]\n[all]\ngpu_mem=16\n");
    EXPECT_THAT(enabled(edited + "dtoverlay=spi0-0cs\n"), HasSubstr("setup: dtoverlay=spi0-0cs"));
    EXPECT_EQ(enabled("a=1\n# Added by epaperctl setup\n[all]\n"), "a=1\n" + block);

    const std::string head = "# Added by epaperctl setup\n[all]\n";
    for (const auto& text : {head + "dtoverlay=epaper # the 7.3\n", "dtoverlay=epaper\n" + head}) {
        EXPECT_EQ(enabled(text), text);
        EXPECT_EQ(undone(text), "");
    }
    const auto two_panels = head + "dtoverlay=epaper2\ndtoverlay=epaper\n";
    EXPECT_EQ(enabled(two_panels), two_panels);
    EXPECT_EQ(undone(two_panels), "[all]\ndtoverlay=epaper2\n");
}

ReadBack read_back_of(const overlay::Spec& spec) {
    return read_back(overlay::compile(overlay::source(spec)));
}

TEST(ReadBack, KnowsEveryBoardsPreset) {
    for (const auto& board : overlay::boards()) {
        if (board.name == "custom")
            continue;
        const Panel* panel = find_panel(!board.pins.dc            ? "it8951-6in"
                                        : board.pins.first_select ? "epd13in3e"
                                                                  : "gdey029t94");
        const overlay::Spec glass{.panel = panel,
                                  .vcom_mv = board.pins.dc ? std::nullopt : std::optional(-1780)};
        const auto spec = hat(glass, board.name);
        const auto [choices, is_whole, is_preset] = read_back_of(spec);
        // A VCOM is the user's own.
        ASSERT_EQ(is_preset, !glass.vcom_mv) << board.name;
        EXPECT_EQ(choices.at("--panel"), panel->name);
        // Several boards have one preset.
        EXPECT_EQ(overlay::compile(overlay::source(hat(glass, choices.at("--board")))),
                  overlay::compile(overlay::source(spec)));
    }
}

TEST(ReadBack, KeepsAClockThatIsNotTheBoards) {
    const Panel* panel = find_panel("gdey029t94");
    EXPECT_FALSE(read_back_of(hat({.panel = panel})).choices.contains("--speed"));
    const ReadBack earlier = read_back_of(hat({.panel = panel, .speed_hz = 4'000'000}));
    EXPECT_EQ(earlier.choices.at("--speed"), "4000000");
    EXPECT_TRUE(earlier.is_preset);
}

TEST(ReadBack, TakesNothingElseForAPreset) {
    EXPECT_FALSE(read_back_of(hat({.rotation = 90})).is_preset);
    EXPECT_FALSE(read_back_of(hat({.pins = {.busy = 5}})).is_preset);
    EXPECT_FALSE(read_back_of(hat({.pins = {.busy = overlay::Pin(24, "expander")}})).is_preset);
    auto sized = overlay::source(hat());
    sized.insert(sized.find("dc-gpios"), "width-mm = <9>; ");
    EXPECT_FALSE(read_back(overlay::compile(sized)).is_preset);
    EXPECT_THAT(read_back("mine").choices, IsEmpty());
    const auto blob = overlay::compile(overlay::source(hat({.rotation = 90})));
    for (std::size_t size = 0; size < blob.size(); ++size)
        EXPECT_FALSE(read_back(blob.substr(0, size)).is_preset) << size;
}

}  // namespace
}  // namespace epaper::setup
