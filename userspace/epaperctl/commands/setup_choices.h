// SPDX-License-Identifier: LGPL-2.1-or-later
// How setup arrives at a panel and its wiring.
#pragma once

#include <optional>
#include <string>

#include "overlay/overlay.h"
#include "setup/choices.h"

namespace epaper {

/// Prints a line at once, so that it precedes any error and the output of other programs.
void say(const std::string& line);

/// Completes what was typed from the product that an Inky's EEPROM names, from the earlier choices
/// that still fit, and last by asking. Throws Error if the EEPROM contradicts the user.
setup::Choices complete_choices(setup::Choices typed, const setup::Choices& earlier,
                                const std::optional<std::string>& eeprom);

/// Throws Error, naming the option that is wrong.
overlay::Spec spec_of(const setup::Choices& choices);

/// "--panel=epd7in3e --rotation=90"
std::string as_options(const setup::Choices& choices);

}  // namespace epaper
