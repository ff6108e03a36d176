// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "spec/spec.h"

namespace epaper::sim {

struct Fault {
    enum class Kind : std::uint8_t {
        none,
        busy_stuck,
        busy_absent,
        busy_inverted,
        busy_late,
        busy_glitch,
        busy_slow,
        lost_irq,
        no_panel,
        spi_error,
        supply_fail,
        brown_out,
        low_supply,
        booster_fail,
        broken_glass,
        bad_read,
    };

    Kind kind = Kind::none;
    bool at_refresh = false;    ///< it begins with the next refresh rather than at once
    Time length{};              ///< of a glitch, or of the lateness of BUSY
    double factor = 2;          ///< of busy_slow
    std::uint8_t value = 0xff;  ///< what bad_read gives
    std::optional<int> nth;     ///< spi_error fails only this transfer, counted from 1
};

std::string_view to_string(Fault::Kind kind);
/// "NAME[,KEY=VALUE...]". Throws Error.
Fault parse_fault(std::string_view text);

}  // namespace epaper::sim
