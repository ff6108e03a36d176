// SPDX-License-Identifier: GPL-2.0-only
// For bench/start: the bytes and the microseconds of pauses from a picture to the start of its
// refresh, on each simulated panel that is named. Each begins cold, as the sellers' drivers do.
#include <fmt/format.h>

#include "support/rig.h"

int main(int argc, char** argv) try {
    for (const char* description : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
        epaper::e2e::Rig rig(description);
        const long before_us = rig.counter("fixed_delay_us");
        rig.keep_busy(rig.picture());
        fmt::print("{} {}\n", rig.report().bytes, rig.counter("fixed_delay_us") - before_us);
        rig.end_busy();
        rig.wait();
    }
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "epaper-bench-start: {}\n", error.what());
    return 1;
}
