// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/ultrachip/lut.h"

#include <algorithm>

namespace epaper::sim::ultrachip {
namespace {

constexpr std::array kFrameRates{5,  10, 15, 20,  30,  40,  50,  60,
                                 70, 80, 90, 100, 110, 130, 150, 200};

int millivolts(int code) {
    return std::min(2400 + 200 * (code & 63), 15000);
}

}  // namespace

// Groups of a byte of levels, four lengths and a count. The first that is empty ends the table.
PlayedTable play_table(const Registers& r, const PanelModel& panel, Code table) {
    const Levels levels{millivolts(r.power[2]), -millivolts(r.power[3]), millivolts(r.power[4]),
                        third_ink(panel)};
    PlayedTable played;
    for (Bytes rest = Bytes(r.luts.at(table - kLutVcom)).first(r.black_white() ? 42 : 60);
         !rest.empty(); rest = rest.subspan(6)) {
        const int before = played.frames;
        played.play_group(rest[0], rest.subspan(1, 4), rest[5], levels);
        if (played.frames == before)
            break;
    }
    return played;
}

Waveform play_luts(const Registers& r, const PanelModel& panel) {
    const auto tables =
        r.black_white() ? std::array{kLutBlackToBlack, kLutToWhite, kLutToBlack, kLutWhiteToWhite}
                        : std::array{kLutBlackToBlack, kLutToBlack, kLutToWhite, kLutToWhite};
    Drives drives;
    int frames = play_table(r, panel, kLutVcom).frames;
    for (std::size_t code = 0; code < drives.size(); ++code) {
        const PlayedTable played = play_table(r, panel, tables[code]);
        drives[code] = played.drive;
        frames = std::max(frames, played.frames);
    }
    const Time frame = Time(std::chrono::seconds(1)) / kFrameRates.at(r.frame_rate);
    return register_waveform(drives, frames * frame);
}

}  // namespace epaper::sim::ultrachip
