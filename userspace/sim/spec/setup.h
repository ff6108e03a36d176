// SPDX-License-Identifier: LGPL-2.1-or-later
// A panel and the board around it, as `attach` describes them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "spec/settings.h"
#include "spec/spec.h"

namespace epaper::sim {

/// The part that may change while the panel is attached.
struct Surroundings {
    double speed = 100;
    Conditions conditions;
    std::optional<int> zone_millicelsius;

    /// Returns false for a key that is not one of its own.
    bool apply(const Setting& setting);
};

/// A flag, a number, or one or two strings.
using Property = std::variant<std::monostate, std::uint32_t, std::vector<std::string>>;

struct Setup {
    Spec spec;
    Surroundings surroundings;
    std::string picture = "white";   ///< or black, noise, or a PNG file
    std::optional<int> chip_select;  ///< or else the first that is free
    int wires = 4;
    bool nine_bit_host = false;
    bool host_3wire = true;  ///< the host has SPI_3WIRE
    bool readable = false;
    bool busy_irq = true;
    bool regulator = false;
    std::optional<Time> reset_cuts_supply;  ///< a reset pulse longer than this loses the RAM
    bool chip_select_gpios = false;
    bool reset_gpio = true;
    bool dc_gpio = true;
    bool busy_gpio = true;
    std::uint32_t transfer_limit = 0;
    std::uint32_t hz = 32'000'000;  ///< above every limit, so that the driver must cap it
    std::string spi_id;
    std::map<std::string, Property> properties;
};

/// "NAME[,KEY=VALUE...]". Throws Error.
Setup parse_setup(std::string_view text);

}  // namespace epaper::sim
