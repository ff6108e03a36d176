// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "device/device.h"

namespace epaper {

/// Puts the kernel's text console on the panel, with a steady cursor.
void attach_console(const Device& device);

/// Takes the console off the panel, keeping the picture, and gives it to a monitor if there is one.
void detach_console(const Device& device);

}  // namespace epaper
