// SPDX-License-Identifier: LGPL-2.1-or-later
// The lines of a recording that are the IT8951's frames.
#pragma once

#include <string_view>

#include "model/it8951/it8951.h"
#include "recording/recording.h"

namespace epaper::sim {

/// What follows "spi". Throws std::invalid_argument.
void parse_frame(std::string_view text, Event& event);

/// Plays an event of the type `frame` or `words`.
void play_frame(It8951& chip, const Event& event);

}  // namespace epaper::sim
