// SPDX-License-Identifier: LGPL-2.1-or-later
// One chip of a panel with packed pixels: the registers that place them, and its RAM.
#pragma once

#include <cstdint>
#include <vector>

#include "model/packed/description.h"
#include "model/ram.h"

namespace epaper::sim::packed {

/// Bits of the first byte of command 00.
enum Setting : std::uint8_t {
    kScanUp = 0x08,
    kShiftRight = 0x04,
    kBooster = 0x02,
    kNoReset = 0x01,
};

struct Die {
    std::uint8_t setting = 0x0f;
    std::uint8_t interval = 0xf7;  ///< the border's pixel code, the polarity, and a time
    int width = 0;
    int height = 0;
    int first_source = 0;
    int first_gate = 0;
    /// As far as it has been written. Each command 10 starts again at the top.
    std::vector<std::uint8_t> ram;
    std::size_t next = 0;

    void write(Bytes bytes, std::size_t capacity);
};

/// How many pixels of the glass got no proper ink.
struct Blemishes {
    int undriven = 0;
    int unwritten = 0;
    int unused = 0;
    int unused_code = 0;  ///< the last one met
};

/// Draws the columns of `picture` that die number `index` of `dies` drives.
void paint(const Die& die, const Description& chip, const PanelModel& panel, int index, int dies,
           Picture& picture, Blemishes& blemishes);

}  // namespace epaper::sim::packed
