// SPDX-License-Identifier: LGPL-2.1-or-later
// The server's end of the simulated bus: a board for each chip select.
#pragma once

#include "common/fd.h"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "board/board.h"
#include "simbus_uapi.h"

namespace epaper::sim {

class Bus {
public:
    Bus();
    Bus(const Bus&) = delete;
    Bus& operator=(const Bus&) = delete;

    static Time now();
    int fd() const { return fd_.get(); }
    /// Takes the waiting events, then brings every board up to the present.
    void run();
    std::optional<Time> next_deadline() const;
    /// Carries out a client's request. Throws Error.
    std::string handle(std::string_view verb, std::string_view selector, std::string_view argument,
                       std::string_view body);

private:
    /// A board outlives its attachment, so that tests can ask how the driver left it.
    struct Slot {
        std::unique_ptr<Board> board;
        bool attached = false;
    };

    bool take_event();
    bool drive_busy(int slot, const BusyLine& line);
    void set_zone(const Surroundings& surroundings);
    void announce_pace(int slot) const;
    int attach(std::string_view description, std::string_view picture);
    int find(std::string_view selector) const;

    Fd fd_;
    std::array<Slot, SIMBUS_SLOTS> slots_;
    std::vector<std::uint8_t> in_;
    std::vector<std::uint8_t> out_;
};

}  // namespace epaper::sim
