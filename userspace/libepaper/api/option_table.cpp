// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/option_table.h"

#include "api/places.h"
#include "common/error.h"
#include "common/spelling.h"
#include "common/values.h"
#include "panels/inks.h"

namespace epaper::api {
namespace {

using enum OptionInfo::Kind;

std::vector<OptionInfo> option_rows() {
    // clang-format off
    return {
        // Pictures
        {"fit", Word, "Pad, crop, distort, or do not scale", "contain",
         {"contain", "cover", "stretch", "none"}},
        {"rotate", Word, "Turn clockwise; auto turns by 90 if that fits better", "0",
         {"0", "90", "180", "270", "auto"}},
        {"margin", Margins, "Pixels to leave blank: one width, or top,right,bottom,left", "0", {}, 0,
         0, "WIDTHS"},
        {"pad", Word, "What fills the room beside the picture (default: white)", "",
         with_colours({"white", "black", "blur"})},
        {"focus", Word, "What a crop keeps; auto keeps a portrait's head", "auto",
         {"auto", "centre", "top", "bottom", "left", "right"}},
        {"salvage", Flag, "Use what can be read of a damaged file", "0"},
        {"shuffle", Flag, "Take a folder's pictures in random order, without repeats", "0"},
        {"no-saved", Flag, "Ignore the options that are saved for the panel", "0"},
        // Pixels into inks
        {"dither", Word, "How to mix the inks; auto keeps text crisp", "auto",
         {"auto", "floyd-steinberg", "atkinson", "ordered", "none"}},
        {"gamma", Real, "Lower is lighter; 2.2 is about true light", "", {}, 0.1, 10},
        {"saturation", Real, "0 is grey, and more than 1 is more vivid", "1", {}, 0, 10},
        {"contrast", Real, "Less than 1 is softer, and more is harder", "1", {}, 0.1, 10},
        {"ink-colours", Text, "How your panel's inks look, in lines such as: red 76140a", "", {}, 0,
         0, "FILE"},
        {"grey", Flag, "Use greys also where the panel lists them as optional", "0"},
        {"no-grey", Flag, "Use no greys, which allows a partial refresh", "0"},
        {"inks", InkList, "Use only these of the panel's inks, such as black,white", "", {}, 0, 0,
         "LIST"},
        {"invert", Flag, "Exchange light and dark", "0"},
        {"as-seen", Flag, "Preview in the colours that real inks are estimated to have", "0"},
        // Text
        {"font", Text, "Family and style", "sans", {}, 0, 0, "NAME"},
        {"size", Whole, "Size in pixels (default: the largest that fits)", "", {}, 4, 1000},
        {"align", Word, "Alignment of the lines", "centre", {"centre", "left", "right"}},
        {"no-wrap", Flag, "Break lines only where the text does", "0"},
        {"colour", Word, "One of the panel's inks", "black", with_colours({"black"})},
        // Patterns
        {"cell", Whole, "Side of the checkerboard's squares", "8", {}, 1, 1000},
        // Drawing
        {"region", Place, "Draw only there, and keep the rest", "", {}, 0, 0, "X,Y,W,H"},
        {"if-changed", Flag, "Send nothing if the glass shows this, even after a power cut", "0"},
        {"refresh", Word, "Refresh mode for this picture only", "",
         {"auto", "full", "fast", "partial", "partial-always"}},
        {"wait", Real, "How long to wait for another picture to finish", "120", {}, 0, 86400,
         "SECONDS"},
    };
    // clang-format on
}

void check_inks(const std::string& label, const std::string& value) {
    if (const auto inks = parse_inks(value); !inks || inks->size() < 2)
        throw Error(Exit::Usage, label + ": '" + value +
                                     "' is not a list of two or more inks, such as black,white");
}

}  // namespace

std::string OptionInfo::checked(const std::string& value) const {
    if (kind == Word)
        return check_word(name, value, words);
    if (kind == Flag)
        check_word(name, value, {"0", "1"});
    else if (kind == InkList)
        check_inks(name, value);
    else if (kind == Margins)
        parse_margins(name, value);
    else if (kind == Place)
        Region::check(name, value);
    else if (kind != Text)
        checked_number(name, value, kind == Whole, least, most);
    else if (value.empty())
        throw Error(Exit::Usage, std::string(name) + ": its value is empty");
    return value;
}

const std::vector<OptionInfo>& all_options() {
    static const std::vector<OptionInfo> table = option_rows();
    return table;
}

const OptionInfo& option_info(std::string_view name) {
    const std::string ours = british(name);
    for (const OptionInfo& option : all_options())
        if (option.name == ours)
            return option;
    throw Error(Exit::Usage, "there is no option '" + std::string(name) + "'");
}

std::vector<SettingInfo> all_settings() {
    // clang-format off
    return {
        {"refresh_mode", "How to refresh; naming an optional mode opts in to it", "auto",
         {"auto", "full", "fast", "partial"}},
        {"next_refresh_mode", "The same, for the next frame only", "none",
         {"none", "auto", "full", "fast", "partial", "partial-always"}},
        {"extra_modes", "Optional modes that may also be used unasked", "",
         {"none", "fast", "partial", "grey"}, 0, 0, false, true},
        {"full_refresh_after", "Fast or partial refreshes before a full one", "5", {}, 0, 1000},
        {"full_refresh_pause_ms", "The pause for which that full one waits; 0 is none", "0", {}, 0,
         3600000},
        {"idle_refresh_s", "Refresh fully after so long without any; 0 is never", "86400", {}, 0,
         604800},
        {"min_interval_ms", "Least time between refreshes", "0", {}, 0, 3600000},
        {"autosuspend_delay_ms", "Idle time before deep sleep; -1 is never", "5000", {}, -1,
         86400000},
        {"border", "Colour of the strip around the picture", "white",
         with_colours({"white", "black", "floating"}), 0, 0, true},
        {"dither", "How the driver turns other programs' colours into inks", "auto",
         {"auto", "none", "ordered"}, 0, 0, true},
        {"hold_black", "1 keeps a compositor's black frames off the glass", "0", {}, 0, 1},
        {"refresh", "Refresh fully now", nullptr, {"full"}, 0, 0, true},
    };
    // clang-format on
}

std::vector<std::string> with_colours(std::vector<std::string> first) {
    for (const Ink ink : Inks::from_bits(~inks::sixteen_greys.bits()).list())
        first.emplace_back(to_string(ink));
    return first;
}

}  // namespace epaper::api
