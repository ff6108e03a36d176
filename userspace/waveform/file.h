// SPDX-License-Identifier: LGPL-2.1-or-later
// The binary file that the driver loads.
#pragma once

#include "waveform/format.h"

#include <span>

namespace epaper::waveform {

/// Throws Refused if check() refuses the waveform.
Bytes encode(const File& waveform);

/// Writes the waveform as it is, so that tests can make files that the driver must refuse.
Bytes encode_unchecked(const File& waveform);

/// Rewrites the checksum in the last four bytes, after a test has changed the others.
void seal(Bytes& file);

/// Throws Refused if the file is damaged or check() refuses its content.
File decode(std::span<const std::uint8_t> file);

}  // namespace epaper::waveform
