// SPDX-License-Identifier: LGPL-2.1-or-later
// How the Solomon controllers differ.
#pragma once

#include <span>

#include "model/command.h"
#include "model/solomon/lut.h"
#include "model/traits.h"

namespace epaper::sim::solomon {

/// What command 10 01 does with the RAM.
enum class LightSleep : std::uint8_t { keeps_ram, loses_ram, undefined };

/// On the older chips, commands 3A and 3B set the frame rate.
struct LineTiming {
    std::span<const int> microseconds;  ///< of a line, by the code in 3B; empty on the newer chips
    int dummy_lines = 0;                ///< 3A at reset
    int code = 0;                       ///< 3B at reset
};

struct Description {
    Traits traits;
    std::span<const CommandSize> commands;  ///< where they differ from the family's
    LutFormat lut;
    VoltageLimits voltages;
    LineTiming lines{};
    int ram_rows = 0;
    int fewest_gates = 1;
    int chips = 1;  ///< 2 in a cascade, whose RAMs lie side by side in the model
    /// Command 24 reaches one of two banks, and a refresh makes that one the old picture. These
    /// chips have a command set of their own, with other bits in 21, 22 and 3C.
    bool one_plane = false;
    bool x_in_pixels = false;  ///< in two bytes; otherwise X counts bytes, in one
    std::size_t y_bytes = 2;
    bool counting_down_turns_bytes = false;  ///< in X, it also reverses the bits
    bool scans_backwards = true;
    bool narrow_sources = false;  ///< command 21 can start the sources at S8
    LightSleep light_sleep = LightSleep::keeps_ram;
    bool whole_degrees = false;  ///< the temperature register has one byte
    bool border_spares_ink =
        false;  ///< unless bit 2 of command 3C is set, it never takes the colour
    std::size_t ping_pong_byte = 5;          ///< of command 37
    std::uint8_t largest_fill_steps = 0x77;  ///< of an auto-write, in the layout of its parameter

    std::optional<int> parameter_count(std::uint8_t code) const;
};

const Description& description_of(Controller controller);
std::unique_ptr<Chip> create(const Spec& spec);

}  // namespace epaper::sim::solomon
