// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/recipe.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "waveform/assemble.h"
#include "waveform/check.h"
#include "waveform/digest.h"
#include "waveform/format.h"

namespace epaper::waveform {
namespace {

std::vector<std::string> items_of(std::string_view list) {
    return list.empty() ? std::vector<std::string>{} : split_at_commas(list);
}

bool is_slice(std::string_view item) {
    return item.ends_with(']');
}

std::string array_in(const std::string& reference) {
    return reference.substr(0, reference.find('['));
}

/// Empty unless the text is pairs of hexadecimal digits.
Bytes hexadecimal(std::string_view text) {
    Bytes bytes(text.size() / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char* pair = &text[2 * i];
        if (text.size() % 2 != 0 || std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2)
            return {};
    }
    return bytes;
}

/// The generator has checked the form of the reference.
Table look_up(const Recipe& recipe, const std::string& reference, const std::vector<Table>& source,
              bool& is_known) {
    const auto name = array_in(reference);
    const auto digests = items_of(recipe.digests);
    const auto known = std::ranges::find_if(source, [&](const Table& table) {
        return table.name == name && table.problem.empty() &&
               std::ranges::count(digests, name + "=" + sha256(table.bytes)) != 0;
    });
    is_known &= known != source.end();
    Table table = known != source.end() ? *known : pick_tables(source, {name}).front();
    if (!is_slice(reference))
        return table;

    const auto from = std::stol(reference.substr(name.size() + 1));
    const auto to = std::stol(reference.substr(reference.find(':') + 1));
    if (to > std::ssize(table.bytes)) {
        throw Refused(fmt::format("line {}: {} has {} bytes, but should have at least {}",
                                  table.line, name, table.bytes.size(), to));
    }
    table.bytes = Bytes(table.bytes.begin() + from, table.bytes.begin() + to);
    return table;
}

}  // namespace

const Ingredients& Recipe::of(Mode mode) const {
    return *std::array{&full, &fast, &partial, &grey}.at(static_cast<std::size_t>(mode));
}

Record Recipe::without_tables(Mode mode) const {
    const Format& format = format_of(find_panel(panel)->controller);
    Record record{.mode = mode, .display_mode_2 = of(mode).display_mode_2};
    for (const auto& item : items_of(of(mode).registers)) {
        if (!is_slice(item))
            record.registers.merge(parse_registers(item));
    }
    if (mode == Mode::grey) {
        record.grey_map = grey_map.value_or(format.usual_grey_map);
        record.display_mode_2 |= format.layout_follows_mode();
    }
    return record;
}

Registers parse_registers(std::string_view list) {
    Registers registers;
    for (const auto& item : items_of(list)) {
        const auto parameters = item.find('=') == 2 ? hexadecimal(item.substr(3)) : Bytes{};
        const auto code = hexadecimal(item.substr(0, 2));
        if (code.empty() || parameters.empty())
            throw Refused(fmt::format("'{:.40}' is not a register, such as 04=41a832", item));
        if (!registers.emplace(code.front(), parameters).second)
            throw Refused(fmt::format("register {:02X} is given twice", code.front()));
    }
    return registers;
}

std::optional<Reading> follow(const Recipe& recipe, Mode mode, const std::vector<Table>& source) {
    const auto references = items_of(recipe.of(mode).arrays);
    if (references.empty() ||
        std::ranges::count(source, array_in(references.front()), &Table::name) == 0)
        return std::nullopt;

    Reading reading{recipe.without_tables(mode)};
    Record& record = reading.record;
    for (const auto& item : items_of(recipe.of(mode).registers)) {
        if (is_slice(item)) {
            record.registers[hexadecimal(item.substr(0, 2)).at(0)] =
                look_up(recipe, item.substr(3), source, reading.is_known).bytes;
        }
    }
    std::vector<Table> arrays;
    arrays.reserve(references.size());
    for (const auto& reference : references)
        arrays.push_back(look_up(recipe, reference, source, reading.is_known));

    const Controller controller = find_panel(recipe.panel)->controller;
    Record tables = record_of(controller, mode, arrays);
    record.lut = std::move(tables.lut);
    record.registers.merge(tables.registers);
    check({controller, {record}});
    return reading;
}

}  // namespace epaper::waveform
