// SPDX-License-Identifier: LGPL-2.1-or-later
// The window and address counter of a Solomon controller.
#pragma once

#include <cstdint>

#include "model/ram.h"

namespace epaper::sim::solomon {

/// One direction, in the unit of the registers.
struct Axis {
    int start = 0;
    int end = 0;
    int counter = 0;
    int mask = 0;  ///< of the address bits
    int unit = 1;  ///< addresses in one step: 8 where X counts pixels
    int size = 0;  ///< addresses that exist

    int position() const { return counter / unit; }

    /// Returns true when the counter went from the window's end back to its start.
    bool step(bool up) {
        if (position() == end / unit) {
            counter = start;
            return true;
        }
        counter = (counter + (up ? unit : -unit)) & mask;
        return false;
    }

    bool in_range() const { return start < size && end < size && counter < size; }

    /// Whether the counter is between start and end, and moves towards the end.
    bool consistent(bool up) const {
        const int low = (up ? start : end) / unit;
        const int high = (up ? end : start) / unit;
        return low <= position() && position() <= high;
    }

    /// Each parameter byte takes effect as it arrives, low byte first.
    void load(int& field, std::size_t byte_index, std::uint8_t value) const {
        field = (byte_index == 0 ? (field & ~0xff) | value : (field & 0xff) | value << 8) & mask;
    }
};

struct AddressCounter {
    Axis x;
    Axis y;
    bool x_up = true;
    bool y_up = true;
    bool y_first = false;

    void step() {
        if (y_first) {
            if (y.step(y_up))
                x.step(x_up);
        } else if (x.step(x_up)) {
            y.step(y_up);
        }
    }
};

}  // namespace epaper::sim::solomon
