// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/log.h"

#include <algorithm>
#include <array>

namespace epaper::sim {

std::string_view to_string(Offence offence) {
    constexpr auto names = std::to_array<std::string_view>({"command-while-busy",
                                                            "command-while-asleep",
                                                            "command-while-off",
                                                            "clock-too-fast",
                                                            "spi-mode",
                                                            "read-not-wired",
                                                            "short-reset",
                                                            "window-out-of-range",
                                                            "noise-on-glass",
                                                            "stale-old-plane",
                                                            "missing-waveform",
                                                            "missing-sensor",
                                                            "analogue-off",
                                                            "voltage-out-of-range",
                                                            "high-voltage-left-on",
                                                            "supply-cut",
                                                            "interrupted-refresh",
                                                            "otp-write",
                                                            "command-too-soon",
                                                            "wrong-scan",
                                                            "invalid-lut",
                                                            "read-framing",
                                                            "input-high-while-off",
                                                            "missing-reset",
                                                            "unused-pixel-code",
                                                            "bad-frame",
                                                            "uncovered-grey",
                                                            "chip-select"});
    static_assert(names.size() == static_cast<std::size_t>(Offence::chip_select) + 1);
    return names.at(static_cast<std::size_t>(offence));
}

void Log::refresh(const Refresh& entry) {
    ++refresh_count;
    append(refreshes, entry);
    if (refreshes.size() > kMaxTranscripts)
        refreshes[refreshes.size() - kMaxTranscripts - 1].transcript.reset();
}

void Log::violation(Offence kind, std::string detail, Time time) {
    ++violation_count;
    if (violations.size() < kMaxFindings)
        violations.push_back({kind, std::move(detail), time, fault});
}

void Log::note(std::string text) {
    if (notes.size() < kMaxFindings && std::ranges::find(notes, text) == notes.end())
        notes.push_back(std::move(text));
}

}  // namespace epaper::sim
