// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "model/chip.h"

namespace epaper::sim {

/// Writes traffic down in the format that parse_recording() reads.
class Recorder {
public:
    /// Past this many characters it stops, and says so in the header.
    static constexpr std::size_t kLimit = std::size_t{16} << 20;

    void reset(bool level, Time time);
    /// Only for glass with two chips.
    void select(Chips chips);
    void command(std::uint8_t code, Time time);
    void data(Bytes bytes);
    /// An IT8951's. Its bytes follow.
    void frame(std::uint32_t hz, bool ready, Time time);
    void frame_bytes(Bytes bytes, bool read);
    void wait();
    std::string text(const Chip& chip) const;

private:
    bool begin_line();
    void close_delay(Time time);

    std::string events_;
    Chips selected_ = 0;
    std::uint32_t hz_ = 0;
    std::size_t frame_size_ = 0;
    bool in_command_ = false;
    bool has_data_ = false;
    bool truncated_ = false;
    std::optional<bool> reset_level_;
    std::optional<Time> last_reset_edge_;
};

}  // namespace epaper::sim
