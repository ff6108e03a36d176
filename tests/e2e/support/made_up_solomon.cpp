// SPDX-License-Identifier: GPL-2.0-only
#include "support/made_up.h"

namespace epaper::e2e {
namespace {

using waveform::Bytes;

void write_ssd1680(Bytes& lut, const Group& group) {
    const auto [a, b, c, d] = group.frames;
    for (std::size_t code = 0; code < 4; ++code)
        lut[12 * code] = group.levels[code];
    place(lut, 60, {a, b, 0, c, d});
    lut[144] = 0x22;
}

void write_ssd1677(Bytes& lut, const Group& group) {
    const auto [a, b, c, d] = group.frames;
    for (std::size_t code = 0; code < 4; ++code)
        lut[10 * code] = group.levels[code];
    place(lut, 50, {a, b, c, d});
    lut[100] = 0x22;
}

/// Where the group of each pixel code goes. Display mode 1 has tables for black and white only.
void write_ssd1683(Bytes& lut, const Group& group, bool mode_2) {
    const Bytes rows = mode_2 ? Bytes{168, 126, 84, 42} : Bytes{168, 112};
    lut[224] = 0x02;
    for (std::size_t code = 0; code < rows.size(); ++code) {
        const std::size_t row = rows[code];
        place(lut, row, {1, 0, 0, 0, 0, 1, 1});
        for (std::size_t phase = 0; phase < 4; ++phase)
            lut[row + 1 + phase] = (group.levels[code] << 2 * phase & 0xc0) | group.frames[phase];
    }
}

}  // namespace

bool made_up_solomon(waveform::Record& record, Controller controller, const Group& group) {
    Bytes voltages{0x22, 0x15, 0x42, 0xa9, 0x34, 0x3c};
    if (controller.name == "ssd1677") {
        write_ssd1677(record.lut, group);
        voltages.erase(voltages.begin());
    } else if (controller.name.starts_with("ssd1683")) {
        record.display_mode_2 = record.mode == Mode::grey;
        write_ssd1683(record.lut, group, record.display_mode_2 || record.mode == Mode::partial);
    } else if (controller.name == "ssd1680" || controller.name == "ssd1681") {
        write_ssd1680(record.lut, group);
    } else {
        return false;
    }
    record.registers = waveform::trailing_registers(controller, voltages);
    return true;
}

}  // namespace epaper::e2e
