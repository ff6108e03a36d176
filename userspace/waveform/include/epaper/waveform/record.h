// SPDX-License-Identifier: GPL-2.0-only
// What a waveform file holds. docs/waveforms.md describes the format.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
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

inline constexpr std::size_t uc8179_tables = 6;
inline constexpr std::size_t uc8179_groups = 7;
inline constexpr std::size_t uc8179_group_size = 6;
inline constexpr std::size_t uc8179_table_size = uc8179_groups * uc8179_group_size;
inline constexpr std::size_t uc8179_lut_size = uc8179_tables * uc8179_table_size;

struct Format {
    Controller controller;
    /// How a file names the controller.
    std::uint16_t id;
    std::size_t lut_size;
    /// Bytes of voltage settings after the LUT; optional on Solomon controllers.
    std::size_t voltages_size;
};

inline constexpr std::array all_formats{
    Format{Controller::ssd1680, 0x1680, 153, 6},
    Format{Controller::ssd1681, 0x1681, 153, 6},
    Format{Controller::ssd1683, 0x1683, 227, 6},
    Format{Controller::ssd1677, 0x1677, 105, 5},
    Format{Controller::uc8179, 0x8179, uc8179_lut_size, 5},
};

/// The waveform of one mode.
struct Record {
    Mode mode = Mode::full;
    Bytes lut{};
    /// Empty leaves the voltages from OTP in force.
    Bytes voltages{};
    /// Grey only.
    GreyCodes grey_map{};
    /// Grey on Solomon controllers only; partial always runs in display mode 2.
    bool display_mode_2 = false;

    bool operator==(const Record&) const = default;
};

struct File {
    Controller controller = Controller::ssd1680;
    std::vector<Record> records{};

    bool operator==(const File&) const = default;
};

inline const Format& format_of(Controller controller) {
    return *std::ranges::find(all_formats, controller, &Format::controller);
}

}  // namespace epaper::waveform
