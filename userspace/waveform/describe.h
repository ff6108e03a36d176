// SPDX-License-Identifier: LGPL-2.1-or-later
// A waveform in words.
#pragma once

#include "waveform/record.h"

#include <string>

namespace epaper::waveform {

/// Gives each mode's voltages, duration, phases and DC balance. The waveform must pass check().
std::string describe(const File& waveform);

}  // namespace epaper::waveform
