// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/assemble.h"

#include "waveform/lut.h"

#include <fmt/format.h>

#include <algorithm>

namespace epaper::waveform {
namespace {

/// Vendors stop after the last group in use, or go on to the ten of three-colour mode.
Bytes padded_table(const Format& format, const Table& table) {
    const auto groups = format.layout->groups;
    const auto size = format.lut_size / format.layout->outputs.size();
    auto bytes = table.bytes;
    if (bytes.size() < size && bytes.size() % (size / groups) != 0) {
        throw Refused(fmt::format("line {}: {} has {} bytes, which is not whole groups of {}",
                                  table.line, table.name, bytes.size(), size / groups));
    }
    for (auto i = size; i < bytes.size(); ++i) {
        if (bytes[i] != 0) {
            throw Refused(
                fmt::format("line {}: {} uses more than the {} groups of black/white mode",
                            table.line, table.name, groups));
        }
    }
    bytes.resize(size);
    return bytes;
}

Bytes join(const Format& format, const std::vector<Table>& tables) {
    // The last table is the border's; without it the border is not driven.
    const auto outputs = format.layout->outputs.size();
    const bool one_per_command =
        format.table_per_command && (tables.size() == outputs || tables.size() == outputs - 1);
    Bytes joined;
    for (const auto& table : tables) {
        const auto bytes = one_per_command ? padded_table(format, table) : table.bytes;
        joined.insert(joined.end(), bytes.begin(), bytes.end());
    }
    if (one_per_command)
        joined.resize(format.lut_size);
    return joined;
}

std::string how_to_choose(const Format& format) {
    return format.table_per_command
               ? "name those for commands 20 to 25, as in FILE:VCOM,WW,KW,WK,KK,BORDER"
               : "name one, as in FILE:ARRAY";
}

/// Vendors give every table of a waveform the same length, unless they leave it empty.
bool ends_together(const Layout& layout, const Bytes& lut) {
    const auto tracks = unpack(layout, lut);
    const int longest = total_frames(tracks);
    return std::ranges::all_of(tracks, [longest](const Track& track) {
        return track.frames() == longest || track.frames() == 0;
    });
}

}  // namespace

Record assemble(Controller controller, Mode mode, const std::vector<Table>& tables,
                const std::vector<std::string>& wanted) {
    const auto& format = format_of(controller);
    if (wanted.empty() && tables.size() != 1) {
        auto list = list_tables(tables);
        list.pop_back();
        throw Refused(
            fmt::format("{} arrays; {}:\n{}", tables.size(), how_to_choose(format), list));
    }
    auto bytes =
        join(format, pick_tables(tables, wanted.empty() ? std::vector<std::string>{"1"} : wanted));

    const auto with_voltages = format.lut_size + format.settings.size();
    if (bytes.size() == with_voltages + format.trailing_bytes)
        bytes.resize(with_voltages);
    if (bytes.size() != format.lut_size && bytes.size() != with_voltages) {
        throw Refused(
            fmt::format("{} bytes, but a table for the {} has {}, or {} with its voltages",
                        bytes.size(), to_string(controller), format.lut_size, with_voltages));
    }

    const auto lut_end = bytes.begin() + static_cast<std::ptrdiff_t>(format.lut_size);
    Record record{
        .mode = mode, .lut = {bytes.begin(), lut_end}, .voltages = {lut_end, bytes.end()}};
    if (mode == Mode::grey) {
        record.grey_map = format.usual_grey_map;
        record.display_mode_2 = format.layout_follows_mode();
    }
    return record;
}

bool seems_made_for_mode_2(Controller controller, const Record& record) {
    const auto& format = format_of(controller);
    return format.layout_follows_mode() && !ends_together(format.layout_of(record), record.lut) &&
           ends_together(*format.mode_2_layout, record.lut);
}

}  // namespace epaper::waveform
