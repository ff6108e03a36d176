// SPDX-License-Identifier: LGPL-2.1-or-later
// The IT8951: a timing controller that takes 16-bit words in frames, and has its own waveforms.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "model/chip.h"
#include "model/it8951/memory.h"

namespace epaper::sim {

class It8951 final : public Chip {
public:
    explicit It8951(const Spec& spec);

    /// A frame is one period of chip select.
    void begin_frame();
    void write(Bytes bytes);
    void read(std::span<std::uint8_t> bytes);
    void end_frame();
    /// Whether HRDY is high.
    bool ready() const { return busy_level(); }

    void lose_ram() override { memory_.lose(); }

private:
    using Words = std::vector<std::uint16_t>;
    enum class Frame : std::uint8_t { ignored, preamble, command, data, read };
    struct Command;

    void reset_asserted() override { in_reset_ = true; }
    void reset_released() override;
    void reset_state() override;
    std::optional<Transcript> take_transcript() override;

    void take(std::uint16_t word);
    void take_preamble(std::uint16_t word);
    void take_command(std::uint16_t code);
    void execute_if_complete();
    void bad_frame(std::string detail);
    std::uint32_t load_address() const;

    void run();
    void stand_by();
    void fall_asleep();
    void read_register();
    void write_register();
    void load_whole();
    void load_area();
    void end_load();
    void display();
    void access_vcom();
    void access_temperature();
    void tell_device();

    PictureMemory memory_;
    Frame frame_ = Frame::ignored;
    std::size_t position_ = 0;  ///< bytes of this frame so far
    std::uint8_t high_byte_ = 0;
    const Command* command_ = nullptr;  ///< the one whose arguments are due
    Words arguments_;
    std::deque<std::uint16_t> answer_;
    std::map<std::uint16_t, std::uint16_t> registers_;
    std::optional<int> vcom_mv_;  ///< unset while it is the firmware's
    bool in_reset_ = false;
    Transcript transcript_;
};

}  // namespace epaper::sim
