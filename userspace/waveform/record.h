// SPDX-License-Identifier: LGPL-2.1-or-later
// What a waveform file holds. docs/waveforms.md has its bytes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "common/error.h"
#include "panels/panels.h"

namespace epaper::waveform {

using Bytes = std::vector<std::uint8_t>;
/// The parameters of each command.
using Registers = std::map<std::uint8_t, Bytes>;

/// Input that is refused; what() gives the reason.
class Refused : public Error {
public:
    explicit Refused(const std::string& why) : Error(Exit::BadInput, why) {}
};

/// The waveform of one mode.
struct Record {
    Mode mode = Mode::full;
    /// The tables, joined in the order of their commands. An optional last one may be absent.
    Bytes lut{};
    /// What is sent with them. Without voltages, those from OTP are in force.
    Registers registers{};
    /// Grey only.
    GreyCodes grey_map{};
    /// Solomon controllers only. Never set for partial, which always runs in display mode 2.
    bool display_mode_2 = false;
    /// 0 if it is not stated, as in version 1. See state_durations().
    int duration_ms = 0;
    std::int8_t min_celsius = INT8_MIN;
    std::int8_t max_celsius = INT8_MAX;

    /// Of a mode's waveforms, the driver runs the one for room temperature.
    [[nodiscard]] bool is_used() const { return min_celsius <= 20 && max_celsius >= 20; }
    bool operator==(const Record&) const = default;
};

struct File {
    Controller controller = Controller{"ssd1680"};
    std::vector<Record> records{};

    bool operator==(const File&) const = default;
};

}  // namespace epaper::waveform
