// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper::helper {

/// A decoder that runs as `program`, so that its aborts, threads and crashes stay there.
std::unique_ptr<Decoder> open_with(const std::string& program, const Input& input, bool salvage);

}  // namespace epaper::helper
