// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "device/device.h"

namespace epaper {

struct ConsoleWish {
    bool on = false;
    bool typing = false;  ///< dark text on white, and no flash while keys come
    bool save = false;    ///< the same at each boot
};

/// Puts the kernel's text console on the panel, with a steady cursor. Or takes it off, keeping the
/// picture, and gives it to a monitor if there is one.
void set_console(const Device& device, const ConsoleWish& wish);

}  // namespace epaper
