// SPDX-License-Identifier: LGPL-2.1-or-later
// A chip that takes commands of one byte, each followed by its parameters or pixels.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/chip.h"
#include "model/command.h"
#include "model/transcript.h"

namespace epaper::sim {

class CommandChip : public Chip {
public:
    void command(std::uint8_t code, Chips chips = kFirstChip);
    void data(Bytes bytes);
    void read(std::span<std::uint8_t> bytes);

protected:
    explicit CommandChip(const Spec& spec);

    virtual void reset_registers() = 0;
    /// Unset for a command that the chip does not have.
    virtual std::optional<int> parameter_count(std::uint8_t code) const = 0;
    virtual bool allowed_while_busy(std::uint8_t code) const = 0;
    virtual void begin_command(std::uint8_t code) = 0;
    /// Called after each byte, with all that have come so far.
    virtual void take_parameters(std::uint8_t code, Bytes so_far) = 0;
    virtual void take_pixels(std::uint8_t code, Bytes bytes) = 0;
    virtual std::uint8_t answer(std::uint8_t code, std::size_t index) = 0;

    /// Those that the current command goes to.
    Chips addressed() const { return addressed_; }

private:
    void reset_asserted() final;
    void reset_state() final;
    std::optional<Transcript> take_transcript() final { return transcriber_.take(); }
    void end_command();
    void apply_presets();

    Transcriber transcriber_;
    bool presetting_ = false;
    bool keeping_registers_ = false;  ///< through the reset that is under way
    std::optional<CommandSize> command_;
    Chips addressed_ = kFirstChip;
    bool transcribing_ = false;
    bool dropping_ = false;  ///< the data belongs to a command that was not accepted
    std::vector<std::uint8_t> parameters_;
    std::size_t data_count_ = 0;
    std::size_t read_count_ = 0;
};

}  // namespace epaper::sim
