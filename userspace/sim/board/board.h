// SPDX-License-Identifier: LGPL-2.1-or-later
// The wires between host and chip, and what can go wrong with them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "board/fault.h"
#include "board/port.h"
#include "model/chip.h"
#include "recording/recorder.h"
#include "spec/setup.h"

namespace epaper::sim {

/// The panel's inputs that the driver moves as GPIOs, besides reset.
struct Pins {
    bool dc = false;
    Chips selects_high = 0;
};

struct BusyLine {
    bool level = false;
    Time inverted_for{};  ///< it shows the other level first
    bool lose_irq = false;
    bool watch = false;  ///< forget that the driver has read the line
};

/// Drives the line. Returns whether the driver has read it since the last `watch`.
using BusyOutput = std::function<bool(const BusyLine&)>;

/// Every input comes with its time. Those that can fail return 0 or an errno.
class Board {
public:
    Board(const Setup& setup, BusyOutput output, Time now);
    Board(const Board&) = delete;
    Board& operator=(const Board&) = delete;

    void reset(bool level, Time time);
    int supply(bool on, Time time);
    /// Needed only while the supply is off, and as it goes off.
    void pins(Pins levels, Time time);
    int transfer(const Transfer& transfer, Time time);
    void inject(const Fault& fault, Time time);
    void surround(const Surroundings& surroundings);
    void advance(Time time);
    /// When advance() has something to do.
    std::optional<Time> next_deadline() const;
    /// Forgets the log and the traffic.
    void clear();

    Chip& chip() { return *chip_; }
    const Chip& chip() const { return *chip_; }
    const Setup& setup() const { return setup_; }
    /// Includes one that waits for a refresh. Faults that strike once end by themselves.
    Fault::Kind fault() const { return waiting_.value_or(fault_).kind; }
    int faults_struck() const { return faults_struck_; }
    Time epoch() const { return epoch_; }
    std::string wire() const { return recorder_.text(*chip_); }

private:
    bool has(Fault::Kind kind) const { return fault_.kind == kind; }
    /// The driver cannot know that its bytes go nowhere, so the chip does not see them at all.
    bool cut_off() const;
    void run_until(Time time);
    void run_faults(Time time);
    void begin_fault(const Fault& fault, Time time);
    void apply_conditions();
    void follow_supply();
    void restore_supply();
    void check_clock(const Transfer& transfer);
    void check_inputs(Pins levels);
    BusyLine busy_line(Time time) const;
    void update_busy();

    Setup setup_;
    BusyOutput output_;
    std::unique_ptr<Chip> chip_;
    Recorder recorder_;
    std::unique_ptr<Port> port_;
    Time epoch_;
    bool supply_on_;
    bool reset_level_ = true;
    bool reset_driven_ = false;
    Time reset_fell_{};
    bool awaiting_reset_ = false;  ///< no reset pulse has begun since the supply came on

    Fault fault_;
    std::optional<Fault> waiting_;
    std::optional<Time> fault_at_;
    int faults_struck_ = 0;
    std::optional<Time> dip_until_;
    Time blameless_until_{};
    std::optional<Time> glitch_at_;
    int glitches_ = 0;
    std::optional<Time> inverted_until_;

    std::uint64_t watched_ = 0;
    std::optional<bool> shown_;
};

}  // namespace epaper::sim
