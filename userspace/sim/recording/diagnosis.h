// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "model/picture.h"

namespace epaper::sim {

/// Names the setting to blame if `shown` is `expected` mirrored or shifted. Otherwise empty.
std::string misplacement(const Picture& shown, const Picture& expected);

}  // namespace epaper::sim
