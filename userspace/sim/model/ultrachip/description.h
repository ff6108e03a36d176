// SPDX-License-Identifier: LGPL-2.1-or-later
// How the UltraChip controllers with two planes differ.
#pragma once

#include <array>
#include <span>

#include "model/command.h"
#include "model/traits.h"

namespace epaper::sim::ultrachip {

struct Size {
    int width;
    int height;
};

/// How a chip plays the tables in its LUT registers.
struct LutPlayer {
    /// The frame rate for a value of command 30, or 0 for none. Null if no source gives the layout.
    double (*hertz)(int code) = nullptr;
    std::uint8_t rate_at_reset = 0x3c;
    int top_level = 0x2b;  ///< the highest source voltage, for which its glass is made
    int top_vcom = 0x3a;
    std::size_t colour_size = 42;  ///< of a table in three-colour mode
    std::size_t vcom_start = 0;    ///< where the groups begin in the table of command 20
    /// It has one table towards white and one towards black, and no three-colour mode.
    bool two_tables = false;
};

struct Description {
    Traits traits;
    std::span<const CommandSize> commands;  ///< where they differ from the family's
    std::array<Size, 4> sizes;              ///< by the top two bits of command 00
    std::size_t x_bytes = 2;                ///< in commands 61, 65 and 90
    std::size_t y_bytes = 2;
    bool short_interval = true;  ///< command 50 has border, polarity and interval in one byte
    bool vendor_page = false;    ///< commands 90 and 91 are settings of the glass maker's
    LutPlayer luts{};
    Time power_on{};

    std::optional<int> parameter_count(std::uint8_t code) const;
};

const Description& description_of(Controller controller);
std::unique_ptr<Chip> create(const Spec& spec);

}  // namespace epaper::sim::ultrachip
