// SPDX-License-Identifier: GPL-2.0-only
// The controllers' voltage codes, in the ranges of their datasheets.
#pragma once

#include "epaper/waveform/record.h"

namespace epaper::waveform {

/// In millivolts. The defaults are the Solomon controllers' reset values.
struct Voltages {
    int gate = 20000;
    /// VSH1 or VDH.
    int high = 15000;
    /// VSH2 or VDHR; 0 where the table leaves it unset.
    int second_high = 5000;
    /// VSL or VDL.
    int low = -15000;
    int vcom = 0;
    /// In hertz, on the UC8179; Solomon controllers keep it in the LUT.
    int frame_rate = 0;
};

/// Throws Refused for a code that the datasheet does not allow.
Voltages decode_voltages(Controller controller, const Bytes& codes);

/// Throws Refused for a value that the UC8179 cannot produce exactly.
Bytes encode_uc8179_voltages(const Voltages& voltages);

}  // namespace epaper::waveform
