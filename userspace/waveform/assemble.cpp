// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/assemble.h"

#include "waveform/lut.h"
#include "waveform/voltages.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace epaper::waveform {
namespace {

/// Vendors stop after the last group in use, or go on to the ten of three-colour mode.
Bytes padded_table(const Table& table, std::size_t size, std::size_t groups) {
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

/// Nothing unless the controller has a command for each table, and there is an array for each.
std::optional<Bytes> join_by_command(const Format& format, const std::vector<Table>& arrays) {
    auto commands = format.tables();
    if (arrays.size() + 1 == commands.size() && commands.back().kind == Command::optional_table)
        commands.pop_back();
    if (commands.size() == 1 || commands.size() != arrays.size())
        return std::nullopt;
    Bytes joined;
    for (std::size_t i = 0; i < arrays.size(); ++i) {
        const auto bytes = padded_table(arrays[i], commands[i].size, format.layout->groups);
        joined.insert(joined.end(), bytes.begin(), bytes.end());
    }
    return joined;
}

void split_at_voltages(const Format& format, const std::vector<Table>& arrays, Record& record) {
    Bytes bytes;
    for (const auto& array : arrays)
        bytes.insert(bytes.end(), array.bytes.begin(), array.bytes.end());

    const auto with_voltages = format.lut_size() + format.trailer_size();
    if (bytes.size() == with_voltages + format.trailing_bytes)
        bytes.resize(with_voltages);
    if (bytes.size() != format.lut_size() && bytes.size() != with_voltages) {
        throw Refused(fmt::format(
            "{} bytes, but a table for the {} has {}, or {} with its voltages", bytes.size(),
            to_string(format.controller), format.lut_size(), with_voltages));
    }
    const auto lut_end = bytes.begin() + static_cast<std::ptrdiff_t>(format.lut_size());
    record.lut.assign(bytes.begin(), lut_end);
    if (lut_end != bytes.end())
        record.registers = trailing_registers(format.controller, {lut_end, bytes.end()});
}

std::string how_to_choose(const Format& format) {
    const auto tables = format.tables();
    if (tables.size() == 1)
        return "name one, as in FILE:ARRAY";
    return fmt::format("name those for commands {:02X} to {:02X}, as in FILE:A,B",
                       tables.front().code, tables.back().code);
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

Record record_of(Controller controller, Mode mode, const std::vector<Table>& arrays) {
    const auto& format = format_of(controller);
    Record record{.mode = mode};
    if (auto lut = join_by_command(format, arrays))
        record.lut = std::move(*lut);
    else
        split_at_voltages(format, arrays, record);
    if (mode == Mode::grey) {
        record.grey_map = format.usual_grey_map;
        record.display_mode_2 = format.layout_follows_mode();
    }
    return record;
}

Record assemble(Controller controller, Mode mode, const std::vector<Table>& tables,
                const std::vector<std::string>& wanted) {
    const auto& format = format_of(controller);
    if (wanted.empty() && tables.size() != 1) {
        auto list = list_tables(tables);
        list.pop_back();
        throw Refused(
            fmt::format("{} arrays; {}:\n{}", tables.size(), how_to_choose(format), list));
    }
    auto record =
        record_of(controller, mode,
                  pick_tables(tables, wanted.empty() ? std::vector<std::string>{"1"} : wanted));
    // An empty table keeps the border from being driven.
    if (format.layout->outputs.back().drives == Output::Drives::border)
        record.lut.resize(format.lut_size());
    return record;
}

bool seems_made_for_mode_2(Controller controller, const Record& record) {
    const auto& format = format_of(controller);
    return format.layout_follows_mode() && !ends_together(format.layout_of(record), record.lut) &&
           ends_together(*format.mode_2_layout, record.lut);
}

}  // namespace epaper::waveform
