// SPDX-License-Identifier: LGPL-2.1-or-later
// The port that tells commands from data by a D/C line, or by a ninth bit in its place.
#pragma once

#include <cstdint>

#include "board/port.h"
#include "model/command_chip.h"

namespace epaper::sim {

class DcPort final : public Port {
public:
    DcPort(CommandChip& chip, const Setup& setup, Recorder& recorder)
        : chip_(chip), setup_(setup), recorder_(recorder) {}

    void write(const Transfer& transfer, Bytes sent, bool connected) override;
    bool read(const Transfer& transfer, bool connected) override;
    void end_transfer(bool selected) override;

private:
    bool check_selects(const Transfer& transfer);
    void deliver_command(std::uint8_t code, bool connected);
    void deliver_data(Bytes bytes, bool connected);

    CommandChip& chip_;
    const Setup& setup_;
    Recorder& recorder_;
    std::uint32_t shift_ = 0;
    int shift_bits_ = 0;
    bool selected_since_command_ = false;
    bool selected_ = false;  ///< the host's chip select is still low from the last transfer
    Chips addressed_ = kFirstChip;
};

}  // namespace epaper::sim
