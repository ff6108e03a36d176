// SPDX-License-Identifier: LGPL-2.1-or-later
// Where a vendor's library keeps the tables for one panel. The tables themselves are the vendor's.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "waveform/text.h"

namespace epaper::waveform {

/// What makes one mode's waveform. Each list has commas between its items.
struct Ingredients {
    /// NAME, or NAME[FROM:TO] for a part.
    std::string_view arrays{};
    /// COMMAND=HEX, or COMMAND=NAME[FROM:TO].
    std::string_view registers{};
    bool display_mode_2 = false;
};

struct Recipe {
    std::string_view panel;
    /// Its name for people.
    std::string_view library;
    /// Followed by `path`, this is where the known version of the file is published.
    std::string_view address;
    std::string_view path;
    Ingredients full{};
    Ingredients fast{};
    Ingredients partial{};
    Ingredients grey{};
    /// NAME=SHA256 for each array, with commas between.
    std::string_view digests{};
    std::optional<GreyCodes> grey_map{};
    /// The glass that the tables were written for, if that is not this panel.
    std::string_view twin{};

    [[nodiscard]] std::string_view file() const { return path.substr(path.rfind('/') + 1); }
    [[nodiscard]] const Ingredients& of(Mode mode) const;
    [[nodiscard]] bool has(Mode mode) const { return !of(mode).arrays.empty(); }
    /// A record without tables: what the recipe itself says of the mode.
    [[nodiscard]] Record without_tables(Mode mode) const;
};

/// Those of one panel are in order of preference.
std::span<const Recipe> recipes();

/// Reads "2c=55,04=41a832". Throws Refused.
Registers parse_registers(std::string_view list);

struct Reading {
    Record record;
    /// Every array has the digest that the recipe knows.
    bool is_known = true;
};

/// Nothing if the source lacks the mode's first array, as libraries gain modes over the years.
/// Throws Refused if its arrays do not make a waveform that passes check().
std::optional<Reading> follow(const Recipe& recipe, Mode mode, const std::vector<Table>& source);

}  // namespace epaper::waveform
