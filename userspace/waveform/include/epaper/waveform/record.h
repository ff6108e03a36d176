// SPDX-License-Identifier: GPL-2.0-only
// What a waveform file holds. docs/waveforms.md describes the format.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "epaper/error.h"
#include "epaper/panels.h"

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
    Controller controller = Controller::ssd1680;
    std::vector<Record> records{};

    bool operator==(const File&) const = default;
};

}  // namespace epaper::waveform
