// SPDX-License-Identifier: GPL-2.0-only
#include "support/costs.h"

#include "common/error.h"
#include "support/pictures.h"

namespace epaper::e2e {
namespace {

Cost cost_of(Rig& rig, const Frame& frame, const std::string& kind) {
    const long delay_before = rig.counter("fixed_delay_us");
    rig.show(frame, Format::R1);
    const long delay = rig.counter("fixed_delay_us") - delay_before;
    const Report::Refresh refresh = rig.report().refreshes.back();
    if (const std::string wrong = rig.difference(frame); !wrong.empty() || refresh.kind != kind)
        throw Error(Exit::Failure, "wanted a " + kind + " refresh, got " + refresh.kind + wrong);
    return {refresh.bytes, delay};
}

/// One of a run of small changes. Nothing if the machine was so slow that the high voltage went
/// off between two of them, which ends the run.
std::optional<Cost> repeated_change(Rig& rig, const Frame& a, const Frame& b) {
    rig.show(b, Format::R1);
    rig.take_report();
    const Cost cost = cost_of(rig, a, "partial");
    const std::string events = rig.report().events();
    return events.starts_with("refresh-start") ? std::optional(cost) : std::nullopt;
}

}  // namespace

Cost measure(const ByteTarget& target) {
    Rig rig(target.panel);
    const Frame picture = test_picture(rig.size());
    if (!target.small_change)
        return cost_of(rig, picture, "full");

    rig.set("full_refresh_after", "1000");
    rig.set("autosuspend_delay_ms", "-1");
    rig.show(picture, Format::R1);
    const Frame changed = inverted(picture, kSmallChange);
    for (int attempt = 0; attempt < 50; ++attempt)
        if (const auto cost = repeated_change(rig, picture, changed))
            return *cost;
    throw Error(Exit::Failure, "the high voltage never stayed on between two small changes");
}

double memory_in_planes(const Rig& rig) {
    const int plane = (rig.panel().width + 7) / 8 * rig.panel().height;
    return static_cast<double>(rig.counter("frame_memory")) / plane;
}

}  // namespace epaper::e2e
