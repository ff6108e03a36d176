// SPDX-License-Identifier: LGPL-2.1-or-later
// How the controllers with one plane of packed pixels differ. Most have no datasheet.
#pragma once

#include <array>
#include <optional>

#include "base/picture.h"
#include "model/traits.h"

namespace epaper::sim::packed {

/// The ink of each pixel code; unset for one that must not be sent.
using Palette = std::array<std::optional<Color>, 16>;

struct Description {
    Traits traits;
    Palette palette;
    int bits = 4;                     ///< for each pixel
    int rows_per_line = 1;            ///< rows of the glass that command 61 counts as one
    bool refresh_parameter = true;    ///< command 12 takes one
    bool start_register = false;      ///< command 65 sets the first source and gate
    bool flash_register = false;      ///< command 65 opens the flash that holds the waveform
    bool programmable = false;        ///< commands 90 and 91 program the waveform memory
    bool forces_temperature = false;  ///< through commands E0, E6 and A5
    /// Two dies behind one chip select, which command A2 addresses. The first drives the right
    /// half from its far edge, and the gates run outwards from the middle, to each side in turn.
    bool folded_pair = false;
    Time power_on{};
    Time power_off{};

    Palette palette_for(const PanelModel& panel) const;
};

const Description& description_of(Controller controller);
std::unique_ptr<Chip> create(const Spec& spec);

}  // namespace epaper::sim::packed
