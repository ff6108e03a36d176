// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "model/chip.h"
#include "recording/recording.h"

namespace epaper::sim {

struct Expectation {
    std::string picture;
    int line = 0;
    std::string difference;  ///< empty if the glass showed the picture
    std::string cause{};     ///< of the difference, where it shows
};

struct Replay {
    std::unique_ptr<Chip> chip;  ///< as the last event left it
    std::vector<Expectation> expectations;
    bool from_wire = false;  ///< see Recording
    std::string subject{};   ///< likewise

    bool matched() const;
    /// Why the replay fails; empty if it passes. On a known panel, a wrong scan or a missing
    /// waveform fails it too, even if these pictures happen to survive.
    std::string failure() const;
    /// The same, or unproven voltages, a violation, or that there was no picture to judge.
    std::string strict_failure() const;
};

using PictureLoader = std::function<Picture(const std::string& name)>;

/// Plays events into a chip in simulated time.
std::vector<Expectation> play(Chip& chip, const std::vector<Event>& events,
                              const PictureLoader& load);
Replay replay(const Recording& recording, const PictureLoader& load);
/// `path` is a folder with wire.txt and its pictures, or such a text file itself. `panel` is as
/// for `attach`; if it is empty, the header describes the glass.
Replay replay_path(const std::string& path, std::string_view panel = {});

}  // namespace epaper::sim
