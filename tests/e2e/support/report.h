// SPDX-License-Identifier: GPL-2.0-only
// The simulator's report (docs/simulator.md), so that one file alone compiles the JSON library.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace epaper::e2e {

struct Report {
    struct Refresh {
        std::string kind;
        long bytes = 0;
        long ram_bytes = 0;
        std::string waveform;
        std::optional<double> temperature;
        std::string temperature_source;
        std::string border;
        double start_ms = 0;
        double nominal_ms = 0;
        bool completed = false;
    };
    struct Violation {
        std::string kind;
        std::string detail;
        std::string after_fault;
    };
    struct Event {
        std::string event;
        double ms = 0;
    };

    static Report parse(const std::string& json);

    /// The refreshes' kinds, as in "full partial partial".
    std::string kinds() const;
    /// The trace, as in "reset-asserted reset-released".
    std::string events() const;
    /// When `event` last happened. Throws if it never did.
    double last(const std::string& event) const;

    std::vector<Refresh> refreshes;
    std::vector<Violation> violations;
    std::vector<Event> trace;
    std::vector<long> reset_pulses_us;
    bool high_voltage = false;
    bool asleep = false;
    bool busy = false;
    std::string sleep;
    std::string border;
    double longest_idle_high_voltage_ms = 0;
    long refresh_count = 0;
    long bytes = 0;
    long transfers = 0;
    long largest_transfer = 0;
    long reads = 0;
    long write_hz = 0;
    long read_hz = 0;
    long faults_struck = 0;
};

/// Any JSON text as leaves by pointer, such as "/0/panel". Strings lose their quotes.
std::map<std::string, std::string> flatten_json(const std::string& json);

}  // namespace epaper::e2e
