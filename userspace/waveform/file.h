// SPDX-License-Identifier: LGPL-2.1-or-later
// The binary file that the driver loads.
#pragma once

#include "waveform/format.h"

#include <span>

namespace epaper::waveform {

/// Writes version 2. A record that states no duration is given that for the controller's largest
/// glass. Throws Refused if check() refuses the waveform.
Bytes encode(const File& waveform);

/// Writes the waveform as it is, so that tests can make files that the driver must refuse.
Bytes encode_unchecked(File waveform);

/// Rewrites the checksum in the last four bytes, after a test has changed the others.
void seal(Bytes& file);

/// Throws Refused if the file is damaged or check() refuses its content.
File decode(std::span<const std::uint8_t> file);

}  // namespace epaper::waveform
