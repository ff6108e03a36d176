// SPDX-License-Identifier: LGPL-2.1-or-later
// Waveforms for tests. They are valid, but made up: never send one to real glass.
#pragma once

#include "waveform/voltages.h"

namespace epaper::waveform {

inline constexpr Controller ssd1677{"ssd1677"};
inline constexpr Controller ssd1680{"ssd1680"};
inline constexpr Controller ssd1681{"ssd1681"};
inline constexpr Controller ssd1683{"ssd1683"};
inline constexpr Controller uc8179{"uc8179"};
/// The controllers that sample() knows.
inline constexpr std::array sampled{ssd1677, ssd1680, ssd1681, ssd1683, uc8179};

/// Drives a pixel that turns white low, and one that turns black high, for this many frames.
inline Record sample(Controller controller, Mode mode, std::uint8_t frames = 20) {
    constexpr std::uint8_t high = 0x40;
    constexpr std::uint8_t low = 0x80;
    Record record{.mode = mode, .lut = Bytes(format_of(controller).lut_size())};
    auto& lut = record.lut;
    Bytes voltages{0x22, 0x17, 0x41, 0xa8, 0x32, 0x3c};

    if (controller == uc8179) {
        constexpr std::size_t table_size = 42;
        for (std::size_t table = 0; table < lut.size(); table += table_size) {
            lut[table + 1] = frames;
            lut[table + 5] = 1;
        }
        lut[2 * table_size] = low;
        lut[3 * table_size] = high;
        voltages = {0x07, 0x3f, 0x3f, 0x1c, 0x06};
    } else if (controller == ssd1683) {
        record.display_mode_2 = mode == Mode::grey;
        const bool mode_2 = mode == Mode::grey || mode == Mode::partial;
        for (const auto& [row, level] :
             {std::pair{mode_2 ? 126U : 112U, low}, {mode_2 ? 84U : 168U, high}}) {
            lut[row] = lut[row + 5] = 1;
            lut[row + 1] = level | frames;
        }
        lut[224] = 0x02;
    } else {
        const bool ten_groups = controller == ssd1677;
        const std::size_t groups = ten_groups ? 10 : 12;
        lut[1 * groups] = low;
        lut[2 * groups] = high;
        lut[5 * groups] = frames;
        lut[ten_groups ? 100 : 144] = 0x22;
        if (ten_groups)
            voltages.erase(voltages.begin());
    }
    record.registers = trailing_registers(controller, voltages);
    if (mode == Mode::grey)
        record.grey_map = {0, 1, 2, 3};
    return record;
}

}  // namespace epaper::waveform
