// SPDX-License-Identifier: LGPL-2.1-or-later
// A chip's serial port, which finds the commands and data in what the wires carry.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "model/chip.h"
#include "recording/recorder.h"
#include "spec/setup.h"

namespace epaper::sim {

struct Transfer {
    Bytes out;                   ///< words above 8 bits take two bytes, in host order
    std::span<std::uint8_t> in;  ///< to be filled, if not empty
    int bits_per_word = 8;
    std::uint32_t hz = 1'000'000;
    bool mode_0 = true;  ///< and MSB first, with chip select active low
    bool select_each_word = false;
    bool dc = false;
    bool deselect = true;
    Chips selected = 0;  ///< of two chips, those whose own chip select is low
    Chips fell = 0;      ///< those for which it fell since the transfer before
};

/// Unless it is `connected`, the chip sees nothing of a transfer, but the recorder does.
class Port {
public:
    /// The port that this chip has. It keeps the references.
    static std::unique_ptr<Port> create(Chip& chip, const Setup& setup, Recorder& recorder);
    virtual ~Port() = default;

    /// Called for every transfer. `sent` is as much of `transfer.out` as went.
    virtual void write(const Transfer& transfer, Bytes sent, bool connected) = 0;
    /// Returns whether the chip answered into `transfer.in`.
    virtual bool read(const Transfer& transfer, bool connected) = 0;
    /// `selected`: the host's chip select stays low.
    virtual void end_transfer(bool selected) = 0;
};

}  // namespace epaper::sim
