// SPDX-License-Identifier: LGPL-2.1-or-later
// The controllers' voltage codes, in the ranges of their datasheets.
#pragma once

#include <optional>

#include "waveform/format.h"

namespace epaper::waveform {

/// What GxEPD2 and Waveshare set up for tables that come without voltages. VCOM is left to add.
inline constexpr Voltages usual_voltages{.frame_rate = 50'000};

/// What the code stands for, if the scale has it.
std::optional<int> value_of(Scale scale, int code);

/// The same, but throws Refused, naming `what`.
int decode_code(std::string_view what, Scale scale, int code);

/// The setting's byte, if the registers have it.
std::optional<int> code_of(const Setting& setting, const Registers& registers);

/// The registers for the bytes that vendors put after a table. Throws Refused unless they are all
/// there.
Registers trailing_registers(Controller controller, const Bytes& codes);

/// Throws Refused for a code that the datasheet does not allow.
Voltages decode_voltages(Controller controller, const Registers& registers);

/// For a format that `needs_settings`. Throws Refused for a value that the controller cannot
/// produce exactly.
Registers encode_voltages(Controller controller, const Voltages& voltages);

}  // namespace epaper::waveform
