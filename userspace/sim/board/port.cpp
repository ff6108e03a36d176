// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/port.h"

#include "board/dc_port.h"
#include "board/frame_port.h"

namespace epaper::sim {

std::unique_ptr<Port> Port::create(Chip& chip, const Setup& setup, Recorder& recorder) {
    if (auto* framed = dynamic_cast<It8951*>(&chip))
        return std::make_unique<FramePort>(*framed, recorder);
    return std::make_unique<DcPort>(dynamic_cast<CommandChip&>(chip), setup, recorder);
}

}  // namespace epaper::sim
