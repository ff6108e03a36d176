// SPDX-License-Identifier: LGPL-2.1-or-later
// The reasons for which the driver refuses a well-formed file.
#pragma once

#include "waveform/record.h"

namespace epaper::waveform {

/// Throws Refused if no panel would take the waveform.
void check(const File& waveform);

/// Throws Refused if the waveform does not suit this controller and glass.
void check_panel(const File& waveform, Controller controller, bool coloured);
void check_panel(const File& waveform, const Panel& panel);

}  // namespace epaper::waveform
