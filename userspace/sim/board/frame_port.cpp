// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/frame_port.h"

#include <algorithm>
#include <utility>

namespace epaper::sim {

void FramePort::write(const Transfer& transfer, Bytes sent, bool connected) {
    constexpr std::size_t kPreamble = 2;
    if (transfer.bits_per_word != 8)
        chip_.violation(Offence::spi_mode, "words of other than 8 bits");
    if (!std::exchange(selected_, true)) {
        written_ = 0;
        recorder_.frame(transfer.hz, chip_.ready(), chip_.now());
        if (connected)
            chip_.begin_frame();
    }
    // In a transfer that goes both ways, only the preamble is sent in earnest.
    if (!transfer.in.empty())
        sent = sent.first(std::min(sent.size(), kPreamble - std::min(written_, kPreamble)));
    written_ += skipped_ = sent.size();
    recorder_.frame_bytes(sent, false);
    if (connected)
        chip_.write(sent);
}

bool FramePort::read(const Transfer& transfer, bool connected) {
    const std::span<std::uint8_t> answer = transfer.in.subspan(skipped_);
    if (connected)
        chip_.read(answer);
    recorder_.frame_bytes(answer, true);
    return connected;
}

void FramePort::end_transfer(bool selected) {
    selected_ = selected;
    if (!selected)
        chip_.end_frame();
}

}  // namespace epaper::sim
