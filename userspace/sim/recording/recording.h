// SPDX-License-Identifier: GPL-2.0-only
// The text format of recorded traffic: a header of comments, then one event a line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/spec.h"
#include "model/transcript.h"

namespace epaper::sim {

struct Event {
    enum class Type : std::uint8_t { reset, delay, wait, wait_low, chip, command, expect };

    Type type = Type::wait;
    int line = 0;
    bool level = false;
    Time delay{};
    std::vector<std::uint8_t> bytes;  ///< the command, then its data
    Chips chips = kFirstChip;
    std::string picture;
    std::optional<Mode> mode;  ///< that the header says the picture is drawn in
};

struct Recording {
    Spec spec;
    std::vector<std::string> liberties;  ///< the header's own list of departures from the datasheet
    std::vector<Event> events;
};

/// `glass` takes the place of the header's description. Throws Error, naming `name` and the line.
Recording parse_recording(std::string_view text, const std::string& name,
                          const std::optional<Spec>& glass = {});

}  // namespace epaper::sim
