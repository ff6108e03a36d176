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

void write_groups(Bytes& lut, std::size_t groups, Group group) {
    // As in Pimoroni's tables, the colour is the last of the four, and the third is empty.
    if (group.coloured)
        group.levels = {group.levels[0], group.levels[1], 0, 0b01'10'10'11};
    const auto [a, b, c, d] = group.frames;
    for (std::size_t code = 0; code < 4; ++code)
        lut[groups * code] = group.levels[code];
    place(lut, 5 * groups, {a, b, c, d});
}

/// A byte for each phase. No phase may be longer than 15 frames.
void write_one_plane(Bytes& lut, const Group& group, bool nibbles) {
    for (std::size_t phase = 0; phase < 4; ++phase) {
        for (std::size_t code = 0; code < 4; ++code)
            lut[phase] |= (group.levels[code] >> (6 - 2 * phase) & 3) << 2 * code;
        const int frames = std::min<int>(group.frames[phase], 15);
        lut[nibbles ? 20 + phase / 2 : 16 + phase] |= frames << (nibbles ? phase % 2 * 4 : 0);
    }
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
        write_groups(record.lut, 10, group);
        record.lut[100] = 0x22;
        voltages.erase(voltages.begin());
    } else if (controller.name == "ssd1675a" || controller.name == "ssd1619a") {
        write_groups(record.lut, 7, group);
        voltages = {0x15, 0x41, 0xa8, 0x32, 0x30, 0x0a};
    } else if (controller.name == "ssd1675b") {
        write_groups(record.lut, 10, group);
        voltages = {0x15, 0x41, 0xa8, 0x32, 0x3c, 0x30, 0x0a};
    } else if (controller.name.starts_with("ssd160") || controller.name == "ssd1673") {
        write_one_plane(record.lut, group, controller.name != "ssd1673");
        voltages.clear();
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
