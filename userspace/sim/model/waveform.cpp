// SPDX-License-Identifier: GPL-2.0-only
#include "model/waveform.h"

#include <algorithm>
#include <cmath>

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

/// No glass has an ordinary waveform this hot; makers keep the range for their special ones.
constexpr int kFirstSlotCelsius = 80;
/// Only frame-rate code 2 is known, so every code counts as 50 Hz.
constexpr Time kSolomonFrame = 20ms;
constexpr Time kLongestFast = 2s;

int phase_level(std::uint8_t levels, int phase) {
    return levels >> (6 - 2 * phase) & 3;
}

Waveform stored(const Panel& panel, Mode kind, Temperature temperature) {
    const Drive black = Drive::to(Color::black);
    const Drive white = Drive::to(Color::white);
    const Drive red = Drive::to(Color::red);
    Waveform waveform{
        kind, {}, std::chrono::milliseconds(panel.waveform(kind).ms), false, temperature};
    if (kind == Mode::partial) {
        waveform.drives = {Drive(), white, black, Drive()};
    } else if (kind == Mode::grey) {
        for (std::size_t level = 0; level < panel.grey_codes.size(); ++level)
            waveform.drives.at(panel.grey_codes[level]) = Drive::to(static_cast<Color>(level));
    } else {
        waveform.drives =
            panel.coloured() ? Drives{black, white, red, red} : Drives{black, white, black, white};
    }
    return waveform;
}

/// 5 x 12 level bytes, then 12 x (A, B, repeat AB, C, D, repeat CD, repeat).
PlayedTable ssd1680_table(Bytes lut, std::size_t code, const Levels& levels) {
    PlayedTable played;
    for (std::size_t group = 0; group < 12; ++group) {
        const Bytes timing = lut.subspan(60 + 7 * group, 7);
        Drive drive;
        int frames = 0;
        for (int half = 0; half < 2; ++half) {
            const Bytes t = timing.subspan(half == 0 ? 0 : 3, 3);
            const std::uint8_t choice = lut[12 * code + group];
            const Drive pair = levels.pulse(phase_level(choice, 2 * half), t[0])
                                   .then(levels.pulse(phase_level(choice, 2 * half + 1), t[1]));
            drive = drive.then(pair.times(t[2] + 1));
            frames += (t[0] + t[1]) * (t[2] + 1);
        }
        played.drive = played.drive.then(drive.times(timing[6] + 1));
        played.frames += frames * (timing[6] + 1);
    }
    return played;
}

void play_group(PlayedTable& played, std::uint8_t choice, Bytes lengths, int count,
                const Levels& levels) {
    Drive drive;
    for (int phase = 0; phase < 4; ++phase) {
        drive = drive.then(levels.pulse(phase_level(choice, phase), lengths[phase]));
        played.frames += lengths[phase] * count;
    }
    played.drive = played.drive.then(drive.times(count));
}

/// 5 x 10 level bytes, then 10 x (A, B, C, D, repeat).
PlayedTable ssd1677_table(Bytes lut, std::size_t code, const Levels& levels) {
    PlayedTable played;
    for (std::size_t group = 0; group < 10; ++group) {
        const Bytes timing = lut.subspan(50 + 5 * group, 5);
        play_group(played, lut[10 * code + group], timing, timing[4] + 1, levels);
    }
    return played;
}

/// Inferred from a working grey table: VCOM, then codes 3 to 0, each of 6 x (count, four phases
/// of 2 level bits and 6 length bits, count AB, count CD).
PlayedTable ssd1683_table(Bytes lut, std::size_t code, const Levels& levels) {
    PlayedTable played;
    for (std::size_t group = 0; group < 6; ++group) {
        const Bytes row = lut.subspan(42 * (4 - code) + 7 * group, 7);
        Drive drive;
        for (int half = 0; half < 2; ++half) {
            const int a = row[1 + 2 * half];
            const int b = row[2 + 2 * half];
            const Drive pair = levels.pulse(a >> 6, a & 63).then(levels.pulse(b >> 6, b & 63));
            drive = drive.then(pair.times(row[5 + half]));
            played.frames += ((a & 63) + (b & 63)) * row[5 + half] * row[0];
        }
        played.drive = played.drive.then(drive.times(row[0]));
    }
    return played;
}

}  // namespace

Drive Levels::pulse(int level, int frames) const {
    if (level == 3 && second_is_red && second_mv > 0 && frames > 0)
        return Drive::to(Color::red);
    return Drive::pulse(std::array{0, high_mv, low_mv, second_mv}.at(level), frames);
}

std::optional<Waveform> otp_waveform(const Spec& spec, Temperature temperature, bool differential) {
    const Panel& panel = spec.panel;
    const int degrees = static_cast<int>(std::floor(temperature.celsius));
    const bool ordinary = degrees < kFirstSlotCelsius;
    if (differential) {
        if (panel.partial.support != Support::none && (ordinary || spec.lenient()))
            return stored(panel, Mode::partial, temperature);
        return std::nullopt;
    }
    if (ordinary)
        return stored(panel, Mode::full, temperature);
    for (const Mode mode : {Mode::grey, Mode::partial, Mode::fast}) {
        if (panel.waveform(mode).support != Support::none && panel.waveform(mode).slot == degrees)
            return stored(panel, mode, temperature);
    }
    if (spec.lenient())
        return stored(panel, Mode::fast, temperature);
    return std::nullopt;
}

Waveform solomon_waveform(Controller controller, Bytes lut, const Levels& levels) {
    const auto play = controller == Controller::ssd1677   ? ssd1677_table
                      : controller == Controller::ssd1683 ? ssd1683_table
                                                          : ssd1680_table;
    Drives drives;
    int frames = 0;
    for (std::size_t code = 0; code < drives.size(); ++code) {
        const PlayedTable played = play(lut, code, levels);
        drives[code] = played.drive;
        frames = std::max(frames, played.frames);
    }
    return register_waveform(drives, frames * kSolomonFrame);
}

PlayedTable uc8179_table(Bytes table, const Levels& levels) {
    PlayedTable played;
    for (; table.size() >= 6; table = table.subspan(6))
        play_group(played, table[0], table.subspan(1, 4), table[5], levels);
    return played;
}

Waveform register_waveform(const Drives& drives, Time duration) {
    const auto ends_grey = [](const Drive& drive) {
        const Color color = color_of(drive(0));
        return color == Color::dark || color == Color::light;
    };
    Mode kind = duration <= kLongestFast ? Mode::fast : Mode::full;
    if (!std::ranges::all_of(drives, &Drive::absolute))
        kind = Mode::partial;
    else if (std::ranges::any_of(drives, ends_grey))
        kind = Mode::grey;
    return {kind, drives, duration, true, std::nullopt};
}

}  // namespace epaper::sim
