// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "waveform/record.h"

namespace epaper::waveform {

/// SHA-256, in lower-case hexadecimal.
std::string sha256(const Bytes& bytes);

}  // namespace epaper::waveform
