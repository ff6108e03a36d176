// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/waveform/assemble.h"

#include <fmt/core.h>

namespace epaper::waveform {
namespace {

/// The SSD1677's datasheet ends its table with two reserved bytes, which vendors copy.
constexpr std::size_t ssd1677_reserved = 2;

/// Vendors stop after the last group in use, or go on to the ten of three-colour mode.
Bytes padded_uc8179_table(const Table& table) {
    auto bytes = table.bytes;
    if (bytes.size() < uc8179_table_size && bytes.size() % uc8179_group_size != 0) {
        throw Refused(fmt::format("line {}: {} has {} bytes, which is not whole groups of {}",
                                  table.line, table.name, bytes.size(), uc8179_group_size));
    }
    for (auto i = uc8179_table_size; i < bytes.size(); ++i) {
        if (bytes[i] != 0) {
            throw Refused(
                fmt::format("line {}: {} uses more than the {} groups of black/white mode",
                            table.line, table.name, uc8179_groups));
        }
    }
    bytes.resize(uc8179_table_size);
    return bytes;
}

Bytes join(Controller controller, const std::vector<Table>& tables) {
    // The sixth table is the border's; without it the border is not driven.
    const bool one_per_register =
        controller == Controller::uc8179 &&
        (tables.size() == uc8179_tables || tables.size() == uc8179_tables - 1);
    Bytes joined;
    for (const auto& table : tables) {
        const auto bytes = one_per_register ? padded_uc8179_table(table) : table.bytes;
        joined.insert(joined.end(), bytes.begin(), bytes.end());
    }
    if (one_per_register)
        joined.resize(format_of(controller).lut_size);
    return joined;
}

std::string how_to_choose(Controller controller) {
    return controller == Controller::uc8179
               ? "name those for commands 20 to 25, as in FILE:VCOM,WW,KW,WK,KK,BORDER"
               : "name one, as in FILE:ARRAY";
}

}  // namespace

Record assemble(Controller controller, Mode mode, const std::vector<Table>& tables,
                const std::vector<std::string>& wanted) {
    if (wanted.empty() && tables.size() != 1) {
        auto list = list_tables(tables);
        list.pop_back();
        throw Refused(
            fmt::format("{} arrays; {}:\n{}", tables.size(), how_to_choose(controller), list));
    }
    auto bytes = join(controller,
                      pick_tables(tables, wanted.empty() ? std::vector<std::string>{"1"} : wanted));

    const auto& sizes = format_of(controller);
    const auto with_voltages = sizes.lut_size + sizes.voltages_size;
    if (controller == Controller::ssd1677 && bytes.size() == with_voltages + ssd1677_reserved)
        bytes.resize(with_voltages);
    if (bytes.size() != sizes.lut_size && bytes.size() != with_voltages) {
        throw Refused(
            fmt::format("{} bytes, but a table for the {} has {}, or {} with its voltages",
                        bytes.size(), to_string(controller), sizes.lut_size, with_voltages));
    }

    const auto lut_end = bytes.begin() + static_cast<std::ptrdiff_t>(sizes.lut_size);
    Record record{
        .mode = mode, .lut = {bytes.begin(), lut_end}, .voltages = {lut_end, bytes.end()}};
    if (mode == Mode::grey) {
        const bool ones_are_white =
            controller == Controller::ssd1683 || controller == Controller::uc8179;
        record.grey_map = ones_are_white ? GreyCodes{0, 1, 2, 3} : GreyCodes{3, 2, 1, 0};
        record.display_mode_2 = controller == Controller::ssd1683;
    }
    return record;
}

}  // namespace epaper::waveform
