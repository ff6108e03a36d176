// SPDX-License-Identifier: GPL-2.0-only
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
};

struct Replay {
    std::unique_ptr<Chip> chip;  ///< as the last event left it
    std::vector<Expectation> expectations;

    bool matched() const;
};

using PictureLoader = std::function<Picture(const std::string& name)>;

/// Plays events into a chip in simulated time.
std::vector<Expectation> play(Chip& chip, const std::vector<Event>& events,
                              const PictureLoader& load);
Replay replay(const Recording& recording, const PictureLoader& load);
/// `path` is a folder with wire.txt and its pictures, or such a text file itself.
Replay replay_path(const std::string& path);

}  // namespace epaper::sim
