// SPDX-License-Identifier: LGPL-2.1-or-later
// The LUT register of the Solomon controllers, and the voltages that it plays.
#pragma once

#include <string>

#include "model/solomon/registers.h"

namespace epaper::sim::solomon {

struct PlayedLut {
    Drives drives;
    int frames = 0;
    /// Where the datasheet has no table of frame rates, every code counts as 50 Hz.
    Time frame = std::chrono::milliseconds(20);
    std::string flaw;  ///< the first thing in it that the datasheet does not define
};

/// `lut` is the whole register of command 32.
using LutFormat = PlayedLut (*)(Bytes lut, bool mode2, const Levels& levels);
PlayedLut twelve_groups(Bytes lut, bool mode2, const Levels& levels);
PlayedLut ten_groups(Bytes lut, bool mode2, const Levels& levels);
PlayedLut seven_groups(Bytes lut, bool mode2, const Levels& levels);
PlayedLut tables_by_display_mode(Bytes lut, bool mode2, const Levels& levels);
PlayedLut twenty_phases(Bytes lut, bool mode2, const Levels& levels);
PlayedLut five_pairs(Bytes lut, bool mode2, const Levels& levels);

/// As register codes. VSH has coarse codes in steps of 0.2 V and lower, fine ones in steps of 0.1.
struct VoltageLimits {
    int lowest_coarse = 0x23;
    int highest_fine = 0xce;
    bool fine_vsh1 = true;
    bool equal_vsh = true;  ///< VSH2 may be as high as VSH1
    int lowest_vsl = 0x0a;
    int lowest_vgh = 3;
    int highest_vcom = 0x78;
    bool end_option_02 = true;
    /// No datasheet has this code, but Pimoroni's yellow glass runs on it. The model extends the
    /// coarse scale down to it.
    bool vsh1_07 = false;

    Levels levels(const Registers& r, const PanelModel& panel) const;
    bool allow(const Registers& r) const;
    bool allow_end_option(std::uint8_t option) const;

private:
    /// 0 for a code that the datasheet does not define.
    int source_high_mv(int code, bool fine) const;
};

}  // namespace epaper::sim::solomon
