// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/import.h"

namespace epaper::waveform {
namespace {

constexpr std::string_view waveshare = "Waveshare's Python library";
constexpr std::string_view gxepd2 = "GxEPD2";
constexpr std::string_view gxepd2_uc8179 =
    "lut_20_LUTC_partial,lut_21_LUTWW_partial,lut_22_LUTKW_partial,lut_23_LUTWK_partial,"
    "lut_24_LUTKK_partial,lut_25_LUTBD_partial";

// clang-format off
constexpr auto all_recipes = std::to_array<Recipe>({
    {.panel = "depg0213bn", .library = waveshare, .file = "epd2in13_V3.py",
     .full = "lut_full_update", .partial = "lut_partial_update"},
    {.panel = "depg0213bn", .library = gxepd2, .file = "GxEPD2_213_BN.cpp",
     .partial = "lut_partial"},
    {.panel = "mde0213b1s-bw", .library = waveshare, .file = "epd2in13_V3.py",
     .partial = "lut_partial_update", .twin = "depg0213bn"},
    {.panel = "mde0213b1s-bw", .library = gxepd2, .file = "GxEPD2_213_BN.cpp",
     .partial = "lut_partial", .twin = "depg0213bn"},
    {.panel = "depg0266bn", .library = waveshare, .file = "epd2in66.py",
     .partial = "WF_PARTIAL", .ignores_voltages = true},
    {.panel = "depg0266bn", .library = gxepd2, .file = "GxEPD2_266_BN.cpp",
     .partial = "lut_partial"},
    {.panel = "gdey027t91", .library = waveshare, .file = "epd2in7_V2.py",
     .grey = "LUT_DATA_4Gray"},
    {.panel = "epd2in9-v2", .library = waveshare, .file = "epd2in9_V2.py",
     .full = "WS_20_30", .fast = "WF_FULL", .partial = "WF_PARTIAL_2IN9", .grey = "Gray4"},
    {.panel = "epd2in9-v2", .library = gxepd2, .file = "GxEPD2_290_T94_V2.cpp",
     .partial = "lut_partial"},
    {.panel = "depg0290bs", .library = gxepd2, .file = "GxEPD2_290_BS.cpp",
     .partial = "lut_partial"},
    {.panel = "gdeh0154d67", .library = waveshare, .file = "epd1in54_V2.py",
     .full = "WF_Full_1IN54", .partial = "WF_PARTIAL_1IN54_0"},
    {.panel = "gdey042t81", .library = waveshare, .file = "epd4in2_V2.py",
     .grey = "LUT_ALL"},
    {.panel = "gdeq0426t82", .library = waveshare, .file = "epd4in26.py",
     .grey = "LUT_DATA_4Gray"},
    {.panel = "gdeh116t91", .library = gxepd2, .file = "GxEPD2_1160_T91.cpp",
     .partial = "lut_partial"},
    {.panel = "gdem133t91", .library = waveshare, .file = "epd13in3k.py",
     .partial = "Lut_Partial", .grey = "LUT_DATA_4Gray"},
    {.panel = "gdew0583t8", .library = gxepd2, .file = "GxEPD2_583_T8.cpp",
     .partial = gxepd2_uc8179, .vcom_mv = -2000},
    {.panel = "gdew075t7", .library = gxepd2, .file = "GxEPD2_750_T7.cpp",
     .partial = gxepd2_uc8179, .vcom_mv = -2000},
});
// clang-format on

}  // namespace

std::string_view Recipe::arrays(Mode mode) const {
    return std::array{full, fast, partial, grey}.at(static_cast<std::size_t>(mode));
}

std::span<const Recipe> recipes() {
    return all_recipes;
}

}  // namespace epaper::waveform
