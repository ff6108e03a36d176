// SPDX-License-Identifier: LGPL-2.1-or-later
// The IT8951's port, where each period of chip select is a frame and answers come over MISO.
#pragma once

#include <cstddef>

#include "board/port.h"
#include "model/it8951/it8951.h"

namespace epaper::sim {

class FramePort final : public Port {
public:
    FramePort(It8951& chip, Recorder& recorder) : chip_(chip), recorder_(recorder) {}

    void write(const Transfer& transfer, Bytes sent, bool connected) override;
    bool read(const Transfer& transfer, bool connected) override;
    void end_transfer(bool selected) override;

private:
    It8951& chip_;
    Recorder& recorder_;
    bool selected_ = false;
    std::size_t written_ = 0;  ///< bytes of this frame
    std::size_t skipped_ = 0;  ///< those of this transfer, which bring no answer
};

}  // namespace epaper::sim
