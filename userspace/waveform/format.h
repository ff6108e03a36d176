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

/// A command that a file may carry.
struct Command {
    /// A record has all or none of those that are `with_voltages`.
    enum Kind : std::uint8_t { table, optional_table, required, optional, with_voltages };

    std::uint8_t code;
    std::size_t size;
    Kind kind;
    /// If it may have fewer parameters than `size`.
    std::size_t least = size;

    [[nodiscard]] bool is_table() const { return kind == table || kind == optional_table; }
};

/// One parameter of a command, and what the datasheet allows there.
struct Setting {
    std::string_view name;
    /// Null if only the bounds matter.
    int Voltages::*value;
    Scale scale;
    std::uint8_t command;
    std::size_t index = 0;
    /// It is the next of the bytes that vendors put after a table.
    bool follows_table = true;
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

/// A set of modes.
template <typename... Modes>
constexpr unsigned modes_of(Modes... modes) {
    return (0U | ... | (1U << static_cast<unsigned>(modes)));
}

struct Format {
    Controller controller;
    /// How a file of version 1 names the controller, if it can.
    std::uint16_t v1_id = 0;
    /// In the order in which they are sent.
    std::span<const Command> commands;
    /// For display modes 1 and 2. The second is null on a chip without display modes.
    const Layout* layout;
    const Layout* mode_2_layout = nullptr;
    /// The codes of Layout::rate_code in millihertz, or 0 where the datasheet gives no rate.
    Scale rates{};
    /// The frame rate, if it is neither in the LUT nor a Setting; 0 if unknown. The record may be
    /// one that check() refuses.
    int (*millihertz)(const Record& record, int gates) = nullptr;
    /// Where the driver counts the frames, and goes by them: its limit.
    int max_frames = 0;
    std::array<std::string_view, 4> level_names;
    /// Level 3 lets VCOM float; otherwise it is undefined there.
    bool vcom_floats = false;

    std::span<const Setting> settings;
    /// Its tables come without the settings that it needs, which encode_voltages() can make.
    bool needs_settings = false;
    /// For what the settings leave out.
    Voltages at_reset{};
    /// VSH2 may not be above VSH1.
    bool orders_highs = true;
    /// Nor may it equal it.
    bool distinct_highs = false;
    /// The modes_of() that three-colour glass may have.
    unsigned colour_modes = modes_of(Mode::full, Mode::fast);
    /// No command writes its old plane, so it has no greys.
    bool one_plane = false;

    /// Reserved bytes that vendors copy from the end of the datasheet's table.
    std::size_t trailing_bytes = 0;
    /// The map that vendors' grey tables use.
    GreyCodes usual_grey_map{};

    /// Null if a file may not carry it.
    [[nodiscard]] const Command* command(std::uint8_t code) const;
    [[nodiscard]] std::vector<Command> tables() const;
    /// Of all tables together, or of those that are required.
    [[nodiscard]] std::size_t lut_size(bool with_optional = true) const;
    /// The number of settings that follow a table.
    [[nodiscard]] std::size_t trailer_size() const;
    [[nodiscard]] bool layout_follows_mode() const {
        return mode_2_layout != nullptr && mode_2_layout != layout;
    }
    [[nodiscard]] const Layout& layout_of(const Record& record) const;
};

std::span<const Format> formats();

/// Throws Refused for a controller that takes no waveform file.
const Format& format_of(Controller controller);

}  // namespace epaper::waveform
