// SPDX-License-Identifier: LGPL-2.1-or-later
// What each controller's datasheet says of its register waveforms.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "waveform/record.h"

namespace epaper::waveform {

/// Codes first, first + stride, ... last stand for value, value + step, ...
struct Range {
    int first;
    int last;
    int value;
    int step;
    int stride = 1;
};

using Scale = std::span<const Range>;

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
    /// In millihertz, on controllers that do not keep it in the LUT.
    int frame_rate = 0;
    /// The code itself.
    int end_option = 0;
};

/// One of the bytes that follow the LUT.
struct Setting {
    std::string_view name;
    int Voltages::*value;
    Scale scale;
};

/// The two-bit level codes, which all controllers share.
enum class Level : std::uint8_t { ground, high, low, second_high };

/// One of a LUT's tables.
struct Output {
    enum class Drives : std::uint8_t { pixels, changing_pixels, vcom, border };

    std::string_view name;
    Drives drives = Drives::pixels;
};

struct Phase {
    Level level;
    int frames;
    /// How often it runs, with every repeat counted.
    int runs;
};

/// How a chip reads the bytes of a LUT: for each output, groups of four phases.
struct Layout {
    std::span<const Output> outputs;
    std::size_t groups;
    Phase (*phase)(const Layout& layout, const Bytes& lut, std::size_t output, std::size_t group,
                   std::size_t phase);
    /// Null if the frame rate is a Setting.
    int (*rate_code)(const Bytes& lut, std::size_t group) = nullptr;
    /// The chip stops at an empty group, instead of skipping it.
    bool empty_group_ends = false;
    /// Bytes that must be zero.
    std::size_t unused_at = 0;
    std::size_t unused_size = 0;
};

struct Format {
    Controller controller;
    /// How a file names the controller.
    std::uint16_t id;
    std::size_t lut_size;
    /// For display modes 1 and 2. The second is null on a chip without display modes.
    const Layout* layout;
    const Layout* mode_2_layout = nullptr;
    /// The codes of Layout::rate_code in millihertz, or 0 where the datasheet gives no rate.
    Scale rates{};
    std::array<std::string_view, 4> level_names;
    /// Level 3 lets VCOM float; otherwise it is undefined there.
    bool vcom_floats = false;

    std::span<const Setting> settings;
    /// OTP does not supply the settings for a register LUT.
    bool needs_settings = false;
    /// For what the settings leave out.
    Voltages at_reset{};
    /// VSH2 may not even equal VSH1.
    bool distinct_highs = false;
    /// The layout is that of the chip's black/white mode.
    bool black_white_only = false;

    /// Reserved bytes that vendors copy from the end of the datasheet's table.
    std::size_t trailing_bytes = 0;
    /// Each output's table has a command, and so an array, of its own.
    bool table_per_command = false;
    /// The map that vendors' grey tables use.
    GreyCodes usual_grey_map{};

    [[nodiscard]] bool layout_follows_mode() const {
        return mode_2_layout != nullptr && mode_2_layout != layout;
    }
    [[nodiscard]] const Layout& layout_of(const Record& record) const;
};

std::span<const Format> formats();

/// Throws Refused for a controller that takes no waveform file.
const Format& format_of(Controller controller);

}  // namespace epaper::waveform
