// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/board.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <utility>

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;
using enum Fault::Kind;

constexpr Time kLookAgain = 2ms;
constexpr Time kBrownOutDip = 2ms;
constexpr int kGlitchesInARefresh = 2;
constexpr int kLowSupplyMv = 2100;

}  // namespace

Board::Board(const Setup& setup, BusyOutput output, Time now)
    : setup_(setup),
      output_(std::move(output)),
      chip_(Chip::create(setup.spec)),
      port_(Port::create(*chip_, setup_, recorder_)),
      epoch_(now),
      supply_on_(!setup.regulator) {
    chip_->advance(now);
    if (!supply_on_)
        chip_->fail_supply();
    chip_->log = {};
    apply_conditions();
    update_busy();
}

bool Board::cut_off() const {
    return has(no_panel) || has(supply_fail) || dip_until_ || chip_->now() < blameless_until_;
}

// The pulses of a fault count from `time`, so that a server that runs late skips none of them.
void Board::run_faults(Time time) {
    if (fault_at_ && *fault_at_ <= time) {
        chip_->advance(*std::exchange(fault_at_, std::nullopt));
        begin_fault(*std::exchange(waiting_, std::nullopt), time);
    }
    if (dip_until_ && *dip_until_ <= time) {
        dip_until_.reset();
        chip_->advance(time);
        restore_supply();
    }
    if (glitch_at_ && *glitch_at_ <= time)
        chip_->postpone(time + fault_.length + kLookAgain);
}

void Board::run_until(Time time) {
    run_faults(time);
    // Speed must not hide BUSY from a driver that would have seen it at real speed.
    const std::optional<Operation>& running = chip_->operation();
    const bool commanded = running && running->commanded;
    if (commanded && running->end <= time) {
        const Time real_end = running->start + chip_->pace.late + running->nominal;
        if (running->end < real_end && !output_(busy_line(time)))
            chip_->postpone(std::min(time + kLookAgain, real_end));
    }
    // A driver that cannot trust BUSY is right to wait out its deadline with high voltage on.
    if (has(busy_stuck) || has(busy_absent) || has(busy_inverted) || has(spi_error) ||
        has(lost_irq))
        chip_->excuse_high_voltage(time);
    chip_->advance(time);
    if (commanded && !chip_->operation())
        recorder_.wait();
}

void Board::advance(Time time) {
    run_until(time);
    update_busy();
}

std::optional<Time> Board::next_deadline() const {
    std::optional<Time> next;
    const auto consider = [&](std::optional<Time> time) {
        if (time && (!next || *time < *next))
            next = time;
    };
    if (chip_->operation())
        consider(chip_->operation()->end);
    for (const auto& time : {fault_at_, dip_until_, glitch_at_, inverted_until_})
        consider(time);
    return next;
}

void Board::reset(bool level, Time time) {
    run_until(time);
    const bool moved = std::exchange(reset_level_, level) != level;
    reset_driven_ = true;
    check_inputs({});
    if (moved && !level) {
        reset_fell_ = time;
        awaiting_reset_ = false;
    } else if (moved && setup_.reset_cuts_supply &&
               time - reset_fell_ > *setup_.reset_cuts_supply) {
        chip_->lose_ram();
    }
    recorder_.reset(level, time);
    if (!has(no_panel))
        chip_->set_reset(level);
    if (!level)
        blameless_until_ = {};
    // Only a reset ends what a past fault did to the chip.
    if (!level && has(none) && !dip_until_)
        chip_->log.fault.clear();
    update_busy();
}

int Board::supply(bool on, Time time) {
    run_until(time);
    if (on && has(supply_fail))
        return EIO;
    supply_on_ = on;
    awaiting_reset_ = on && setup_.reset_cuts_supply;
    check_inputs({});
    follow_supply();
    update_busy();
    return 0;
}

void Board::pins(Pins levels, Time time) {
    run_until(time);
    if (levels.dc || levels.selects_high != 0)
        check_inputs(levels);
    update_busy();
}

// An input above the supply feeds the chip through its protection diode.
void Board::check_inputs(Pins levels) {
    const char* high = reset_driven_ && reset_level_ ? "reset"
                       : levels.dc                   ? "D/C"
                       : levels.selects_high != 0    ? "a chip select"
                                                     : nullptr;
    if (high && !supply_on_)
        chip_->violation(Offence::input_high_while_off, fmt::format("{} is high", high));
}

void Board::follow_supply() {
    if (has(no_panel) || has(supply_fail) || dip_until_)
        return chip_->fail_supply();
    chip_->set_supply(supply_on_);
    // The driver answers for its whole pulse, and not for when a panel is plugged in.
    chip_->set_reset(reset_level_, chip_->now() - reset_fell_);
}

int Board::transfer(const Transfer& transfer, Time time) {
    run_until(time);
    Log& log = chip_->log;
    ++log.transfers;
    log.largest_transfer =
        std::max({log.largest_transfer, transfer.out.size(), transfer.in.size()});
    check_clock(transfer);

    const bool fails = has(spi_error) && (!fault_.nth || --*fault_.nth == 0);
    // A transfer that fails has usually sent something.
    const Bytes sent = fails ? transfer.out.first(transfer.out.size() / 4 * 2) : transfer.out;
    if (!sent.empty() && std::exchange(awaiting_reset_, false))
        chip_->violation(Offence::missing_reset, "no high, low, high on reset since supply-on");
    port_->write(transfer, sent, !cut_off());
    if (!fails && !transfer.in.empty()) {
        std::ranges::fill(transfer.in, 0xff);
        if (port_->read(transfer, !cut_off()) && has(bad_read))
            std::ranges::fill(transfer.in, fault_.value);
    }
    port_->end_transfer(!fails && !transfer.deselect);
    if (fails) {
        ++faults_struck_;
        if (fault_.nth)
            fault_ = {};
    }
    update_busy();
    return fails ? EIO : 0;
}

void Board::check_clock(const Transfer& transfer) {
    const ControllerInfo& chip = info(setup_.spec.panel.controller);
    const bool reading = !transfer.in.empty();
    std::uint32_t& highest = reading ? chip_->log.read_hz : chip_->log.write_hz;
    const std::uint32_t limit = reading ? chip.read_hz : chip.write_hz;
    if (limit != 0 && transfer.hz > std::max(limit, highest)) {
        chip_->violation(Offence::clock_too_fast,
                         fmt::format("{} at {} Hz; the limit is {} Hz", reading ? "read" : "write",
                                     transfer.hz, limit));
    }
    highest = std::max(highest, transfer.hz);
    if (!transfer.mode_0)
        chip_->violation(Offence::spi_mode, "not SPI mode 0, MSB first, chip select active low");
}

void Board::inject(const Fault& fault, Time time) {
    run_until(time);
    fault_at_.reset();
    waiting_ = fault.at_refresh ? std::optional(fault) : std::nullopt;
    begin_fault(fault.at_refresh ? Fault() : fault, time);
    update_busy();
}

void Board::begin_fault(const Fault& fault, Time time) {
    fault_ = fault;
    if (!has(none))
        chip_->log.fault = to_string(fault.kind);
    glitch_at_.reset();
    if (!has(none) && !has(spi_error))
        ++faults_struck_;
    if (has(brown_out)) {
        dip_until_ = time + kBrownOutDip;
        fault_ = {};
    }
    if (has(busy_glitch) && chip_->refreshing())
        glitch_at_ = chip_->now();
    apply_conditions();
    restore_supply();
}

void Board::restore_supply() {
    const bool was_powered = chip_->powered();
    follow_supply();
    if (!was_powered && chip_->operation())
        blameless_until_ = chip_->operation()->end;
}

void Board::surround(const Surroundings& surroundings) {
    setup_.surroundings = surroundings;
    apply_conditions();
}

void Board::apply_conditions() {
    Conditions& conditions = chip_->conditions = setup_.surroundings.conditions;
    if (has(low_supply))
        conditions.supply_mv = kLowSupplyMv;
    conditions.booster_works = !has(booster_fail);
    conditions.glass_intact = !has(broken_glass);
    chip_->pace = {setup_.surroundings.speed, has(busy_slow) ? fault_.factor : 1,
                   has(busy_late) ? fault_.length : 0ms};
}

BusyLine Board::busy_line(Time time) const {
    const bool busy = info(setup_.spec.panel.controller).busy_high;
    BusyLine line{.level = chip_->busy_level() != has(busy_inverted), .lose_irq = has(lost_irq)};
    if (has(busy_stuck))
        line.level = busy;
    else if (has(busy_absent) || has(no_panel))
        line.level = !busy;
    if (inverted_until_)
        line.inverted_for = std::max<Time>(*inverted_until_ - time, 0ms);
    return line;
}

void Board::update_busy() {
    const Time now = chip_->now();
    const std::optional<Operation>& running = chip_->operation();
    const bool started = running && std::exchange(watched_, running->serial) != running->serial;
    const Time third = running ? (running->end - running->start) / 3 : 0ms;
    bool changed = started;

    if (started && chip_->refreshing() && waiting_ && !fault_at_)
        fault_at_ = now + third;
    if (inverted_until_ && (!running || *inverted_until_ <= now)) {
        inverted_until_.reset();
        changed = true;
    }
    if (started && running->commanded && has(busy_late))
        inverted_until_ = now + fault_.length;
    if (!chip_->refreshing()) {
        glitch_at_.reset();
        glitches_ = 0;
    } else if (started && has(busy_glitch)) {
        glitch_at_ = now + third;
    } else if (glitch_at_ && *glitch_at_ <= now) {
        inverted_until_ = now + fault_.length;
        glitch_at_.reset();
        if (++glitches_ < kGlitchesInARefresh)
            glitch_at_ = *inverted_until_ + third;
        changed = true;
    }

    BusyLine line = busy_line(now);
    line.watch = started;
    if (std::exchange(shown_, line.level) != line.level || changed)
        output_(line);
}

void Board::clear() {
    chip_->log.fault = std::exchange(chip_->log, {}).fault;
    recorder_ = {};
    faults_struck_ = 0;
}

}  // namespace epaper::sim
