// SPDX-License-Identifier: LGPL-2.1-or-later
// How long a waveform runs.
#pragma once

#include <optional>

#include "waveform/format.h"

namespace epaper::waveform {

/// It bounds the time under high voltage.
inline constexpr int max_duration_ms = 60'000;

struct Duration {
    int frames = 0;
    int millihertz = 0;
    /// A rate code that no datasheet explains, for which 50 Hz is assumed.
    std::optional<int> undocumented_code{};

    [[nodiscard]] double ms() const { return 1e6 * frames / millihertz; }
};

/// On some controllers the frame rate depends on the number of gates, the panel's height.
Duration duration_of(const Format& format, const Record& record, int gates);

/// Completes the records that state no duration.
void state_durations(File& waveform, int gates);

}  // namespace epaper::waveform
