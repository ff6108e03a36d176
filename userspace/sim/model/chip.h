// SPDX-License-Identifier: LGPL-2.1-or-later
// Any controller's life cycle: supply, reset, BUSY, sleep, and the course of a refresh.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "model/glass.h"
#include "model/log.h"
#include "model/traits.h"

namespace epaper::sim {

enum class Sleep : std::uint8_t { awake, ram_kept, ram_lost };

/// How long BUSY lasts, compared with the real chip.
struct Pace {
    double speed = 1;
    double slowdown = 1;
    Time late{};  ///< added to every operation that a command starts
};

/// Something that keeps BUSY asserted.
struct Operation {
    std::string_view name;
    std::uint64_t serial = 0;
    Time start{};
    Time end{};
    Time nominal{};  ///< the duration at real speed
    bool commanded = false;
    std::function<void()> finish;
    bool shows_on_pin = true;
};

/// Inputs take effect at the time last given to advance().
class Chip {
public:
    static std::unique_ptr<Chip> create(const Spec& spec);
    virtual ~Chip() = default;
    Chip(const Chip&) = delete;
    Chip& operator=(const Chip&) = delete;

    void advance(Time now);
    void set_supply(bool on);
    /// A loss of supply for which the driver is not to blame.
    void fail_supply();
    /// A dip in the supply that leaves only noise in the RAM.
    virtual void lose_ram() = 0;
    /// `already` is how long the host had held the line low before it reached the chip.
    void set_reset(bool level, Time already = {});
    /// Keeps the running operation going until `end`.
    void postpone(Time end);
    /// Time with high voltage on does not count as idle before `time`.
    void excuse_high_voltage(Time time) { excused_ = time; }
    void violation(Offence kind, std::string detail);

    /// The level of the pin, not its meaning.
    bool busy_level() const;
    const std::optional<Operation>& operation() const { return operation_; }
    bool refreshing() const { return refresh_.has_value(); }
    bool powered() const { return powered_; }
    bool high_voltage() const { return high_voltage_; }
    Sleep sleep() const { return sleep_; }
    Time now() const { return now_; }
    const Spec& spec() const { return spec_; }
    const Traits& traits() const { return traits_; }
    /// How the last refresh mapped the RAM, and what it did with the planes.
    Mapping mapping() const { return mapping_; }
    Planes planes() const { return planes_; }

    Glass glass;
    Log log;
    Conditions conditions;
    Pace pace;
    /// Generous, since a loaded guest is slow to run the driver's timer.
    Time high_voltage_limit = std::chrono::seconds(5);

protected:
    /// What a refresh does to the glass.
    struct Stroke {
        Drive border;
        std::function<void()> complete;
        std::function<void()> abort;
    };

    explicit Chip(const Spec& spec);

    /// The reset line has fallen. reset_state() follows.
    virtual void reset_asserted() = 0;
    virtual void reset_released() {}
    /// Forgets the registers, and any command that was under way.
    virtual void reset_state() = 0;
    /// The commands since the refresh before.
    virtual std::optional<Transcript> take_transcript() = 0;

    /// Whether the chip takes a command now, and a violation if it should not have been sent. One
    /// that it takes is a step between pauses, unless it is a poll, which may come while BUSY.
    bool accepts(const std::string& command, bool is_poll);
    /// Counts bytes that came over the wire. Data prolongs its command's step.
    void count_command(std::size_t bytes);
    void count_data(std::size_t bytes, bool pixels);
    /// A violation, except in a replay.
    void liberty(Offence kind, std::string detail);
    void start(std::string_view name, Time nominal, std::function<void()> finish = {});
    /// `overhead` is what the operation takes besides the waveform.
    void start_refresh(Refresh entry, Stroke stroke, Time overhead, std::function<void()> finish);
    /// BUSY does not show the running operation.
    void hide_operation() { operation_.value().shows_on_pin = false; }
    /// Whatever BUSY says, the chip takes no command for this long.
    void demand_pause(std::string_view after, Time length);
    void set_high_voltage(bool on);
    void enter_sleep(Sleep depth);
    /// For a chip that needs no reset for that.
    void wake() { sleep_ = Sleep::awake; }
    void soft_reset();

    Noise noise_;
    Mapping mapping_;
    Planes planes_;
    bool resting_busy_ = false;  ///< BUSY is active though nothing runs

private:
    void trace(std::string_view event);
    void step(std::string name);
    void finish_operation();
    void abort_operation();
    void start_unscaled(std::string_view name, Time duration);

    Spec spec_;
    const Traits& traits_;
    Time now_{};
    bool powered_ = true;
    std::optional<Time> reset_since_;
    bool reset_since_power_up_ = false;
    std::string last_step_ = "release";
    Time last_step_began_{};
    Time last_step_ended_{};
    Time pause_until_{};
    std::string_view pause_after_;
    Sleep sleep_ = Sleep::awake;
    bool high_voltage_ = false;
    bool high_voltage_reported_ = false;
    Time active_{};
    Time excused_{};
    std::optional<Operation> operation_;
    std::uint64_t operations_ = 0;
    std::optional<Stroke> refresh_;
    std::uint64_t bytes_ = 0;
    std::uint64_t ram_bytes_ = 0;
};

}  // namespace epaper::sim
