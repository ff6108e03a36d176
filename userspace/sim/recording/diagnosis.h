// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "base/picture.h"

namespace epaper::sim {

/// Names the setting to blame if `shown` is `expected` mirrored or shifted. Otherwise empty.
std::string misplacement(const Picture& shown, const Picture& expected);

}  // namespace epaper::sim
