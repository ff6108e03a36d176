// SPDX-License-Identifier: LGPL-2.1-or-later
// Turns a vendor's tables into the record of one mode.
#pragma once

#include "waveform/text.h"

namespace epaper::waveform {

/// Joins the arrays, and takes the bytes after the table as its registers. A grey record gets the
/// map that vendors' tables for the controller use. The caller adds the registers that are missing.
/// Throws Refused if the arrays do not make a LUT of this controller.
Record record_of(Controller controller, Mode mode, const std::vector<Table>& arrays);

/// The same for the wanted tables, in that order; with none named, there must be just one.
Record assemble(Controller controller, Mode mode, const std::vector<Table>& tables,
                const std::vector<std::string>& wanted = {});

/// Whether a record that would run in display mode 1 seems to be written for mode 2, on a chip
/// that reads its LUT differently in the two. Only the vendor's code can tell for sure.
bool seems_made_for_mode_2(Controller controller, const Record& record);

}  // namespace epaper::waveform
