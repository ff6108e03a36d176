// SPDX-License-Identifier: LGPL-2.1-or-later
// The controllers' voltage codes, in the ranges of their datasheets.
#pragma once

#include "waveform/format.h"

namespace epaper::waveform {

/// What GxEPD2 and Waveshare set up for tables that come without voltages. VCOM is left to add.
inline constexpr Voltages usual_voltages{.frame_rate = 50'000};

/// What the code stands for. Throws Refused, naming `what`, if the scale lacks it.
int decode_code(std::string_view what, Scale scale, int code);

/// Throws Refused for a code that the datasheet does not allow.
Voltages decode_voltages(Controller controller, const Bytes& codes);

/// Throws Refused for a value that the controller cannot produce exactly.
Bytes encode_voltages(Controller controller, const Voltages& voltages);

}  // namespace epaper::waveform
