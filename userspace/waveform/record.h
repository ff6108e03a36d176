// SPDX-License-Identifier: LGPL-2.1-or-later
// What a waveform file holds. This is version 1 of the format; numbers are little-endian.
//
//   Offset   Size  The file
//   0        4     "EPWF"
//   4        1     Version: 1
//   5        1     Number of records, 1 to 4
//   6        2     Controller: 0x1677, 0x1680, 0x1681, 0x1683 or 0x8179
//   8        4     Size of the file
//   12             The records
//   end - 4  4     CRC-32, as zlib computes it, of all that precedes
//
//   Offset   Size  A record
//   0        1     Mode, each at most once: 0 full, 1 fast, 2 partial, 3 grey
//   1        1     Bit 0: display mode 2, for Solomon's grey and the SSD1683's full or fast
//   2        1     Grey map, two bits a level from black in bits 1:0; 0 unless grey
//   3        1     0
//   4        2     Size of the payload
//   6              Payload
//
// The Solomon payload is the parameters of command 32, then optionally those of 3F (not on the
// SSD1677), 03, 04 and 2C. The UC8179's is 42 bytes for each of commands 20 to 25, then VG_LVL,
// VDH_LVL, VDL_LVL, VDCS and the frame rate. The driver runs the UC8179 with 1 as white.
// kernel/controllers/*_lut.c has the codes that each datasheet allows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/error.h"
#include "panels/panels.h"

namespace epaper::waveform {

using Bytes = std::vector<std::uint8_t>;

/// Input that is refused; what() gives the reason.
class Refused : public Error {
public:
    explicit Refused(const std::string& why) : Error(Exit::BadInput, why) {}
};

/// The waveform of one mode.
struct Record {
    Mode mode = Mode::full;
    Bytes lut{};
    /// Empty leaves the voltages from OTP in force.
    Bytes voltages{};
    /// Grey only.
    GreyCodes grey_map{};
    /// Solomon controllers only. Never set for partial, which always runs in display mode 2.
    bool display_mode_2 = false;

    bool operator==(const Record&) const = default;
};

struct File {
    Controller controller = Controller{"ssd1680"};
    std::vector<Record> records{};

    bool operator==(const File&) const = default;
};

}  // namespace epaper::waveform
