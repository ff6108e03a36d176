// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "base/picture.h"

namespace epaper::sim {

/// The inks' nominal colours are kept. Any other becomes red or the nearest grey. Throws Error.
Picture read_png(const std::string& path);
void write_png(const std::string& path, const Picture& picture);

}  // namespace epaper::sim
