// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/ultrachip/lut.h"

#include <algorithm>

namespace epaper::sim::ultrachip {
namespace {

/// Each glass is made for its chip's highest voltage, so that one counts as the model's 15 V.
int millivolts(const LutPlayer& player, int code) {
    const auto volts = [](int level) { return 2400 + 200 * level; };
    return 15000 * volts(std::min(code & 63, player.top_level)) / volts(player.top_level);
}

}  // namespace

// Groups of a byte of levels, four lengths and a count. The first that is empty ends the table.
PlayedTable play_table(const Registers& r, const PanelModel& panel, Code table) {
    const LutPlayer& player = r.chip->luts;
    const Levels levels{millivolts(player, r.power[2]), -millivolts(player, r.power[3]),
                        player.two_tables ? 0 : millivolts(player, r.power[4]), third_ink(panel)};
    PlayedTable played;
    for (Bytes rest = Bytes(r.luts.at(table - kLutVcom))
                          .subspan(table == kLutVcom ? player.vcom_start : 0,
                                   r.black_white() ? 42 : player.colour_size);
         !rest.empty(); rest = rest.subspan(6)) {
        const int before = played.frames;
        played.play_group(rest[0], rest.subspan(1, 4), rest[5], levels);
        if (played.frames == before)
            break;
    }
    return played;
}

Waveform play_luts(const Registers& r, const PanelModel& panel) {
    std::array<std::optional<Code>, 4> tables{kLutBlackToBlack, kLutToWhite, kLutToBlack,
                                              kLutWhiteToWhite};
    if (r.chip->luts.two_tables)
        tables = {std::nullopt, kLutOnlyWhite, kLutOnlyBlack, std::nullopt};
    else if (!r.black_white())
        tables = {kLutBlackToBlack, kLutToBlack, kLutToWhite, kLutToWhite};
    Drives drives;
    int frames = play_table(r, panel, kLutVcom).frames;
    for (std::size_t code = 0; code < drives.size(); ++code) {
        const PlayedTable played =
            tables[code] ? play_table(r, panel, *tables[code]) : PlayedTable();
        drives[code] = played.drive;
        frames = std::max(frames, played.frames);
    }
    const std::chrono::duration<double> duration(frames / r.chip->luts.hertz(r.frame_rate));
    return register_waveform(drives, std::chrono::round<Time>(duration));
}

}  // namespace epaper::sim::ultrachip
