// SPDX-License-Identifier: LGPL-2.1-or-later
// Tables as vendors hand them out: arrays in a source file, or a plain list of bytes.
#pragma once

#include "waveform/record.h"

#include <string>

namespace epaper::waveform {

/// Vendors' sources with pictures in them reach a few megabytes.
inline constexpr std::size_t source_limit = std::size_t{8} << 20;

struct Table {
    /// Empty for a plain list.
    std::string name{};
    int line = 1;
    Bytes bytes{};
    /// Why the array is not a table of bytes. A source file may hold such arrays beside the
    /// wanted one, so this is an error only once the array is chosen.
    std::string problem{};
    /// It stands under #if 0.
    bool disabled = false;
};

/// The arrays in a source file, which may have none. Throws Refused if it is not text.
std::vector<Table> read_arrays(std::string_view file);

/// The same, or else the file as one list of bytes. Returns at least one table, or throws Refused.
std::vector<Table> read_tables(std::string_view file);

/// One line for each table: its number, name, size and line.
std::string list_tables(const std::vector<Table>& tables, bool with_digests = false);

/// "a,b" as the names that pick_tables() takes.
std::vector<std::string> split_at_commas(std::string_view text);

/// Picks tables by name or by number, counted from 1, in the order given.
/// Throws Refused if one is missing, ambiguous or has a problem.
std::vector<Table> pick_tables(const std::vector<Table>& tables,
                               const std::vector<std::string>& wanted);

}  // namespace epaper::waveform
