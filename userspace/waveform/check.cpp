// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/check.h"

#include "panels/sequence.h"
#include "waveform/duration.h"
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
    if (grey && format.one_plane)
        throw Refused(fmt::format("the {} has only one plane", to_string(format.controller)));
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

void check_commands(const Format& format, const Record& record) {
    const auto name = to_string(format.controller);
    if (record.lut.size() != format.lut_size() && record.lut.size() != format.lut_size(false)) {
        throw Refused(fmt::format("a LUT of {} bytes, but the {} takes {}", record.lut.size(), name,
                                  format.lut_size()));
    }

    bool has_voltages = false;
    for (const auto& [code, parameters] : record.registers) {
        const Command* command = format.command(code);
        if (command == nullptr || command->is_table())
            throw Refused(fmt::format("a file may not set register {:02X} of the {}", code, name));
        if (parameters.size() < command->least || parameters.size() > command->size) {
            throw Refused(fmt::format("{} bytes for register {:02X}, but the {} takes {}",
                                      parameters.size(), code, name, command->size));
        }
        has_voltages |= command->kind == Command::with_voltages;
    }
    for (const Command& command : format.commands) {
        if ((command.kind == Command::required ||
             (command.kind == Command::with_voltages && has_voltages)) &&
            !record.registers.contains(command.code))
            throw Refused(fmt::format("register {:02X} is missing", command.code));
    }
}

void check_duration(const Format& format, const Record& record) {
    const Duration longest = duration_of(format, record, info(format.controller).gates);
    if (longest.frames == 0)
        throw Refused("the LUT lasts 0 frames");
    if (record.duration_ms < 0 || record.duration_ms > max_duration_ms)
        throw Refused("it states a duration of more than a minute");
    if (format.max_frames != 0) {
        if (longest.frames > format.max_frames) {
            throw Refused(fmt::format("the LUT lasts {} frames, and the limit is {}",
                                      longest.frames, format.max_frames));
        }
        return;
    }

    // Here the driver has only the stated time, for its limit and for its deadline.
    if (longest.ms() > max_duration_ms)
        throw Refused(
            fmt::format("the LUT lasts {:.1f} s, more than a minute", longest.ms() / 1e3));
    const double shortest_ms = duration_of(format, record, 1).ms();
    if (record.duration_ms != 0 &&
        (record.duration_ms < shortest_ms / 2 || record.duration_ms > 2 * longest.ms() + 1)) {
        throw Refused(fmt::format("it states {} ms, which does not fit its {} frames",
                                  record.duration_ms, longest.frames));
    }
}

void check_record(Controller controller, const Record& record) {
    const auto& format = format_of(controller);
    check_grey_map(record);
    check_display_mode(format, record);
    check_commands(format, record);
    const Voltages voltages = decode_voltages(controller, record.registers);

    const auto& layout = format.layout_of(record);
    if (std::ranges::any_of(std::span(record.lut).subspan(layout.unused_at, layout.unused_size),
                            std::identity{})) {
        throw Refused(fmt::format("bytes {} to {} must be zero{}", layout.unused_at,
                                  layout.unused_at + layout.unused_size - 1,
                                  format.layout_follows_mode() ? " in display mode 2" : ""));
    }
    check_duration(format, record);
    const auto tracks = tracks_of(format, record);
    for (const auto& track : tracks)
        check_track(format, layout, record.lut, track);

    const auto uses_second_high = [](const Track& track) {
        return track.drives_pixels() && track.frames_at(Level::second_high) > 0;
    };
    if (voltages.second_high == 0 && std::ranges::any_of(tracks, uses_second_high))
        throw Refused("the LUT uses VSH2, but its code 00 stands for no voltage");
}

}  // namespace

void check(const File& waveform) {
    if (std::ranges::none_of(waveform.records, &Record::is_used))
        throw Refused("no mode has a waveform");
    for (const auto& record : waveform.records) {
        const auto mode = to_string(record.mode);
        const auto is_rival = [&](const Record& other) {
            return other.mode == record.mode && other.is_used();
        };
        if (std::ranges::count_if(waveform.records, is_rival) > 1)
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
    const unsigned colour_modes = format_of(controller).colour_modes;
    if (colour_modes == 0) {
        throw Refused(
            fmt::format("{} waveforms are for black/white glass only", to_string(controller)));
    }
    for (const auto& record : waveform.records) {
        if ((colour_modes & modes_of(record.mode)) == 0)
            throw Refused(
                fmt::format("three-colour glass takes no {} waveform", to_string(record.mode)));
        if (record.display_mode_2)
            throw Refused("display mode 2 is for black/white glass only");
    }
}

void check_panel(const File& waveform, const Panel& panel) {
    check_panel(waveform, panel.controller, panel.coloured());
    if (follows_list(panel))
        throw Refused(fmt::format("the driver takes no waveform file for {}", panel.name));
    if (!panel.full.from_file)
        return;
    const auto is_full = [](const Record& r) { return r.mode == Mode::full && r.is_used(); };
    if (std::ranges::none_of(waveform.records, is_full))
        throw Refused(fmt::format("{} cannot draw without a table for full refresh", panel.name));
    for (const Command& command : format_of(panel.controller).commands) {
        const auto lacks = [&](const Record& r) { return !r.registers.contains(command.code); };
        if (command.kind == Command::with_voltages &&
            std::ranges::any_of(waveform.records, lacks)) {
            throw Refused(
                fmt::format("{} has no built-in voltages, so each table needs register {:02X}",
                            panel.name, command.code));
        }
    }
}

}  // namespace epaper::waveform
