// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/check.h"

#include "waveform/lut.h"
#include "waveform/voltages.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace epaper::waveform {
namespace {

void check_grey_map(const Record& record) {
    if (record.mode != Mode::grey && record.grey_map != GreyCodes{})
        throw Refused("only a grey waveform has a grey map");
    if (record.mode == Mode::grey &&
        !std::ranges::is_permutation(record.grey_map, GreyCodes{0, 1, 2, 3}))
        throw Refused("the grey map must hold each of 0, 1, 2 and 3 once");
}

void check_display_mode(const Format& format, const Record& record) {
    const bool grey = record.mode == Mode::grey;
    const bool has_choice = grey ? format.mode_2_layout != nullptr
                                 : format.layout_follows_mode() && record.mode != Mode::partial;
    if (record.display_mode_2 && !has_choice) {
        throw Refused(fmt::format("it has no choice of display mode on the {}",
                                  to_string(format.controller)));
    }
    if (grey && format.layout_follows_mode() && !record.display_mode_2) {
        throw Refused(
            fmt::format("the {} has only three pixel tables in display mode 1; use mode 2",
                        to_string(format.controller)));
    }
}

void check_track(const Format& format, const Layout& layout, const Bytes& lut, const Track& track) {
    if (track.drives_vcom() && !format.vcom_floats && track.frames_at(Level::second_high) > 0)
        throw Refused("the VCOM table uses level 3, which the datasheet leaves undefined");

    std::size_t next_group = 0;
    for (const auto& step : track.timing) {
        if (layout.empty_group_ends && step.group > next_group) {
            throw Refused(
                fmt::format("group {} of table {} would never run, because the empty "
                            "group {} ends the table",
                            step.group, track.output.name, next_group));
        }
        next_group = step.group + 1;
        if (layout.rate_code != nullptr)
            decode_code("frame rate", format.rates, layout.rate_code(lut, step.group));
    }
}

void check_record(Controller controller, const Record& record) {
    const auto& format = format_of(controller);
    check_grey_map(record);
    check_display_mode(format, record);
    if (record.lut.size() != format.lut_size) {
        throw Refused(fmt::format("a LUT of {} bytes, but the {} takes {}", record.lut.size(),
                                  to_string(controller), format.lut_size));
    }

    const auto& layout = format.layout_of(record);
    if (std::ranges::any_of(std::span(record.lut).subspan(layout.unused_at, layout.unused_size),
                            std::identity{})) {
        throw Refused(fmt::format("bytes {} to {} must be zero in display mode 2", layout.unused_at,
                                  layout.unused_at + layout.unused_size - 1));
    }
    const auto tracks = unpack(layout, record.lut);
    const int frames = total_frames(tracks);
    if (frames == 0 || frames > max_frames)
        throw Refused(fmt::format("the LUT lasts {} frames, outside 1 to {}", frames, max_frames));
    for (const auto& track : tracks)
        check_track(format, layout, record.lut, track);

    if (record.voltages.empty() && !format.needs_settings)
        return;
    const auto uses_second_high = [](const Track& track) {
        return track.drives_pixels() && track.frames_at(Level::second_high) > 0;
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

void check_panel(const File& waveform, Controller controller, bool coloured) {
    if (waveform.controller != controller) {
        throw Refused(fmt::format("made for the {}, but the panel has the {}",
                                  to_string(waveform.controller), to_string(controller)));
    }
    if (!coloured)
        return;
    if (format_of(controller).black_white_only) {
        throw Refused(
            fmt::format("{} waveforms are for black/white glass only", to_string(controller)));
    }
    for (const auto& record : waveform.records) {
        if (record.mode == Mode::partial || record.mode == Mode::grey)
            throw Refused(
                fmt::format("three-colour glass takes no {} waveform", to_string(record.mode)));
        if (record.display_mode_2)
            throw Refused("display mode 2 is for black/white glass only");
    }
}

}  // namespace epaper::waveform
