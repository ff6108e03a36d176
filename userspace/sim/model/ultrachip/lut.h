// SPDX-License-Identifier: LGPL-2.1-or-later
// The LUT registers of an UltraChip controller.
#pragma once

#include "model/ultrachip/registers.h"

namespace epaper::sim::ultrachip {

PlayedTable play_table(const Registers& r, const PanelModel& panel, Code table);
Waveform play_luts(const Registers& r, const PanelModel& panel);

}  // namespace epaper::sim::ultrachip
