// SPDX-License-Identifier: GPL-2.0-only
// Turns a vendor's tables into the record of one mode.
#pragma once

#include "epaper/waveform/text.h"

namespace epaper::waveform {

/// Uses the wanted tables, in that order; with none named, the file must hold just one.
/// A grey record gets the map that vendors' tables for the controller use.
/// UC8179 tables seldom carry voltages, in which case the caller must add them.
/// Throws Refused if the tables do not make a LUT of this controller.
Record assemble(Controller controller, Mode mode, const std::vector<Table>& tables,
                const std::vector<std::string>& wanted = {});

}  // namespace epaper::waveform
