// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "board/board.h"
#include "recording/replay.h"

namespace epaper::sim {

/// JSON, ending in a newline.
std::string report(const Board& board);
std::string report(const Replay& replay);

}  // namespace epaper::sim
