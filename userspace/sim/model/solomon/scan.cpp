// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/solomon/scan.h"

#include <fmt/format.h>

#include <algorithm>

namespace epaper::sim::solomon {
namespace {

/// Bits of the third byte of command 01.
constexpr int kBackwards = 0x01;
constexpr int kEvenThenOdd = 0x02;
constexpr int kOddFirst = 0x04;
constexpr int kOrder = kEvenThenOdd | kOddFirst;

constexpr int kNarrowSources = 160;
constexpr std::size_t kGateAddresses = 1024;

/// The gate pin that a scan of `count` lines reaches at step `line`.
int gate_pin(int line, int count, int order) {
    const int half = (count + 1) / 2;
    const int pin = !(order & kEvenThenOdd) ? line : line < half ? 2 * line : 2 * (line - half) + 1;
    return order & kOddFirst ? pin ^ 1 : pin;
}

int wired_gates(const Description& chip, const PanelModel& panel) {
    return std::max(panel.height, chip.fewest_gates);
}

}  // namespace

Scan wired_scan(const Description& chip, const Registers& r, const PanelModel& panel) {
    std::vector<int> row_at_pin(2 * kGateAddresses, -1);
    for (int line = 0; line <= r.last_gate; ++line) {
        row_at_pin.at(r.first_gate + gate_pin(line, r.last_gate + 1, r.scan)) =
            r.first_gate + (r.scan & kBackwards ? r.last_gate - line : line);
    }
    Scan scan{std::vector<int>(panel.height), panel.source_offset - (r.from_s8 ? 8 : 0), 1, 0,
              r.from_s8 ? kNarrowSources : info(panel.controller).sources};
    for (int y = 0; y < panel.height; ++y) {
        const int line = panel.y_reversed ? panel.height - 1 - y : y;
        scan.rows[y] = row_at_pin.at(gate_pin(line, wired_gates(chip, panel), panel.gate_order));
    }
    return scan;
}

Scan split_scan(Scan& first, const PanelModel& panel) {
    const int column = info(panel.controller).sources / 2;
    first.end = panel.width / 2;
    return {first.rows, column + panel.width - 1 - first.origin, -first.step, column,
            column + first.end};
}

ScanFlaw check_scan(const Description& chip, const Registers& r, const PanelModel& panel) {
    const int count = r.last_gate + 1;
    const int gates = info(panel.controller).gates;
    if ((r.scan & kOrder) != panel.gate_order) {
        return {fmt::format("command 01 sets gate order {:02x}; the glass is wired for {:02x}",
                            r.scan & kOrder, panel.gate_order)};
    }
    if (count < panel.height || ((r.scan & kEvenThenOdd) && count != wired_gates(chip, panel))) {
        return {fmt::format("command 01 sets a gate count of {}; the glass has {}", count,
                            panel.height)};
    }
    if (chip.chips == 2 && !r.clocks_second_chip)
        return {"command 21 stops the clock of the second chip"};
    // No source says whether the second chip would hear of it.
    if (chip.chips == 2 && count != gates)
        return {"command 01 changes the gate count of a cascade"};
    if (count < chip.fewest_gates || count > gates) {
        return {fmt::format("command 01 sets a gate count of {}; the chip takes {} to {}", count,
                            chip.fewest_gates, gates),
                count > gates && count <= chip.ram_rows};
    }
    if ((r.scan & kBackwards) && !chip.scans_backwards)
        return {"command 01 sets a scan direction that the chip reserves", true};
    return {};
}

}  // namespace epaper::sim::solomon
