// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/solomon/lut.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace epaper::sim::solomon {
namespace {

using namespace std::chrono_literals;

/// 5 x 12 level bytes, then 12 x (A, B, repeat AB, C, D, repeat CD, repeat).
PlayedTable twelve_group_table(Bytes lut, std::size_t code, const Levels& levels) {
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

/// 5 x `kGroups` level bytes, then for each group A, B, C, D and a repeat.
template <std::size_t kGroups>
PlayedTable four_phase_table(Bytes lut, std::size_t code, const Levels& levels) {
    PlayedTable played;
    for (std::size_t group = 0; group < kGroups; ++group) {
        const Bytes timing = lut.subspan(5 * kGroups + 5 * group, 5);
        played.play_group(lut[kGroups * code + group], timing, timing[4] + 1, levels);
    }
    return played;
}

/// Groups of a count, four phases of 2 level bits and 6 length bits, count AB and count CD.
PlayedTable self_timed_table(Bytes table, const Levels& levels) {
    PlayedTable played;
    for (; !table.empty(); table = table.subspan(7)) {
        Drive drive;
        for (int half = 0; half < 2; ++half) {
            const int a = table[1 + 2 * half];
            const int b = table[2 + 2 * half];
            const Drive pair = levels.pulse(a >> 6, a & 63).then(levels.pulse(b >> 6, b & 63));
            drive = drive.then(pair.times(table[5 + half]));
            played.frames += ((a & 63) + (b & 63)) * table[5 + half] * table[0];
        }
        played.drive = played.drive.then(drive.times(table[0]));
    }
    return played;
}

/// Four tables of levels and one for VCOM, which share their timing.
PlayedLut shared_timing(Bytes lut, std::size_t groups, const Levels& levels,
                        PlayedTable (*play)(Bytes, std::size_t, const Levels&)) {
    PlayedLut result;
    for (std::size_t code = 0; code < result.drives.size(); ++code) {
        const PlayedTable played = play(lut, code, levels);
        result.drives[code] = played.drive;
        result.frames = played.frames;
    }
    for (const std::uint8_t choice : lut.subspan(4 * groups, groups)) {
        if (choice & choice >> 1 & 0x55)
            result.flaw = "level 3 in the VCOM table";
    }
    return result;
}

/// Adds two phases, `count` times over. A byte of `choices` holds one phase's level for each
/// change of a pixel, from old 0 and new 0 at the bottom.
void play_pair(PlayedLut& result, Bytes choices, std::array<int, 2> lengths, int count,
               const Levels& levels) {
    for (std::size_t code = 0; code < result.drives.size(); ++code) {
        Drive pair;
        for (std::size_t phase = 0; phase < lengths.size(); ++phase) {
            const int level = choices[phase] >> (2 * code) & 3;
            if (level == 3)
                result.flaw = "level 3, which this chip lacks";
            pair = pair.then(levels.pulse(level, lengths[phase]));
        }
        result.drives[code] = result.drives[code].then(pair.times(count));
    }
    result.frames += (lengths[0] + lengths[1]) * count;
}

}  // namespace

PlayedLut twelve_groups(Bytes lut, bool /*mode2*/, const Levels& levels) {
    PlayedLut result = shared_timing(lut, 12, levels, twelve_group_table);
    for (const std::uint8_t rates : lut.subspan(144, 6)) {
        if (rates & 0x88)
            result.flaw = fmt::format("frame rate codes {:02x}", rates);
    }
    return result;
}

PlayedLut ten_groups(Bytes lut, bool /*mode2*/, const Levels& levels) {
    return shared_timing(lut, 10, levels, four_phase_table<10>);
}

PlayedLut seven_groups(Bytes lut, bool /*mode2*/, const Levels& levels) {
    PlayedLut result = shared_timing(lut, 7, levels, four_phase_table<7>);
    // Pimoroni's table for yellow glass gives VCOM all four levels.
    result.flaw.clear();
    return result;
}

/// 20 level bytes, then their lengths in nibbles, the low one first.
PlayedLut twenty_phases(Bytes lut, bool /*mode2*/, const Levels& levels) {
    PlayedLut result;
    for (std::size_t pair = 0; pair < 10; ++pair) {
        const int lengths = lut[20 + pair];
        play_pair(result, lut.subspan(2 * pair), {lengths & 15, lengths >> 4}, 1, levels);
    }
    return result;
}

/// 10 level bytes, and from byte 16 their lengths, with half of the pair's repeat above each.
PlayedLut five_pairs(Bytes lut, bool /*mode2*/, const Levels& levels) {
    PlayedLut result;
    for (std::size_t pair = 0; pair < 5; ++pair) {
        const int a = lut[16 + 2 * pair];
        const int b = lut[17 + 2 * pair];
        play_pair(result, lut.subspan(2 * pair), {a & 31, b & 31}, (a >> 5) + 8 * (b >> 5) + 1,
                  levels);
    }
    for (const Bytes unused : {lut.subspan(10, 6), lut.subspan(26, 3)}) {
        if (std::ranges::any_of(unused, std::identity()))
            result.flaw = "a byte that must be zero is set";
    }
    return result;
}

PlayedLut tables_by_display_mode(Bytes lut, bool mode2, const Levels& levels) {
    // Table 0 is VCOM's. Mode 1 goes on with colour, white and black, and mode 2 with codes 3 to 0.
    const std::size_t size = mode2 ? 42 : 56;
    const auto tables = mode2 ? std::array{4, 3, 2, 1} : std::array{3, 2, 1, 1};
    PlayedLut result;
    result.frames = self_timed_table(lut.first(size), levels).frames;
    for (std::size_t code = 0; code < tables.size(); ++code) {
        const PlayedTable played = self_timed_table(lut.subspan(size * tables[code], size), levels);
        result.drives[code] = played.drive;
        result.frames = std::max(result.frames, played.frames);
    }
    constexpr std::array<int, 16> half_hertz{0, 50, 100, 150, 200, 250, 0, 0, 0, 75, 125, 175, 225};
    const int rate = half_hertz.at(lut[224] & 15);
    if (rate == 0)
        result.flaw = fmt::format("frame rate code {:x}", lut[224] & 15);
    else
        result.frame = Time(2s) / rate;
    return result;
}

int VoltageLimits::source_high_mv(int code, bool fine) const {
    if ((code >= lowest_coarse && code <= 0x4b) || (vsh1_07 && code == 0x07))
        return 9000 + (code - 0x23) * 200;
    return fine && code >= 0x8e && code <= highest_fine ? 2400 + (code - 0x8e) * 100 : 0;
}

Levels VoltageLimits::levels(const Registers& r, const PanelModel& panel) const {
    const auto [vsh1, vsh2, vsl] = r.source_voltage;
    return {source_high_mv(vsh1, fine_vsh1), -2500 - 250 * vsl, source_high_mv(vsh2, true),
            third_ink(panel)};
}

bool VoltageLimits::allow(const Registers& r) const {
    const auto [vsh1, vsh2, vsl] = r.source_voltage;
    const int high = source_high_mv(vsh1, fine_vsh1);
    const int second = source_high_mv(vsh2, true);
    const int vgh = r.gate_voltage;
    // Tables that never use VSH2 leave it at 0, and 0 is the value of VGH and VCOM at reset.
    return high != 0 && (second != 0 || vsh2 == 0) &&
           (vsh1 == 0x07 || (equal_vsh ? high >= second : high > second)) && vsl >= lowest_vsl &&
           vsl <= 0x3a && (vgh == 0 || vgh >= lowest_vgh) && vgh <= 0x17 && r.vcom <= highest_vcom;
}

bool VoltageLimits::allow_end_option(std::uint8_t option) const {
    return option == 0x22 || option == 0x07 || (option == 0x02 && end_option_02);
}

}  // namespace epaper::sim::solomon
