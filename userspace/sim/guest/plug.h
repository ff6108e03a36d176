// SPDX-License-Identifier: LGPL-2.1-or-later
// The SPI devices. Clients create them, since probe and removal need the server to be listening.
#pragma once

#include <string>

#include "simbus_uapi.h"
#include "spec/setup.h"

namespace epaper::sim {

/// Does nothing where a device tree describes the devices.
void plug(int slot, const Setup& setup);
void unplug(int slot);
std::string device_name(int slot);

}  // namespace epaper::sim
