// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "device/device.h"

namespace epaper {

/// Keys and values, in the driver's order.
using Diagnosis = std::vector<std::pair<std::string, std::string>>;

/// Has the driver run its checks, through debugfs.
Diagnosis diagnose(const Device& device);

/// For each failed check, a newline and what to look at. Empty if all passed.
std::string advice_on(const Diagnosis& diagnosis);

}  // namespace epaper
