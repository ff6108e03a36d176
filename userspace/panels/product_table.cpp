// SPDX-License-Identifier: LGPL-2.1-or-later
#include "panels/products.h"

namespace epaper {
namespace {

constexpr std::string_view kByInk =
    "The (B) module has red ink. The (C) has yellow, and is the panel whose name ends in -yellow.";
constexpr std::string_view kByInkyInk =
    "Its panels are the black, the red and the yellow board, in that order. The number is the "
    "variant in the board's EEPROM.";
constexpr std::string_view kNeedsWaveform =
    "We do not drive it: it needs a waveform from the host for every refresh.";
constexpr std::string_view kTwoChips =
    "We do not drive it: it has two controllers, joined in a way that the driver does not know.";

// clang-format off
constexpr auto all_products = std::to_array<Product>({
    {"epd1in54_V2", "Waveshare 1.54 V2", 200, 200, {"gdeh0154d67"}},
    {"epd1in54b_V2", "Waveshare 1.54 (B) V2", 200, 200, {"gdeh0154z90"}},
    {"epd2in13_V3", "Waveshare 2.13 V3", 122, 250, {"depg0213bn"}},
    {"epd2in13_V4", "Waveshare 2.13 V4", 122, 250, {"gdey0213b74"}},
    {"epd2in13b_V4", "Waveshare 2.13 (B) V4", 122, 250, {"gdey0213z98"}},
    {"epd2in66", "Waveshare 2.66", 152, 296, {"depg0266bn"}},
    {"epd2in66b", "Waveshare 2.66 (B)", 152, 296, {"gdey0266z90"}},
    {"epd2in7_V2", "Waveshare 2.7 V2", 176, 264, {"gdey027t91"}},
    {"epd3in97", "Waveshare 3.97", 800, 480, {"gdem0397t81"}},
    {"epd4in26", "Waveshare 4.26", 800, 480, {"gdeq0426t82"}},
    {"epd4in2_V2", "Waveshare 4.2 V2", 400, 300, {"gdey042t81"}},
    {"epd4in2b_V2", "Waveshare 4.2 (B) V2", 400, 300, {"gdey042z98", "epd4in2b-v2-uc8276"},
     "It comes with either of two controllers, whose BUSY lines are opposite. If gdey042z98 "
     "reports a stuck BUSY or draws nothing, use epd4in2b-v2-uc8276."},
    {"epd5in83_V2", "Waveshare 5.83 V2", 648, 480, {"gdeq0583t31", "gdew0583t8"},
     "Older modules have only a full refresh. If a fast or partial one is faint, use gdew0583t8."},
    {"epd5in83b_V2", "Waveshare 5.83 (B) V2", 648, 480, {"gdew0583z83", "gdeq0583z31"},
     "Waveshare drives both kinds of glass alike. A refresh takes about 22 s on gdew0583z83 and "
     "29 s on gdeq0583z31."},
    {"epd7in5_V2", "Waveshare 7.5 V2", 800, 480, {"gdey075t7", "gdew075t7"},
     "Modules from before September 2023 have only a full refresh. If a fast or partial one is "
     "faint or blank, use gdew075t7."},
    {"epd7in5b_V2", "Waveshare 7.5 (B) V2", 800, 480, {"gdey075z08"}},
    {"epd7in5b_HD", "Waveshare 7.5 HD (B)", 880, 528, {"gdeh075z90"}},
    {"epd13in3k", "Waveshare 13.3 (K)", 960, 680, {"gdem133t91"}},
    {"epd13in3b", "Waveshare 13.3 (B)", 960, 680, {"gdem133z91"}},
    {"epd2in15b", "Waveshare 2.15 (B)", 160, 296, {"epd2in15b"}},
    {"epd2in7b_V2", "Waveshare 2.7 (B) V2", 176, 264, {"epd2in7b-v2"}},
    {"epd2in9_V2", "Waveshare 2.9 V2", 128, 296, {"epd2in9-v2"}},
    {"epd2in9b_V4", "Waveshare 2.9 (B) V4", 128, 296, {"epd2in9b-v4"}},
    {"epd5in0", "Waveshare 5", 960, 552, {"epd5in0"}},
    {"epd7in5_HD", "Waveshare 7.5 HD", 880, 528, {"epd7in5-hd"}},
    {"epd3in6e", "Waveshare 3.6 (E)", 400, 600, {"epd3in6e"}},
    {"epd4in0e", "Waveshare 4 (E)", 400, 600, {"epd4in0e"}},
    {"epd7in3e", "Waveshare 7.3 (E)", 800, 480, {"epd7in3e"}},
    {"waveshare-photopainter", "Waveshare RPi Zero PhotoPainter", 800, 480, {"epd7in3e"}},
    {"epd13in3E", "Waveshare 13.3 (E)", 1200, 1600, {"epd13in3e"}},
    {"epd4in01f", "Waveshare 4.01 (F)", 640, 400, {"epd4in01f"}},
    {"epd5in65f", "Waveshare 5.65 (F)", 600, 448, {"epd5in65f"}},
    {"epd7in3f", "Waveshare 7.3 (F)", 800, 480, {"epd7in3f"}},
    {"epd1in54g", "Waveshare 1.54 (G)", 200, 200, {"epd1in54g"}},
    {"epd1in64g", "Waveshare 1.64 (G)", 168, 168, {"epd1in64g"}},
    {"epd2in13g", "Waveshare 2.13 (G)", 122, 250, {"epd2in13g"}},
    {"epd2in13g_V2", "Waveshare 2.13 (G) V2", 122, 250, {"epd2in13g-v2"}},
    {"epd2in15g", "Waveshare 2.15 (G)", 160, 296, {"epd2in15g"}},
    {"epd2in36g", "Waveshare 2.36 (G)", 168, 296, {"epd2in36g"}},
    {"epd2in66g", "Waveshare 2.66 (G)", 184, 360, {"epd2in66g"}},
    {"epd2in9g", "Waveshare 2.9 (G)", 128, 296, {"epd2in9g"}},
    {"epd3in0g", "Waveshare 3 (G)", 168, 400, {"epd3in0g"}},
    {"epd3in5g", "Waveshare 3.5 (G)", 184, 384, {"epd3in5g"}},
    {"epd3in7g", "Waveshare 3.7 (G)", 240, 416, {"epd3in7g"}},
    {"epd3in97g", "Waveshare 3.97 (G)", 800, 480, {"epd3in97g"}},
    {"epd4in2g", "Waveshare 4.2 (G)", 400, 300, {"epd4in2g"}},
    {"epd4in37g", "Waveshare 4.37 (G)", 512, 368, {"epd4in37g"}},
    {"epd5in79g", "Waveshare 5.79 (G)", 792, 272, {}, kTwoChips},
    {"epd5in83g", "Waveshare 5.83 (G)", 648, 480, {"epd5in83g"}},
    {"epd7in3g", "Waveshare 7.3 (G)", 800, 480, {"epd7in3g"}},
    {"epd7in5h", "Waveshare 7.5 (H)", 800, 480, {"epd7in5h"}},
    {"epd10in2g", "Waveshare 10.2 (G)", 960, 640, {"epd10in2g"}},
    {"epd10in85g", "Waveshare 10.85 (G)", 1360, 480, {}, kTwoChips},
    {"epd1in54c", "Waveshare 1.54 (C)", 152, 152, {"epd1in54c"}},
    {"epd2in13bc", "Waveshare 2.13 (B/C)", 104, 212, {"epd2in13bc", "epd2in13bc-yellow"}, kByInk},
    {"epd2in13b_V3", "Waveshare 2.13 (B) V3", 104, 212, {"epd2in13b-v3"}},
    {"epd2in9bc", "Waveshare 2.9 (B/C)", 128, 296, {"epd2in9bc", "epd2in9bc-yellow"}, kByInk},
    {"epd2in9b_V3", "Waveshare 2.9 (B) V3", 128, 296, {"epd2in9b-v3"}},
    {"epd2in9d", "Waveshare 2.9 (D)", 128, 296, {"epd2in9d"}},
    {"epd3in52b", "Waveshare 3.52 (B)", 240, 360, {"epd3in52b"}},
    {"epd4in2bc", "Waveshare 4.2 (B/C)", 400, 300, {"epd4in2bc", "epd4in2bc-yellow"}, kByInk},
    {"epd5in79", "Waveshare 5.79", 792, 272, {}, kTwoChips},
    {"epd5in79b", "Waveshare 5.79 (B)", 792, 272, {}, kTwoChips},
    {"epd10in85", "Waveshare 10.85", 1360, 480, {}, kTwoChips},
    {"epd5in83", "Waveshare 5.83", 600, 448, {"epd5in83"}},
    {"epd5in83bc", "Waveshare 5.83 (B/C)", 600, 448, {"epd5in83bc", "epd5in83bc-yellow"}, kByInk},
    {"epd7in5", "Waveshare 7.5", 640, 384, {"epd7in5"}},
    {"epd7in5bc", "Waveshare 7.5 (B/C)", 640, 384, {"epd7in5bc", "epd7in5bc-yellow"}, kByInk},
    {"epd1in02", "Waveshare 1.02", 80, 128, {}, kNeedsWaveform},
    {"epd1in54", "Waveshare 1.54", 200, 200, {}, kNeedsWaveform},
    {"epd1in54b", "Waveshare 1.54 (B)", 200, 200, {}, kNeedsWaveform},
    {"epd2in13", "Waveshare 2.13", 122, 250, {}, kNeedsWaveform},
    {"epd2in13_V2", "Waveshare 2.13 V2", 122, 250, {}, kNeedsWaveform},
    {"epd2in13d", "Waveshare 2.13 (D)", 104, 212, {}, kNeedsWaveform},
    {"epd2in7", "Waveshare 2.7", 176, 264, {}, kNeedsWaveform},
    {"epd2in7b", "Waveshare 2.7 (B)", 176, 264, {}, kNeedsWaveform},
    {"epd2in9", "Waveshare 2.9", 128, 296, {}, kNeedsWaveform},
    {"epd3in52", "Waveshare 3.52", 240, 360, {}, kNeedsWaveform},
    {"epd3in7", "Waveshare 3.7", 280, 480, {}, kNeedsWaveform},
    {"epd4in2", "Waveshare 4.2", 400, 300, {}, kNeedsWaveform},
    {"inky-1", "Inky pHAT (first)", 104, 212, {}, kNeedsWaveform, {"inky-4", "inky-5"}},
    {"inky-2", "Inky wHAT (first)", 400, 300, {}, kNeedsWaveform,
     {"inky-3", "inky-6", "inky-7", "inky-8"}},
    {"inky-10", "Inky pHAT 2.13", 122, 250, {"inky-10", "inky-11", "inky-12"}, kByInkyInk,
     {"inky-11", "inky-12"}},
    {"inky-17", "Inky wHAT 4.2", 400, 300, {"inky-17", "inky-18", "inky-19"}, kByInkyInk,
     {"inky-18", "inky-19"}},
    {"inky-23", "Inky pHAT 2.13 (four-colour)", 122, 250, {"inky-23"}},
    {"inky-24", "Inky wHAT 4.2 (four-colour)", 400, 300, {"inky-24"}},
    {"inky-28", "Inky wHAT 4.2 (four-colour, newer)", 400, 300, {"inky-28"}},
    {"inky-14", "Inky Impression 5.7", 600, 448, {"inky-14"}},
    {"inky-15", "Inky Impression 4", 640, 400, {"inky-15"}, {}, {"inky-16"}},
    {"inky-20", "Inky Impression 7.3 (seven-colour)", 800, 480, {"inky-20"}},
    {"inky-25", "Inky Impression 4.0 (Spectra)", 400, 600, {"inky-25"}},
    {"inky-22", "Inky Impression 7.3 (Spectra)", 800, 480, {"inky-22"}, {}, {"inky-26"}},
    {"inky-21", "Inky Impression 13.3", 1200, 1600, {"inky-21"}, {}, {"inky-27"}},
});
// clang-format on

}  // namespace

std::span<const Product> products() {
    return all_products;
}

}  // namespace epaper
