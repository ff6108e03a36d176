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

struct Description {
    Traits traits;
    std::span<const CommandSize> commands;  ///< where they differ from the family's
    std::array<Size, 4> sizes;              ///< by the top two bits of command 00
    std::size_t x_bytes = 2;                ///< in commands 61, 65 and 90
    bool short_interval = true;  ///< command 50 has border, polarity and interval in one byte
    bool plays_luts = false;     ///< the model knows the layout of its LUT registers
    Time power_on{};

    std::optional<int> parameter_count(std::uint8_t code) const;
};

const Description& description_of(Controller controller);
std::unique_ptr<Chip> create(const Spec& spec);

}  // namespace epaper::sim::ultrachip
