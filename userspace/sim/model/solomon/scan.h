// SPDX-License-Identifier: LGPL-2.1-or-later
// From the RAM of a Solomon controller, through its gate and source pins, to the glass.
#pragma once

#include <string>

#include "model/solomon/description.h"

namespace epaper::sim::solomon {

Scan wired_scan(const Description& chip, const Registers& r, const PanelModel& panel);

/// Narrows the scan of a cascade's first chip to its half of the glass, and returns the second's.
/// The chips face each other, so each has its first source at the outer edge.
Scan split_scan(Scan& first, const PanelModel& panel);

struct ScanFlaw {
    std::string detail;     ///< empty if command 01 suits the chip and the glass
    bool harmless = false;  ///< it is outside the datasheet, but in use on real glass
};
ScanFlaw check_scan(const Description& chip, const Registers& r, const PanelModel& panel);

}  // namespace epaper::sim::solomon
