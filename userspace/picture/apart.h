// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <functional>

#include "frame/frame.h"

namespace epaper {

/// Has a forked copy of this process make a frame of `size`, for code that aborts when memory runs
/// out. Its Error is thrown here, and its death is taken for a lack of memory.
Frame made_apart(Size size, const std::function<Frame()>& make);

}  // namespace epaper
