// SPDX-License-Identifier: GPL-2.0-only
#include "support/made_up.h"

namespace epaper::e2e {
namespace {

using waveform::Bytes;

constexpr std::uint8_t kViaBlackToColour = 0b01'10'10'11;

/// The levels for commands 20 to 25.
Bytes levels_of(const Group& group, Mode mode) {
    const auto [black_black, black_white, white_black, white_white] = group.levels;
    if (group.coloured && mode != Mode::partial)
        return {0, 0, kViaBlackToColour, kViaBlackToWhite, kToBlack, kViaBlackToWhite};
    return {0, white_white, black_white, white_black, black_black, kViaBlackToWhite};
}

}  // namespace

bool made_up_ultrachip(waveform::Record& record, Controller controller, const Group& group) {
    if (!controller.name.starts_with("uc81") && controller.name != "ek79652")
        return false;
    const auto [a, b, c, d] = group.frames;
    const Bytes levels = levels_of(group, record.mode);
    std::size_t at = 0;
    for (const waveform::Command& table : waveform::format_of(controller).tables()) {
        // The UC8175's two tables do the work of the others' 22 and 23.
        const std::size_t which = table.code - (controller.name == "uc8175" ? 0x21 : 0x20);
        const std::size_t ahead = controller.name == "ek79652" ? table.size - 42 : 0;
        place(record.lut, at + ahead, {levels.at(which), a, b, c, d, 1});
        at += table.size;
    }
    // The relatives' recipes have theirs, and the rest stay as after a reset.
    if (controller.name == "uc8179")
        record.registers = {{0x01, {0x07, 0x06, 0x3e, 0x3d}}, {0x82, {0x1c}}, {0x30, {0x05}}};
    else if (record.mode != Mode::grey && controller.name != "uc8175")
        record.lut.resize(waveform::format_of(controller).lut_size(false));
    return true;
}

}  // namespace epaper::e2e
