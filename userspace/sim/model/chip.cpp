// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/chip.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

constexpr Time kPowerOnReset = 10ms;
/// However high the speed, BUSY stays clearly longer than a glitch.
constexpr Time kShortestOperation = 2ms;
constexpr Time kShortestRefresh = 10ms;

}  // namespace

std::unique_ptr<Chip> Chip::create(const Spec& spec) {
    std::unique_ptr<Chip> chip = traits_of(spec.panel.controller).create(spec);
    chip->lose_ram();
    chip->soft_reset();
    return chip;
}

Chip::Chip(const Spec& spec)
    : glass(spec.panel.width, spec.panel.height, info(spec.panel.controller).greys),
      mapping_{0, spec.panel.x_reversed, spec.panel.y_reversed},
      planes_(spec.planes.value_or(Planes::keep)),
      spec_(spec),
      traits_(traits_of(spec.panel.controller)) {}

void Chip::advance(Time now) {
    if (operation_ && operation_->end <= now) {
        now_ = std::max(now_, operation_->end);
        finish_operation();
    }
    now_ = std::max(now_, now);
    if (!high_voltage_ || operation_)
        return;
    const Time idle = now_ - std::max(active_, excused_);
    log.longest_idle_high_voltage = std::max(log.longest_idle_high_voltage, idle);
    if (idle > high_voltage_limit && !std::exchange(high_voltage_reported_, true)) {
        violation(Offence::high_voltage_left_on,
                  fmt::format("idle for more than {} ms", high_voltage_limit / 1ms));
    }
}

void Chip::set_supply(bool on) {
    if (on == powered_)
        return;
    if (on) {
        powered_ = true;
        reset_since_power_up_ = reset_since_.has_value();
        trace("supply-on");
        start_unscaled("the power-on reset", kPowerOnReset);
        return;
    }
    if (high_voltage_)
        violation(Offence::supply_cut, "the supply went off under high voltage");
    else if (sleep_ == Sleep::awake)
        log.note("the supply went off without deep sleep");
    fail_supply();
}

void Chip::fail_supply() {
    if (!std::exchange(powered_, false))
        return;
    trace("supply-off");
    abort_operation();
    soft_reset();
    sleep_ = Sleep::awake;
    lose_ram();
}

void Chip::set_reset(bool level, Time already) {
    if (level != reset_since_.has_value())
        return;
    trace(level ? "reset-released" : "reset-asserted");
    step(level ? "release" : "reset");
    if (!level) {
        reset_since_ = now_ - already;
        if (refresh_)
            violation(Offence::interrupted_refresh, "reset during a refresh");
        else if (high_voltage_)
            log.note("reset with high voltage on");
        abort_operation();
        reset_asserted();
        soft_reset();
        sleep_ = Sleep::awake;
        return;
    }
    const Time pulse = now_ - *std::exchange(reset_since_, std::nullopt);
    reset_since_power_up_ = false;
    Log::append(log.reset_pulses, pulse);
    reset_released();
    if (!powered_)
        return;
    if (pulse < traits_.reset_pulse)
        liberty(Offence::short_reset,
                fmt::format("reset held for less than {} us", traits_.reset_pulse / 1us));
    if (traits_.reset_recovery == Time())
        return;
    start_unscaled("the recovery from reset", traits_.reset_recovery);
    // The driver does not wait for the server to see a reset, so a pulse could come too late.
    hide_operation();
}

bool Chip::accepts(const std::string& command, bool is_poll) {
    if (!powered_ || reset_since_) {
        violation(Offence::command_while_off,
                  fmt::format("command {} {}", command, powered_ ? "in reset" : "with no supply"));
        return false;
    }
    if (sleep_ != Sleep::awake) {
        violation(Offence::command_while_asleep, fmt::format("command {}", command));
        return false;
    }
    if (is_poll)
        return true;
    const Time early = std::exchange(pause_until_, {}) - now_;
    if (!operation_) {
        if (early > Time())
            liberty(Offence::command_too_soon,
                    fmt::format("command {} in the pause after {}", command, pause_after_));
        step(command);
        return true;
    }
    std::string detail = fmt::format("command {} during {}", command, operation_->name);
    if (refresh_) {
        violation(Offence::command_while_busy, std::move(detail));
        return false;
    }
    // Drivers that work on real glass do this, so the chips evidently take the command.
    liberty(Offence::command_while_busy, std::move(detail));
    finish_operation();
    step(command);
    return true;
}

void Chip::count_command(std::size_t bytes) {
    bytes_ += bytes;
    log.bytes += bytes;
    active_ = now_;
}

void Chip::count_data(std::size_t bytes, bool pixels) {
    count_command(bytes);
    last_step_ended_ = now_;
    if (pixels)
        ram_bytes_ += bytes;
}

bool Chip::busy_level() const {
    if (!powered_)
        return false;
    const bool busy = (operation_ && operation_->shows_on_pin) || resting_busy_ ||
                      (traits_.busy_asleep && sleep_ != Sleep::awake) ||
                      (traits_.busy_until_reset && reset_since_power_up_);
    return busy == info(spec_.panel.controller).busy_high;
}

void Chip::violation(Offence kind, std::string detail) {
    log.violation(kind, std::move(detail), now_);
}

void Chip::liberty(Offence kind, std::string detail) {
    if (spec_.replay)
        log.note(std::move(detail));
    else
        violation(kind, std::move(detail));
}

void Chip::trace(std::string_view event) {
    Log::append(log.trace, {event, now_});
}

void Chip::step(std::string name) {
    // Nobody waits for a boot that they mean to repeat, though at high speed it may end first.
    const bool repeats = last_step_ == "release" && name == "reset";
    const Time pause = now_ - (repeats ? last_step_began_ : last_step_ended_);
    last_step_began_ = last_step_ended_ = now_;
    Time& shortest = log.pauses.try_emplace(last_step_ + ">" + name, pause).first->second;
    shortest = std::min(shortest, pause);
    last_step_ = std::move(name);
}

void Chip::start_unscaled(std::string_view name, Time duration) {
    operation_ = {name, ++operations_, now_, now_ + duration, duration, false, {}};
}

void Chip::start(std::string_view name, Time nominal, std::function<void()> finish) {
    const auto scaled = std::chrono::duration_cast<Time>(nominal * (pace.slowdown / pace.speed));
    const Time end = now_ + pace.late + std::max(scaled, std::min(nominal, kShortestOperation));
    operation_ = {name, ++operations_, now_, end, nominal, true, std::move(finish)};
}

void Chip::postpone(Time end) {
    if (operation_)
        operation_->end = std::max(operation_->end, end);
}

void Chip::demand_pause(std::string_view after, Time length) {
    pause_after_ = after;
    pause_until_ = now_ + length;
}

void Chip::start_refresh(Refresh entry, Stroke stroke, Time overhead,
                         std::function<void()> finish) {
    start("a refresh", entry.nominal + overhead, std::move(finish));
    postpone(now_ + pace.late + kShortestRefresh);
    entry.bytes = std::exchange(bytes_, 0);
    entry.ram_bytes = std::exchange(ram_bytes_, 0);
    entry.start = now_;
    if (stroke.border.moves())
        entry.border = color_of(stroke.border(shade_of(glass.border().value_or(Color::white))));
    entry.transcript = take_transcript();
    log.refresh(entry);
    trace("refresh-start");
    refresh_ = std::move(stroke);
}

void Chip::finish_operation() {
    const Operation done = *std::exchange(operation_, std::nullopt);
    active_ = now_;
    if (done.commanded)
        last_step_ended_ = now_;
    if (const std::optional<Stroke> stroke = std::exchange(refresh_, std::nullopt)) {
        if (conditions.booster_works) {
            stroke->complete();
            glass.drive_border(stroke->border);
        }
        if (!log.refreshes.empty())
            log.refreshes.back().completed = true;
        trace("refresh-end");
    }
    if (done.finish)
        done.finish();
}

void Chip::abort_operation() {
    if (refresh_)
        refresh_->abort();
    refresh_.reset();
    operation_.reset();
}

void Chip::set_high_voltage(bool on) {
    if (on == high_voltage_)
        return;
    high_voltage_ = on;
    high_voltage_reported_ = false;
    trace(on ? "high-voltage-on" : "high-voltage-off");
}

void Chip::enter_sleep(Sleep depth) {
    if (high_voltage_)
        liberty(Offence::high_voltage_left_on, "deep sleep with high voltage on");
    set_high_voltage(false);
    sleep_ = depth;
    trace("sleep");
    if (depth == Sleep::ram_lost)
        lose_ram();
}

void Chip::soft_reset() {
    set_high_voltage(false);
    resting_busy_ = false;
    pause_until_ = {};
    reset_state();
}

}  // namespace epaper::sim
