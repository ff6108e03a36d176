// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/lut.h"

#include <algorithm>

namespace epaper::waveform {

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

std::vector<Track> unpack(const Layout& layout, const Bytes& lut) {
    constexpr std::size_t phases = 4;
    std::vector<Track> tracks;
    for (std::size_t output = 0; output < layout.outputs.size(); ++output) {
        auto& track = tracks.emplace_back(Track{layout.outputs[output]});
        for (std::size_t group = 0; group < layout.groups; ++group) {
            for (std::size_t i = 0; i < phases; ++i) {
                const auto [level, frames, runs] = layout.phase(layout, lut, output, group, i);
                if (frames == 0 || runs == 0)
                    continue;
                track.timing.push_back({group, static_cast<char>('A' + i), frames, runs});
                track.levels.push_back(level);
            }
        }
    }
    return tracks;
}

std::vector<Track> tracks_of(const Format& format, const Record& record) {
    auto lut = record.lut;
    lut.resize(format.lut_size());
    return unpack(format.layout_of(record), lut);
}

int total_frames(const std::vector<Track>& tracks) {
    int longest = 0;
    for (const auto& track : tracks)
        longest = std::max(longest, track.frames());
    return longest;
}

}  // namespace epaper::waveform
