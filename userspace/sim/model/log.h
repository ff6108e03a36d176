// SPDX-License-Identifier: LGPL-2.1-or-later
// What a panel went through. Every list is bounded, so that a soak test does not grow.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/picture.h"
#include "model/transcript.h"
#include "spec/spec.h"

namespace epaper::sim {

enum class Offence : std::uint8_t {
    command_while_busy,
    command_while_asleep,
    command_while_off,  ///< in reset, or without supply
    clock_too_fast,     ///< Solomon's hold time allows 12.5 MHz
    spi_mode,
    read_not_wired,
    short_reset,
    window_out_of_range,  ///< beyond the RAM, without the counter, or too small for UltraChip
    noise_on_glass,       ///< a refresh reads RAM that was not written since it was lost
    stale_old_plane,      ///< at a partial refresh, the old plane differs from the glass
    missing_waveform,     ///< OTP lacks the mode, or a forced temperature selects nothing
    missing_sensor,
    analogue_off,  ///< UltraChip's 40 and 51, for example, need 04 or 05 first
    voltage_out_of_range,
    high_voltage_left_on,  ///< for 5 idle seconds, into deep sleep, or after end option 07
    supply_cut,            ///< under high voltage
    interrupted_refresh,   ///< by a reset
    otp_write,
    command_too_soon,      ///< within 10 ms of a Solomon software reset
    wrong_scan,            ///< the gate order, or a count of gates or sources, does not suit
    invalid_lut,           ///< an undefined frame rate, VCOM level or end option
    read_framing,          ///< an UltraChip byte is read without its own fall of chip select
    input_high_while_off,  ///< reset, D/C or a chip select of two-chip glass
    missing_reset,         ///< where reset gates the supply, no pulse followed supply-on
    unused_pixel_code,     ///< a packed pixel has a code that is no ink
    bad_frame,             ///< the IT8951: a wrong preamble, half a word, missing arguments
    uncovered_grey,        ///< a pixel begins or ends at a level that the mode lacks
    chip_select,           ///< two chips: no fresh fall, an early move, or power to one alone
};

std::string_view to_string(Offence offence);

struct Violation {
    Offence kind;
    std::string detail;
    Time time;
    std::string fault;  ///< the injected fault that was active, or had been since the last reset
};

struct Temperature {
    double celsius = 0;
    enum class Source : std::uint8_t { internal, external, forced } source = Source::forced;
};

struct Refresh {
    Mode kind = Mode::full;
    std::uint64_t bytes = 0;      ///< commands and data since the start of the refresh before
    std::uint64_t ram_bytes = 0;  ///< those of them that were pixels
    bool from_registers = false;
    std::optional<Temperature> temperature;  ///< what chose the waveform in OTP
    std::optional<Color> border;             ///< unset if the border was left alone
    Time start{};
    Time nominal{};
    bool completed = false;
    std::optional<Transcript> transcript{};  ///< only the newest refreshes keep theirs
};

struct TraceEntry {
    std::string_view event;
    Time time;
};

struct Log {
    static constexpr std::size_t kMaxHistory = 4096;
    static constexpr std::size_t kMaxFindings = 256;
    static constexpr std::size_t kMaxTranscripts = 256;

    std::deque<Refresh> refreshes;  ///< the newest
    std::uint64_t refresh_count = 0;
    std::vector<Violation> violations;  ///< the first
    std::uint64_t violation_count = 0;
    std::vector<std::string> notes;  ///< each once
    std::deque<TraceEntry> trace;
    std::deque<Time> reset_pulses;
    /// The shortest time for which the chip was left alone between two steps, as in "04>12". A
    /// step is a command with its data and its BUSY, or "reset" or "release" for that line's edges.
    std::map<std::string, Time> pauses;
    std::uint64_t bytes = 0;
    std::uint64_t reads = 0;
    std::uint64_t transfers = 0;
    std::size_t largest_transfer = 0;
    std::uint32_t write_hz = 0;  ///< the highest seen
    std::uint32_t read_hz = 0;
    Time longest_idle_high_voltage{};
    std::string fault;

    void refresh(const Refresh& entry);
    void violation(Offence kind, std::string detail, Time time);
    void note(std::string text);

    template <class T>
    static void append(std::deque<T>& history, const T& entry) {
        if (history.size() == kMaxHistory)
            history.pop_front();
        history.push_back(entry);
    }
};

}  // namespace epaper::sim
