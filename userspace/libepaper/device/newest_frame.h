// SPDX-License-Identifier: LGPL-2.1-or-later
// The driver's attribute "frame". `size` is the panel's.
#pragma once

#include <optional>

#include "device/device.h"

namespace epaper {

/// Nothing if no frame has been drawn. Throws Error, with advice, if it cannot be read.
std::optional<Frame> newest_frame(const Device& device, Size size);

/// Whether it has `part` at `place`. It reads only those rows, and only up to a difference.
std::optional<bool> newest_frame_has(const Device& device, Size size, const Frame& part,
                                     Rect place);

}  // namespace epaper
