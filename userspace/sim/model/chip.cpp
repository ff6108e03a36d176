// SPDX-License-Identifier: GPL-2.0-only
#include "model/chip.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

constexpr Time kPowerOnReset = 10ms;
/// However high the speed, BUSY stays clearly longer than a glitch.
constexpr Time kShortestOperation = 2ms;
constexpr Time kShortestRefresh = 10ms;

struct ResetTimes {
    Time pulse;
    Time recovery;
};

ResetTimes reset_times(Controller controller) {
    if (controller == Controller::uc8179)
        return {50us, 1ms};
    // Of the Solomon chips, only the SSD1683 has documented times.
    return controller == Controller::ssd1683 ? ResetTimes{200us, 200us} : ResetTimes{};
}

}  // namespace

std::unique_ptr<Chip> Chip::create(const Spec& spec) {
    return spec.panel.controller == Controller::uc8179 ? make_uc8179(spec) : make_solomon(spec);
}

Chip::Chip(const Spec& spec, int ram_rows)
    : glass(spec.panel.width, spec.panel.height),
      ram_{Plane(info(spec.panel.controller).sources / 8, ram_rows),
           Plane(info(spec.panel.controller).sources / 8, ram_rows)},
      planes_(spec.planes.value_or(Planes::keep)),
      spec_(spec),
      transcriber_(info(spec.panel.controller).chip_selects == 2),
      mapping_{0, false, spec.panel.y_reversed} {
    lose_ram();
}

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

void Chip::set_reset(bool level) {
    if (level != reset_since_.has_value())
        return;
    trace(level ? "reset-released" : "reset-asserted");
    if (!level) {
        reset_since_ = now_;
        transcriber_.hardware_reset();
        if (refresh_)
            violation(Offence::interrupted_refresh, "reset during a refresh");
        else if (high_voltage_)
            log.note("reset with high voltage on");
        abort_operation();
        end_command();
        soft_reset();
        sleep_ = Sleep::awake;
        return;
    }
    const Time pulse = now_ - *std::exchange(reset_since_, std::nullopt);
    const ResetTimes times = reset_times(spec_.panel.controller);
    Log::append(log.reset_pulses, pulse);
    if (!powered_)
        return;
    if (pulse < times.pulse)
        liberty(Offence::short_reset,
                fmt::format("reset held for less than {} us", times.pulse / 1us));
    if (times.recovery == Time())
        return;
    start_unscaled("the recovery from reset", times.recovery);
    // The driver does not wait for the server to see a reset, so a pulse could come too late.
    operation_->shows_on_pin = false;
}

bool Chip::accepts(std::uint8_t code) {
    if (!powered_ || reset_since_) {
        violation(Offence::command_while_off,
                  fmt::format("command {:02x} {}", code, powered_ ? "in reset" : "with no supply"));
        return false;
    }
    if (sleep_ != Sleep::awake) {
        violation(Offence::command_while_asleep, fmt::format("command {:02x}", code));
        return false;
    }
    if (!operation_ || allowed_while_busy(code))
        return true;
    std::string detail = fmt::format("command {:02x} during {}", code, operation_->name);
    if (refresh_) {
        violation(Offence::command_while_busy, std::move(detail));
        return false;
    }
    // Drivers that work on real glass do this, so the chips evidently take the command.
    liberty(Offence::command_while_busy, std::move(detail));
    finish_operation();
    return true;
}

void Chip::command(std::uint8_t code) {
    end_command();
    ++bytes_;
    ++log.bytes;
    active_ = now_;
    dropping_ = true;
    if (!accepts(code))
        return;
    const std::optional<int> count = parameter_count(code);
    transcriber_.command(code, kFirstChip);
    transcribing_ = count != kStream;
    if (!count) {
        log.note(fmt::format("undocumented command {:02x}", code));
        return;
    }
    dropping_ = false;
    command_ = {code, *count};
    begin_command(code);
}

void Chip::data(Bytes bytes) {
    bytes_ += bytes.size();
    log.bytes += bytes.size();
    active_ = now_;
    for (std::size_t i = 0; transcribing_ && i < bytes.size(); ++i)
        transcriber_.parameter(bytes[i]);
    if (!command_) {
        if (!dropping_ && !bytes.empty())
            log.note("data without a command");
        return;
    }
    const Command command = *command_;
    data_count_ += bytes.size();
    if (command.parameters == kStream) {
        ram_bytes_ += bytes.size();
        take_pixels(command.code, bytes);
        return;
    }
    for (const std::uint8_t byte : bytes) {
        if (!command_ || std::cmp_greater_equal(parameters_.size(), command.parameters))
            break;
        parameters_.push_back(byte);
        take_parameters(command.code, parameters_);
    }
}

void Chip::read(std::span<std::uint8_t> bytes) {
    ++log.reads;
    for (std::uint8_t& byte : bytes)
        byte = command_ ? answer(command_->code, read_count_++) : 0xff;
}

void Chip::end_command() {
    if (command_ && command_->parameters != kStream &&
        std::cmp_not_equal(data_count_, command_->parameters)) {
        log.note(fmt::format("command {:02x} with {} parameter bytes; the datasheet has {}",
                             command_->code, data_count_, command_->parameters));
    }
    command_.reset();
    transcribing_ = false;
    parameters_.clear();
    data_count_ = 0;
    read_count_ = 0;
}

std::optional<int> Chip::look_up(std::span<const Command> table, std::uint8_t code) {
    const auto found = std::ranges::find(table, code, &Command::code);
    return found == table.end() ? std::nullopt : std::optional(found->parameters);
}

bool Chip::busy_level() const {
    if (!powered_)
        return false;
    const bool busy = operation_ && operation_->shows_on_pin;
    return info(spec_.panel.controller).busy_high ? busy || sleep_ != Sleep::awake : !busy;
}

void Chip::violation(Offence kind, std::string detail) {
    log.violation(kind, std::move(detail), now_);
}

void Chip::liberty(Offence kind, std::string detail) {
    if (spec_.lenient())
        log.note(std::move(detail));
    else
        violation(kind, std::move(detail));
}

void Chip::trace(std::string_view event) {
    Log::append(log.trace, {event, now_});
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

void Chip::start_refresh(Job job, Time overhead, std::function<void()> finish) {
    start("a refresh", job.waveform.duration + overhead, std::move(finish));
    postpone(now_ + pace.late + kShortestRefresh);
    mapping_.first_column = job.scan.origin;
    job.scan = glass.clip(std::move(job.scan), ram_[kNew]);
    check_planes(job);

    Refresh entry{.kind = job.waveform.kind,
                  .bytes = std::exchange(bytes_, 0),
                  .ram_bytes = std::exchange(ram_bytes_, 0),
                  .from_registers = job.waveform.from_registers,
                  .temperature = job.waveform.temperature,
                  .border = std::nullopt,
                  .start = now_,
                  .nominal = job.waveform.duration};
    if (job.border.moves())
        entry.border = color_of(job.border(ink_of(glass.border().value_or(Color::white))));
    entry.transcript = transcriber_.take();
    log.refresh(entry);
    trace("refresh-start");
    refresh_ = std::move(job);
}

void Chip::check_planes(const Job& job) {
    const Scan& scan = job.scan;
    const Drives& drives = job.waveform.drives;
    bool noisy = false;
    for (const int plane : {kNew, kOld}) {
        const auto has_noise = [&](int row) {
            return row >= 0 && ram_[plane].has_noise(row, scan.begin / 8, (scan.end + 7) / 8);
        };
        if (!job.reads_plane[plane] || std::ranges::none_of(scan.rows, has_noise))
            continue;
        const bool solomon = spec_.panel.controller != Controller::uc8179;
        const int name = plane == kNew ? (solomon ? 0x24 : 0x13) : (solomon ? 0x26 : 0x10);
        std::string detail = fmt::format("refresh from parts of RAM {:02x} that hold noise", name);
        const int bit = 1 << plane;
        if (drives[0] != drives[bit] || drives[3] != drives[3 ^ bit])
            violation(Offence::noise_on_glass, std::move(detail));
        else
            liberty(Offence::noise_on_glass, std::move(detail));
        noisy = true;
    }
    if (noisy || job.waveform.kind != Mode::partial || !job.reads_plane[kOld])
        return;
    if (const int count = glass.mismatches(ram_[kOld], scan, job.old_white_bit)) {
        liberty(Offence::stale_old_plane,
                fmt::format("partial refresh with {} old pixels unlike the glass", count));
    }
}

void Chip::finish_operation() {
    const Operation done = *std::exchange(operation_, std::nullopt);
    active_ = now_;
    if (const std::optional<Job> job = std::exchange(refresh_, std::nullopt)) {
        if (conditions.booster_works) {
            glass.drive(ram_, job->scan, job->waveform.drives, spec_.bilevel);
            glass.drive_border(job->border);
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
        glass.smear(refresh_->scan, noise_);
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
    command_.reset();
    dropping_ = !powered_;
    transcribing_ = false;
    transcriber_.forget_registers();
    reset_registers();
}

void Chip::lose_ram() {
    for (Plane& plane : ram_)
        plane.lose(noise_);
}

Scan Chip::recorded_scan() const {
    const Mapping& mapping = *spec_.recorded;
    const Panel& panel = spec_.panel;
    Scan scan{std::vector<int>(panel.height), mapping.first_column, 1, 0, ram_[kNew].columns() * 8};
    if (mapping.x_reversed) {
        // The offset may name either end of the picture; only one of the two fits.
        scan.step = -1;
        if (mapping.first_column < panel.width - 1)
            scan.origin += panel.width - 1;
    }
    const int top = std::max(highest_row_, panel.height - 1);
    for (int y = 0; y < panel.height; ++y)
        scan.rows[y] = mapping.y_reversed ? top - y : y;
    return scan;
}

}  // namespace epaper::sim
