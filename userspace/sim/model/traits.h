// SPDX-License-Identifier: LGPL-2.1-or-later
// What the code outside a family's folder may know about its chips.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "spec/spec.h"

namespace epaper::sim {

class Chip;

struct Traits {
    Controller controller;
    std::unique_ptr<Chip> (*create)(const Spec& spec);
    std::string_view alias{};  ///< another name that recordings give it
    Time reset_pulse{};
    Time reset_recovery{};
    bool busy_asleep = false;        ///< BUSY is active in deep sleep
    bool busy_until_reset = false;   ///< and from power-up for as long as reset is held
    bool select_each_read = false;   ///< it answers one byte for each fall of chip select
    bool select_each_write = false;  ///< no source shows it taking more than that either
    bool exchanges_planes = false;   ///< Spec::planes applies
    bool header_maps_ram = false;    ///< a header's `glass` line replaces the scan registers
    std::uint8_t new_plane = 0;      ///< the commands that write the planes
    std::uint8_t old_plane = 0;
    /// Where the glass makers usually put these waveforms, for glass known only from a header.
    int partial_slot = 0;
    int grey_slot = 0;
    GreyCodes grey_codes{};

    bool has_planes() const { return new_plane != 0; }
};

/// Of every controller.
std::span<const Traits* const> all_traits();
const Traits& traits_of(Controller controller);

/// Each family adds its own chips.
void list_solomon(std::vector<const Traits*>& list);
void list_ultrachip(std::vector<const Traits*>& list);
void list_packed(std::vector<const Traits*>& list);
void list_it8951(std::vector<const Traits*>& list);

}  // namespace epaper::sim
