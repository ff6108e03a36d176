// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "device/device.h"

namespace epaper {

/// Gives the terminals, which must be on the panel, their palette and font for typing, and the
/// panel its settings. What they had is noted under /run, and so lasts as long as the change.
void begin_typing(const Device& device, int fb);

/// The SPI device of the panel that is set up for typing, or nothing.
std::string typing_panel();

/// Puts back what begin_typing() changed, except for settings that have been changed since.
void end_typing();

}  // namespace epaper
