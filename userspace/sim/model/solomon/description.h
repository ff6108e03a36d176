// SPDX-License-Identifier: LGPL-2.1-or-later
// How the Solomon controllers differ.
#pragma once

#include <span>

#include "model/command.h"
#include "model/solomon/lut.h"
#include "model/traits.h"

namespace epaper::sim::solomon {

struct Description {
    Traits traits;
    std::span<const CommandSize> commands;  ///< where they differ from the family's
    LutFormat lut;
    VoltageLimits voltages;
    int ram_rows = 0;
    int fewest_gates = 1;
    bool x_in_pixels = false;  ///< in two bytes; otherwise X counts bytes, in one
    bool scans_backwards = true;
    bool narrow_sources = false;  ///< command 21 can start the sources at S8
    bool sleep_keeps_ram = true;  ///< in mode 1
    bool whole_degrees = false;   ///< the temperature register has one byte
    bool border_spares_ink =
        false;  ///< unless bit 2 of command 3C is set, it never takes the colour
    std::uint8_t largest_fill_steps = 0x77;  ///< of an auto-write, in the layout of its parameter

    std::optional<int> parameter_count(std::uint8_t code) const;
};

const Description& description_of(Controller controller);
std::unique_ptr<Chip> create(const Spec& spec);

}  // namespace epaper::sim::solomon
