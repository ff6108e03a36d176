// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <thread>

namespace epaper::e2e {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// Far beyond what any wait needs, since the guest may be emulated on a busy host.
inline constexpr std::chrono::milliseconds kPatience = 60s;

/// Whether `condition` came true within `limit`.
inline bool eventually(const std::function<bool()>& condition,
                       std::chrono::milliseconds limit = kPatience) {
    const auto deadline = Clock::now() + limit;
    for (auto pause = 2ms; !condition(); pause = std::min(2 * pause, 50ms)) {
        if (Clock::now() > deadline)
            return false;
        std::this_thread::sleep_for(pause);
    }
    return true;
}

inline double milliseconds_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

}  // namespace epaper::e2e
