// SPDX-License-Identifier: LGPL-2.1-or-later
// Judges a recording's voltages by those of proven drivers, since no datasheet gives any for most
// colour glass, and the picture would not show wrong ones.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "model/chip.h"

namespace epaper::sim {

/// The voltages at one refresh of a proven driver.
struct ProvenVoltages {
    std::string_view panel;
    std::string_view module;
    std::string_view registers;  ///< "01:3f 82:", where 82 was not written
};

std::span<const ProvenVoltages> proven_voltages();

/// The first difference of a refresh from the nearest proven one. Empty if there is none, or no
/// evidence. `name` is that of the panel, or of a driver's module, in lower case.
std::string unproven_voltages(const Chip& chip, std::string_view name);

}  // namespace epaper::sim
