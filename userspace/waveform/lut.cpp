// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/waveform/lut.h"

#include <algorithm>
#include <span>

namespace epaper::waveform {
namespace {

constexpr std::size_t phases = 4;
constexpr std::size_t solomon_tracks = 5;

/// A byte of levels for each track and group, then each group's timing, then its frame rate.
struct SolomonLayout {
    std::size_t groups;
    std::size_t timing_size;

    [[nodiscard]] std::size_t timing(std::size_t group) const {
        return solomon_tracks * groups + group * timing_size;
    }
};

SolomonLayout layout(Controller controller) {
    return controller == Controller::ssd1677 ? SolomonLayout{10, 5} : SolomonLayout{12, 7};
}

void add_phase(Track& track, std::size_t group, std::size_t phase, unsigned levels, int frames,
               int runs) {
    if (frames == 0 || runs == 0)
        return;
    track.timing.push_back({static_cast<int>(group), static_cast<char>('A' + phase), frames, runs});
    track.levels.push_back(static_cast<Level>((levels >> (6 - 2 * phase)) & 3));
}

std::vector<Track> unpack_solomon(Controller controller, std::span<const std::uint8_t> lut) {
    const auto shape = layout(controller);
    std::vector<Track> tracks(solomon_tracks);
    tracks.back().drives = Track::Drives::vcom;

    for (std::size_t group = 0; group < shape.groups; ++group) {
        const auto timing = lut.subspan(shape.timing(group), shape.timing_size);
        for (std::size_t phase = 0; phase < phases; ++phase) {
            int frames = timing[phase];
            int runs = timing.back() + 1;
            if (controller != Controller::ssd1677) {
                // A, B, repeat of the two; C, D, repeat of the two.
                const auto pair = timing.subspan(phase / 2 * 3, 3);
                frames = pair[phase % 2];
                runs *= pair[2] + 1;
            }
            for (std::size_t i = 0; i < tracks.size(); ++i)
                add_phase(tracks[i], group, phase, lut[i * shape.groups + group], frames, runs);
        }
    }
    return tracks;
}

std::vector<Track> unpack_uc8179(std::span<const std::uint8_t> lut) {
    std::vector<Track> tracks(uc8179_tables);
    tracks.front().drives = Track::Drives::vcom;
    tracks.back().drives = Track::Drives::border;

    for (auto& track : tracks) {
        for (std::size_t group = 0; group < uc8179_groups; ++group) {
            const auto row = lut.first(uc8179_group_size);
            // Unlike on Solomon controllers, a repeat count of 0 skips the group.
            for (std::size_t phase = 0; phase < phases; ++phase)
                add_phase(track, group, phase, row[0], row[1 + phase], row.back());
            lut = lut.subspan(uc8179_group_size);
        }
    }
    return tracks;
}

}  // namespace

int Track::frames() const {
    int sum = 0;
    for (const auto& step : timing)
        sum += step.frames * step.runs;
    return sum;
}

int Track::frames_at(Level level) const {
    int sum = 0;
    for (std::size_t i = 0; i < timing.size(); ++i) {
        if (levels[i] == level)
            sum += timing[i].frames * timing[i].runs;
    }
    return sum;
}

std::vector<Track> unpack(Controller controller, const Bytes& lut) {
    if (controller == Controller::ssd1683)
        return {};
    return controller == Controller::uc8179 ? unpack_uc8179(lut) : unpack_solomon(controller, lut);
}

int total_frames(const std::vector<Track>& tracks) {
    int longest = 0;
    for (const auto& track : tracks)
        longest = std::max(longest, track.frames());
    return longest;
}

int solomon_rate_code(Controller controller, const Bytes& lut, int group) {
    const auto shape = layout(controller);
    const int pair = lut.at(shape.timing(shape.groups) + static_cast<std::size_t>(group / 2));
    return group % 2 == 0 ? pair >> 4 : pair & 0xf;
}

}  // namespace epaper::waveform
