// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/duration.h"

#include <algorithm>
#include <cmath>

#include "waveform/lut.h"
#include "waveform/voltages.h"

namespace epaper::waveform {

Duration duration_of(const Format& format, const Record& record, int gates) {
    constexpr int assumed_rate = 50'000;
    const auto tracks = tracks_of(format, record);
    Duration duration{.frames = total_frames(tracks)};

    if (format.millihertz != nullptr)
        duration.millihertz = format.millihertz(record, gates);
    for (const Setting& setting : format.settings) {
        const auto code = code_of(setting, record.registers);
        if (setting.value == &Voltages::frame_rate && code)
            duration.millihertz = value_of(setting.scale, *code).value_or(0);
    }

    const Layout& layout = format.layout_of(record);
    if (layout.rate_code != nullptr && record.lut.size() == format.lut_size()) {
        // The documented rates never differ between groups.
        for (const auto& step : std::ranges::max_element(tracks, {}, &Track::frames)->timing) {
            const int code = layout.rate_code(record.lut, step.group);
            duration.millihertz = value_of(format.rates, code).value_or(0);
            if (duration.millihertz == 0) {
                duration.undocumented_code = code;
                break;
            }
        }
    }
    if (duration.millihertz == 0)
        duration.millihertz = assumed_rate;
    return duration;
}

void state_durations(File& waveform, int gates) {
    for (Record& record : waveform.records) {
        if (record.duration_ms != 0)
            continue;
        const double ms = duration_of(format_of(waveform.controller), record, gates).ms();
        record.duration_ms =
            static_cast<int>(std::lround(std::clamp<double>(ms, 1, max_duration_ms)));
    }
}

}  // namespace epaper::waveform
