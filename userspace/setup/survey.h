// SPDX-License-Identifier: LGPL-2.1-or-later
// What a bug report tells of a running system. None of it names the user or the machine.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "setup/system.h"

namespace epaper::setup {

using Facts = std::vector<std::pair<std::string, std::string>>;

/// The distribution, the kernel, the driver and the board.
Facts versions(const System& system);

/// Each SPI device with its driver, and for a panel the properties that the kernel was given.
Facts spi_devices(const System& system);

/// The kernel's last messages about the driver, SPI and contested pins. Throws Error.
std::vector<std::string> driver_log(const System& system);

}  // namespace epaper::setup
