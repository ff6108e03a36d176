// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/packed/die.h"

#include <algorithm>

namespace epaper::sim::packed {
namespace {

constexpr std::uint8_t kPolarity = 0x10;
/// No glass of this family has a grey, so a blemish never passes for a picture.
constexpr Color kBlemish = Color::dark;

/// The place in RAM that reaches a pin, or -1.
int position(int pin, int first, int count, bool forwards) {
    const int step = pin - first;
    return step < 0 || step >= count ? -1 : forwards ? step : count - 1 - step;
}

}  // namespace

void Die::write(Bytes bytes, std::size_t capacity) {
    bytes = bytes.first(std::min(bytes.size(), capacity - next));
    ram.resize(std::max(ram.size(), next + bytes.size()));
    std::ranges::copy(bytes, ram.data() + next);
    next += bytes.size();
}

void paint(const Die& die, const Description& chip, const PanelModel& panel, int index, int dies,
           Picture& picture, Blemishes& blemishes) {
    const int count = panel.width / dies;
    const int left = count * (chip.folded_pair != panel.x_reversed ? dies - 1 - index : index);
    const bool reversed = panel.x_reversed != (chip.folded_pair && index == 0);
    const Palette palette = chip.palette_for(panel);
    const int width = die.width / chip.rows_per_line;
    const std::size_t stride = (width * chip.bits + 7) / 8;
    const int mask = (1 << chip.bits) - 1;
    const int invert = die.interval & kPolarity ? 0 : mask & 7;
    std::vector<int> columns(count);
    for (int x = 0; x < count; ++x) {
        columns[x] = position(panel.source_offset + (reversed ? count - 1 - x : x),
                              die.first_source, width, die.setting & kShiftRight);
    }
    for (int y = 0; y < panel.height; ++y) {
        int gate = panel.y_reversed ? panel.height - 1 - y : y;
        if (chip.folded_pair)
            gate = std::max(panel.height - 2 - 2 * gate, 2 * gate + 1 - panel.height);
        const int row =
            position(gate, die.first_gate, die.height * chip.rows_per_line, die.setting & kScanUp);
        for (int x = 0; x < count; ++x) {
            if (row < 0 || columns[x] < 0) {
                ++blemishes.undriven;
                continue;
            }
            const int bit = columns[x] * chip.bits;
            const std::size_t address = row * stride + bit / 8;
            Color& pixel = picture.at(left + x, y);
            if (address >= die.ram.size()) {
                ++blemishes.unwritten;
                pixel = kBlemish;
                continue;
            }
            const int code = (die.ram[address] >> (8 - chip.bits - bit % 8) & mask) ^ invert;
            pixel = palette[code].value_or(kBlemish);
            if (!palette[code]) {
                ++blemishes.unused;
                blemishes.unused_code = code;
            }
        }
    }
}

}  // namespace epaper::sim::packed
