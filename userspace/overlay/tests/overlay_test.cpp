// SPDX-License-Identifier: LGPL-2.1-or-later
#include "overlay/overlay.h"

#include <gmock/gmock.h>

#include "common/error.h"

namespace epaper::overlay {
namespace {

using testing::HasSubstr;
using testing::Not;

Spec on(std::string_view board, std::string_view panel = "gdey029t94", Spec spec = {}) {
    spec.panel = find_panel(panel);
    apply_board(spec, board);
    return spec;
}

Spec two_chips_on(std::string_view board, Spec spec = {}) {
    return on(board, "epd13in3e", std::move(spec));
}

TEST(Overlay, KnowsEachBoardsPins) {
    const std::vector<const char*> waveshare{
        "dc-gpios = <&gpio 25 0>", "reset-gpios = <&gpio 17 1>", "busy-gpios = <&gpio 24 0>",
        "reset-assert-us = <2000>"};
    const std::vector<const char*> bonnet{"dc-gpios = <&gpio 22 0>", "reset-gpios = <&gpio 27 1>",
                                          "busy-gpios = <&gpio 17 0>"};
    for (const auto& [board, lines] : {std::pair{"waveshare-hat-rev2.2", waveshare},
                                       {"waveshare-hat-rev2.3", waveshare},
                                       {"waveshare-2.13-hat", waveshare},
                                       {"adafruit-bonnet", bonnet},
                                       {"inky-phat", bonnet},
                                       {"inky-what", bonnet},
                                       {"inky-impression", bonnet}}) {
        const auto text = source(on(board));
        for (const auto* line : lines)
            EXPECT_THAT(text, HasSubstr(line)) << board;
        const bool switched = text.find("gpio = <&gpio 18 0>") != std::string::npos;
        EXPECT_EQ(switched, std::string_view(board) == "waveshare-hat-rev2.3") << board;
    }
}

TEST(Overlay, PowersThePhotoPainterByItsOwnPin) {
    EXPECT_THAT(source(on("waveshare-photopainter", "epd7in3e")), HasSubstr("gpio = <&gpio 27 0>"));
    EXPECT_THAT(source(on("waveshare-photopainter", "epd7in3e", {.no_power = true})),
                Not(HasSubstr("supply")));
}

TEST(Overlay, TakesBusyPolarityFromThePanel) {
    EXPECT_THAT(source(on("custom", "gdem075t41wt", {.pins = {25, 17, 24}})),
                HasSubstr("busy-gpios = <&gpio 24 1>"));
    EXPECT_THAT(source(on("waveshare-hat-rev2.3", "epd7in3e")),
                HasSubstr("busy-gpios = <&gpio 24 17>"));
    EXPECT_THAT(source(on("inky-what", "gdem075t41wt")), HasSubstr("busy-gpios = <&gpio 17 17>"));
}

TEST(Overlay, KeepsTheResetShortOnABoardWiredByHand) {
    EXPECT_THAT(source(on("custom", "gdey029t94", {.pins = {25, 17, 24}})),
                HasSubstr("reset-assert-us = <2000>"));
}

TEST(Overlay, KeepsTheHostOffTheChipSelectsOfTwoControllers) {
    const auto waveshare = source(two_chips_on("waveshare-13.3e-hat"));
    for (const auto* line :
         {"compatible = \"waveshare,epd13in3e\";", "chip-select-gpios = <&gpio 8 1>, <&gpio 7 1>;",
          "\tcs-gpios = <&gpio 26 1>;", "pinctrl-0 = <&spi0_pins>;", "spidev@0", "spidev@1"})
        EXPECT_THAT(waveshare, HasSubstr(line));

    const auto inky = source(two_chips_on("inky-impression-13.3"));
    EXPECT_THAT(inky, HasSubstr("chip-select-gpios = <&gpio 26 1>, <&gpio 16 1>;"));
    EXPECT_THAT(inky, Not(HasSubstr("cs-gpios")));
}

TEST(Overlay, SuitsEveryProductOnItsOwnBoard) {
    for (const Product& product : products()) {
        for (const Panel* panel : product.panels()) {
            if (info(panel->controller).framed)
                continue;
            const auto text = source(on(product.board, panel->name));
            const bool waveshare = product.seller == "waveshare";
            EXPECT_THAT(text,
                        HasSubstr(waveshare ? "dc-gpios = <&gpio 25" : "dc-gpios = <&gpio 22"))
                << product.name;
        }
    }
}

TEST(Overlay, GivesAnIt8951ItsVcomAsPeopleCopyIt) {
    Spec spec = on("waveshare-it8951-hat", "it8951-10in3");
    EXPECT_THAT([&] { source(spec); }, testing::ThrowsMessage<Error>(HasSubstr("ribbon")));
    for (const char* text : {"-1.78", "-1.78V", "1.78", " -1,78 v", "\u22121.780"})
        EXPECT_EQ(spec.vcom_mv = parse_vcom(text), -1780) << text;
    EXPECT_THAT(source(spec), HasSubstr("epaper-vcom-microvolt = <1780000>;"));
    EXPECT_THAT(source(spec), HasSubstr("spi-max-frequency = <12000000>;"));
    EXPECT_THAT(source(spec), Not(HasSubstr("dc-gpios")));
    for (const char* text :
         {"", "0", "-17.8", "-1780", "-0.178", "--1.78", "-1.78x", "nan", "-2.71"})
        EXPECT_THROW(parse_vcom(text), Error) << text;
}

TEST(Overlay, TakesTheClockThatIsProvenOnTheBoard) {
    EXPECT_EQ(on("waveshare-hat-rev2.3").speed_hz, 10'000'000);
    EXPECT_EQ(on("waveshare-hat-rev2.3", "gdey029t94", {.speed_hz = 1000}).speed_hz, 1000);
    EXPECT_EQ(on("adafruit-bonnet", "gdey0213b74").speed_hz, 4'000'000);
    EXPECT_EQ(on("inky-what", "inky-18").speed_hz, 10'000'000);
    EXPECT_EQ(on("custom", "inky-18", {.pins = {22, 27, 17}}).speed_hz, 4'000'000);
    EXPECT_EQ(on("waveshare-hat-rev2.3", "epd7in3f").speed_hz, info({"acep"}).write_hz);
}

TEST(Overlay, WritesBanksForThreeCellControllers) {
    const auto text =
        source(on("custom", "gdey029t94",
                  {.pins = {71, 6, 224}, .gpio = "pio", .cs_gpios = {67}, .gpio_cells = 3}));
    for (const auto* line : {"dc-gpios = <&pio 2 7 0>", "reset-gpios = <&pio 0 6 1>",
                             "busy-gpios = <&pio 7 0 0>", "cs-gpios = <&pio 2 3 1>"})
        EXPECT_THAT(text, HasSubstr(line));
}

TEST(Overlay, CautionsWhereTheBaseTreeDecides) {
    using testing::ElementsAre;
    using testing::IsEmpty;
    EXPECT_THAT(cautions({.read_miso = true}), IsEmpty());
    EXPECT_THAT(cautions({.can_read = true}), ElementsAre(HasSubstr("Pi 5")));
    EXPECT_THAT(cautions({.bus = "spi1"}), ElementsAre(HasSubstr("spi1-1cs")));
    EXPECT_THAT(cautions({.bus = "spi1", .pinctrl = {"spi1_gpio16"}, .cs_gpios = {18}}), IsEmpty());
    EXPECT_THAT(cautions({.pins = {Pin(1, "r_pio")}}), ElementsAre(HasSubstr("--gpio-cells 3")));
    EXPECT_THAT(cautions({.pins = {1}, .gpio = "pio", .gpio_cells = 2}), IsEmpty());
    EXPECT_THAT(cautions({.pinctrl = {"spi0_gpio7"}}), ElementsAre(HasSubstr("Zero")));
    EXPECT_THAT(cautions(two_chips_on("waveshare-13.3e-hat")), ElementsAre(HasSubstr("at boot")));
}

TEST(Overlay, LetsOptionsOverrideTheBoard) {
    const auto text = source(on("waveshare-hat-rev2.2", "gdey029t94",
                                {.pins = {.busy = 5}, .nine_bit = true, .reset_us = 500}));
    EXPECT_THAT(text, HasSubstr("busy-gpios = <&gpio 5 0>"));
    EXPECT_THAT(text, HasSubstr("reset-assert-us = <500>"));
    EXPECT_THAT(text, Not(HasSubstr("dc-gpios")));
}

TEST(Overlay, LetsEachPinNameItsController) {
    const auto text = source(on("waveshare-hat-rev2.3", "gdey029t94",
                                {.pins = {parse_pin("", "gpio1:9"), 9, 31},
                                 .gpio = "gpio3",
                                 .cs_gpios = {Pin(6, "gpio4")},
                                 .no_power = true}));
    for (const auto* line : {"dc-gpios = <&gpio1 9 0>", "reset-gpios = <&gpio3 9 1>",
                             "busy-gpios = <&gpio3 31 0>", "cs-gpios = <&gpio4 6 1>"})
        EXPECT_THAT(text, HasSubstr(line));
    // An expander beside a Pi's own pins, whose numbers mean nothing to it.
    EXPECT_THAT(source(on("inky-phat", "gdey029t94", {.pins = {.busy = Pin(10, "mcp23017")}})),
                HasSubstr("busy-gpios = <&mcp23017 10 0>"));
}

TEST(Overlay, AllowsHighLinesWhereAControllerMayHaveThem) {
    EXPECT_THAT(source(on("custom", "gdey029t94", {.pins = {8, 9, 100}, .gpio = "main_gpio0"})),
                HasSubstr("busy-gpios = <&main_gpio0 100 0>"));
    EXPECT_THAT(source(on("custom", "gdey029t94",
                          {.pins = {8, 9, 100}, .gpio = "gpio0", .gpio_lines = 118})),
                HasSubstr("busy-gpios = <&gpio0 100 0>"));
}

TEST(Overlay, RefusesWhatCannotWork) {
    const std::pair<void (*)(Spec&), const char*> cases[] = {
        {[](Spec& s) { s = on("despi-rpi"); }, "unknown board 'despi-rpi'"},
        {[](Spec& s) { s = on("custom"); }, "needs --reset, --busy"},
        {[](Spec& s) { s.pins.dc.reset(); }, "either --dc or --nine-bit"},
        {[](Spec& s) { s.nine_bit = true; }, "no use for --dc"},
        {[](Spec& s) { s = on("inky-phat", "gdey029t94", {.nine_bit = true, .can_read = true}); },
         "--can-read needs"},
        {[](Spec& s) { s.pins.front_light = 18; }, "GPIO 18 is both --power and --front-light"},
        {[](Spec& s) { s.pins.dc = 8; }, "belongs to the SPI bus"},
        {[](Spec& s) { s.bus = "spi1", s.pins.dc = 20; }, "belongs to the SPI bus"},
        {[](Spec& s) { s.cs_gpios = {10}; }, "belongs to the SPI bus"},
        {[](Spec& s) { s.cs_gpios = {18}; }, "GPIO 18 is both --power and --cs-gpio"},
        {[](Spec& s) { s.cs_gpios = {8}, s.chip_select = 1; }, "chip selects 0 to 1"},
        {[](Spec& s) { s = on("inky-what", "inky-24", {.external_sensor = true}); }, "takes no"},
        {[](Spec& s) { s.pull_busy_up = true; }, "is for an active-low BUSY"},
        {[](Spec& s) { s.gpio_cells = 4; }, "--gpio-cells is 4"},
        {[](Spec& s) { s.can_read = s.read_miso = true; }, "choose one of --can-read"},
        {[](Spec& s) { s = on("inky-phat", "gdey029t94", {.nine_bit = true, .read_miso = true}); },
         "--read-miso needs"},
        {[](Spec& s) { s = two_chips_on("inky-impression-13.3", {.read_miso = true}); },
         "cannot read"},
        {[](Spec& s) { s = two_chips_on("inky-impression"); }, "has two controllers"},
        {[](Spec& s) { s = on("inky-impression-13.3"); }, "for a panel with two controllers"},
        {[](Spec& s) { s = two_chips_on("waveshare-13.3e-hat", {.cs_gpios = {8}}); },
         "GPIO 8 is both --chip-selects and --cs-gpio"},
        {[](Spec& s) {
             s.panel = find_panel("inky-21"), s.pins.first_select = 8, s.pins.second_select = 5;
         },
         "unless --cs-gpio"},
        {[](Spec& s) { s.pins.dc = 31; }, "BCM number"},
        {[](Spec& s) { s.gpio = "gpio3", s.pins.reset = 32; }, "gpio3 has lines 0 to 31"},
        {[](Spec& s) { s.gpio = "pio", s.pins.reset = 448; }, "pio has lines 0 to 447"},
        {[](Spec& s) { s.pins.dc = Pin(4, "gpio1"); }, "--reset 17 names no controller"},
        {[](Spec& s) { s.pins.dc = Pin(17, "gpio"); }, "GPIO 17 is both"},
        {[](Spec& s) { s.pins.dc = Pin(4, "a>;"); }, "--dc takes a label"},
        {[](Spec& s) { s.pins.dc = parse_pin("--dc", "gpio1:"); }, "--dc takes GPIO numbers"},
        {[](Spec& s) { s.pins.dc = parse_pin("--dc", ":4"); }, "--dc takes GPIO numbers"},
        {[](Spec& s) { s = on("inky-what", "inky-24", {.gpio = "gpio3"}); },
         "--dc, --reset, --busy"},
        {[](Spec& s) { s = on("inky-what", "inky-24", {.bus = "spicc0"}); },
         "are a Raspberry Pi's"},
        {[](Spec& s) { s = on("inky-what", "inky-24", {.pins = {Pin(4, "gpio1")}}); },
         "4: --reset, --busy"},
        {[](Spec& s) {
             s = on("waveshare-hat-rev2.3", "epd7in3e", {.pins = {1, 2, 3}, .gpio = "pio"});
         },
         "4: --power"},
        {[](Spec& s) { s.pins.dc = -1; }, "negative"},
        {[](Spec& s) { s.chip_select = -1; }, "negative"},
        {[](Spec& s) { s.bus = "spi0.0"; }, "--bus takes a label"},
        {[](Spec& s) { s.gpio = ""; }, "--gpio takes a label"},
        {[](Spec& s) { s.pinctrl = {"0pins"}; }, "--pinctrl takes a label"},
        {[](Spec& s) { s.firmware_name = "/lib/firmware/a.bin"; }, "below /lib/firmware"},
        {[](Spec& s) { s.firmware_name = "../a.bin"; }, "below /lib/firmware"},
        {[](Spec& s) { s.thermal_zone = "a\"b"; }, "--thermal-zone takes"},
        {[](Spec& s) { s.thermal_zone = "cpu", s.external_sensor = true; }, "choose one"},
        {[](Spec& s) { s.rotation = 45; }, "--rotation"},
        {[](Spec& s) { s.reset_us = 2; }, "--reset-us is 2, but must be 50 to"},
        {[](Spec& s) { s.speed_hz = 20'000'001; }, "to 20000000"},
        {[](Spec& s) { s.panel = find_panel("gdey075t7"), s.speed_hz = 10'000'001; },
         "to 10000000"},
        {[](Spec& s) { s.source_offset = 4; }, "0 or 8"},
        {[](Spec& s) { s.panel = find_panel("gdey075t7"), s.source_offset = 0; },
         "uc8179, takes no --source-offset"},
        {[](Spec& s) { s.panel = find_panel("gdey027t91"), s.source_offset = 8; }, "width is 176"},
        {[](Spec& s) {
             s.panel = nullptr, s.glass = {Controller{"ssd1680"}, 296, 128};
         },
         "width is 296"},
        {[](Spec& s) {
             s.panel = nullptr, s.glass = {Controller{"ssd1681"}, 200, 201};
         },
         "height is 201"},
        {[](Spec& s) {
             s.panel = nullptr, s.glass = {Controller{"uc8179"}, 8, 8, {}, true};
         },
         "takes no --y-reversed"},
    };
    for (const auto& [spoil, reason] : cases) {
        std::string message = "accepted";
        try {
            auto spec = on("waveshare-hat-rev2.3");
            spoil(spec);
            source(spec);
        } catch (const Error& error) {
            message = error.what();
        }
        EXPECT_THAT(message, HasSubstr(reason));
    }
}

TEST(Overlay, ReportsAFailureOfDtc) {
    EXPECT_THAT(compile(source(on("inky-phat"))), testing::StartsWith("\xd0\x0d\xfe\xed"));
    EXPECT_THROW(compile("not a tree"), Error);
}

}  // namespace
}  // namespace epaper::overlay
