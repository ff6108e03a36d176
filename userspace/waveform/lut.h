// SPDX-License-Identifier: LGPL-2.1-or-later
// Register LUTs, unpacked into what each output does and for how long.
#pragma once

#include "waveform/format.h"

namespace epaper::waveform {

struct Timing {
    std::size_t group;
    /// 'A' to 'D'.
    char phase;
    int frames;
    int runs;

    bool operator==(const Timing&) const = default;
};

/// One output's phases, without those that are skipped.
struct Track {
    Output output;
    std::vector<Timing> timing{};
    /// One for each entry of timing.
    std::vector<Level> levels{};

    [[nodiscard]] int frames() const;
    [[nodiscard]] int frames_at(Level level) const;
    [[nodiscard]] bool drives_vcom() const { return output.drives == Output::Drives::vcom; }
    [[nodiscard]] bool drives_pixels() const {
        return !drives_vcom() && output.drives != Output::Drives::border;
    }
};

/// In register order. The LUT must have the controller's size.
std::vector<Track> unpack(const Layout& layout, const Bytes& lut);

/// The same for a record, with an absent table as an empty one.
std::vector<Track> tracks_of(const Format& format, const Record& record);

/// The length of the longest track.
int total_frames(const std::vector<Track>& tracks);

}  // namespace epaper::waveform
