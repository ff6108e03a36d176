// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/port.h"

#include "board/dc_port.h"

namespace epaper::sim {

std::unique_ptr<Port> Port::create(Chip& chip, const Setup& setup, Recorder& recorder) {
    return std::make_unique<DcPort>(dynamic_cast<CommandChip&>(chip), setup, recorder);
}

}  // namespace epaper::sim
