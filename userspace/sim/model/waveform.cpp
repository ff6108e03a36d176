// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/waveform.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

/// No glass has an ordinary waveform this hot; makers keep the range for their special ones.
constexpr int kFirstSlotCelsius = 80;
constexpr Time kLongestFast = 2s;
constexpr std::array kSpecialModes{Mode::grey, Mode::fast, Mode::partial};

int degrees(Temperature temperature) {
    return static_cast<int>(std::floor(temperature.celsius));
}

bool has(const PanelModel& panel, Mode mode) {
    return panel.waveform(mode).support != Support::none && !panel.waveform(mode).from_file;
}

}  // namespace

std::optional<Color> third_ink(const PanelModel& panel) {
    if (panel.inks.size() != 3)
        return std::nullopt;
    return static_cast<Color>(panel.inks.list().back());
}

Drive Levels::pulse(int level, int frames) const {
    if (level == 3 && second_ink && second_mv > 0 && frames > 0)
        return Drive::to(*second_ink);
    return Drive::pulse(std::array{0, high_mv, low_mv, second_mv}.at(level), frames);
}

std::optional<Mode> otp_mode(const Spec& spec, Temperature temperature, bool differential) {
    const PanelModel& panel = spec.panel;
    // Nothing promises a waveform above the rated range. The driver answers only for what it
    // forces.
    const bool forced = temperature.source == Temperature::Source::forced && !spec.recorded;
    const bool ordinary =
        degrees(temperature) <= (forced ? panel.max_celsius : kFirstSlotCelsius - 1);
    if (differential) {
        const bool in_slot = degrees(temperature) == panel.slot(Mode::partial);
        if (has(panel, Mode::partial) && (ordinary || in_slot || spec.recorded))
            return Mode::partial;
        return std::nullopt;
    }
    if (ordinary)
        return has(panel, Mode::full) ? std::optional(Mode::full) : std::nullopt;
    for (const Mode mode : kSpecialModes) {
        if (has(panel, mode) && panel.slot(mode) == degrees(temperature))
            return mode;
    }
    return spec.recorded ? std::optional(Mode::fast) : std::nullopt;
}

Mode enclosing_mode(const PanelModel& panel, Temperature temperature) {
    const auto slot = [&](Mode mode) { return panel.slot(mode); };
    Mode hottest = Mode::full;
    std::optional<Mode> above;
    for (const Mode mode : kSpecialModes) {
        if (!has(panel, mode))
            continue;
        if (slot(mode) > slot(hottest))
            hottest = mode;
        if (slot(mode) >= degrees(temperature) && (!above || slot(mode) < slot(*above)))
            above = mode;
    }
    return above.value_or(hottest);
}

std::string to_string(Temperature temperature) {
    if (temperature.source != Temperature::Source::forced)
        return fmt::format("a sensed temperature of {} C", degrees(temperature));
    return fmt::format("a forced temperature of {} C ({:02x})", degrees(temperature),
                       degrees(temperature) & 0xff);
}

Waveform stored_waveform(const PanelModel& panel, Mode kind, Temperature temperature) {
    const Drive black = Drive::to(Color::black);
    const Drive white = Drive::to(Color::white);
    Waveform waveform{
        kind, {}, std::chrono::milliseconds(panel.waveform(kind).typical_ms), false, temperature};
    if (kind == Mode::partial) {
        waveform.drives = {Drive(), white, black, Drive()};
    } else if (kind == Mode::grey) {
        for (std::size_t level = 0; level < panel.grey_codes.size(); ++level)
            waveform.drives.at(panel.grey_codes[level]) = Drive::to(static_cast<Color>(level));
    } else if (const std::optional<Color> third = third_ink(panel)) {
        waveform.drives = {black, white, Drive::to(*third), Drive::to(*third)};
    } else {
        waveform.drives = {black, white, black, white};
    }
    return waveform;
}

void PlayedTable::play_group(std::uint8_t choice, Bytes lengths, int count, const Levels& levels) {
    Drive group;
    for (int phase = 0; phase < 4; ++phase) {
        group = group.then(levels.pulse(phase_level(choice, phase), lengths[phase]));
        frames += lengths[phase] * count;
    }
    drive = drive.then(group.times(count));
}

Waveform register_waveform(const Drives& drives, Time duration) {
    const auto ends_grey = [](const Drive& drive) {
        const Color color = color_of(drive(0));
        return color == Color::dark || color == Color::light;
    };
    Mode kind = duration <= kLongestFast ? Mode::fast : Mode::full;
    // No partial waveform leaves white to black empty. Pimoroni's do, and never send that code.
    Drives used = drives;
    if (!used[2].moves())
        used[2] = used[3];
    if (!std::ranges::all_of(used, &Drive::absolute))
        kind = Mode::partial;
    else if (std::ranges::any_of(drives, ends_grey))
        kind = Mode::grey;
    return {kind, drives, duration, true, std::nullopt};
}

}  // namespace epaper::sim
