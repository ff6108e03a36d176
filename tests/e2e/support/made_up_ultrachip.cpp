// SPDX-License-Identifier: GPL-2.0-only
#include "support/made_up.h"

namespace epaper::e2e {
namespace {

using waveform::Bytes;

void write_uc8179(Bytes& lut, const Group& group) {
    const auto [a, b, c, d] = group.frames;
    const auto [black_black, black_white, white_black, white_white] = group.levels;
    const Bytes tables{0, white_white, black_white, white_black, black_black, kViaBlackToWhite};
    for (std::size_t i = 0; i < tables.size(); ++i)
        place(lut, 42 * i, {tables[i], a, b, c, d, 1});
}

}  // namespace

bool made_up_ultrachip(waveform::Record& record, Controller controller, const Group& group) {
    if (controller.name != "uc8179")
        return false;
    write_uc8179(record.lut, group);
    record.registers = {{0x01, {0x07, 0x06, 0x3e, 0x3d}}, {0x82, {0x1c}}, {0x30, {0x05}}};
    return true;
}

}  // namespace epaper::e2e
