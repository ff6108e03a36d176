// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/waveform/check.h"

#include "epaper/waveform/lut.h"
#include "epaper/waveform/voltages.h"

#include <fmt/core.h>

#include <algorithm>

namespace epaper::waveform {
namespace {

void check_grey(Controller controller, const Record& record) {
    if (record.mode != Mode::grey && record.grey_map != GreyCodes{})
        throw Refused("only a grey waveform has a grey map");
    if (record.mode == Mode::grey &&
        !std::ranges::is_permutation(record.grey_map, GreyCodes{0, 1, 2, 3}))
        throw Refused("the grey map must hold each of 0, 1, 2 and 3 once");
    if (record.display_mode_2 && (record.mode != Mode::grey || controller == Controller::uc8179))
        throw Refused("only grey on a Solomon controller has a choice of display mode");
}

void check_record(Controller controller, const Record& record) {
    check_grey(controller, record);
    if (record.lut.size() != format_of(controller).lut_size) {
        throw Refused(fmt::format("a LUT of {} bytes, but the {} takes {}", record.lut.size(),
                                  to_string(controller), format_of(controller).lut_size));
    }

    const auto tracks = unpack(controller, record.lut);
    const int frames = total_frames(tracks);
    if (!tracks.empty() && (frames == 0 || frames > max_frames))
        throw Refused(fmt::format("the LUT lasts {} frames, outside 1 to {}", frames, max_frames));

    if (record.voltages.empty() && controller != Controller::uc8179)
        return;
    const auto uses_second_high = [](const Track& track) {
        return track.drives == Track::Drives::pixels && track.frames_at(Level::second_high) > 0;
    };
    if (decode_voltages(controller, record.voltages).second_high == 0 &&
        std::ranges::any_of(tracks, uses_second_high))
        throw Refused("the LUT uses VSH2, but its code 00 stands for no voltage");
}

}  // namespace

void check(const File& waveform) {
    if (waveform.records.empty())
        throw Refused("no mode has a waveform");
    for (const auto& record : waveform.records) {
        const auto mode = to_string(record.mode);
        if (std::ranges::count(waveform.records, record.mode, &Record::mode) > 1)
            throw Refused(fmt::format("more than one {} waveform", mode));
        try {
            check_record(waveform.controller, record);
        } catch (const Refused& error) {
            throw Refused(fmt::format("{} waveform: {}", mode, error.what()));
        }
    }
}

void check_panel(const File& waveform, Controller controller, bool has_red) {
    if (waveform.controller != controller) {
        throw Refused(fmt::format("made for the {}, but the panel has the {}",
                                  to_string(waveform.controller), to_string(controller)));
    }
    if (!has_red)
        return;
    if (controller == Controller::uc8179)
        throw Refused("uc8179 waveforms are for black/white glass only");
    for (const auto& record : waveform.records) {
        if (record.mode == Mode::partial || record.mode == Mode::grey)
            throw Refused(
                fmt::format("three-colour glass takes no {} waveform", to_string(record.mode)));
    }
}

}  // namespace epaper::waveform
