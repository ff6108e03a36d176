// SPDX-License-Identifier: LGPL-2.1-or-later
// What a Solomon controller does with each command.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/plane_chip.h"
#include "model/solomon/scan.h"

namespace epaper::sim::solomon {
namespace {

using namespace std::chrono_literals;

constexpr Time kAnalogueOnTime = 90ms;
constexpr Time kAnalogueOffTime = 140ms;
constexpr Time kShortTime = 5ms;  // no source times the brief operations
constexpr Time kPauseAfterSoftReset = 10ms;
/// The end option that keeps the sources at their last level until power-off.
constexpr std::uint8_t kHoldSources = 0x07;

// What the simulated maker stored in OTP.
constexpr std::uint8_t kOtpVcom = 0x50;
constexpr std::array<std::uint8_t, 4> kOtpVersion{0x53, 0x49, 0x4d, 0x01};
constexpr std::array<std::uint8_t, 10> kOtpUserId{'E', 'P', 'A', 'P', 'E', 'R', '-', 'S', 'I', 'M'};

std::uint8_t reverse_bits(std::uint8_t byte) {
    std::uint8_t reversed = 0;
    for (int i = 0; i < 8; ++i)
        reversed |= (byte >> i & 1) << (7 - i);
    return reversed;
}

/// A bit after one nibble of command 21.
int apply_option(int option, int bit) {
    return option & 4 ? 0 : bit ^ (option >> 3 & 1);
}

std::uint8_t byte_at(Bytes bytes, std::size_t index) {
    return index < bytes.size() ? bytes[index] : 0;
}

class Solomon final : public PlaneChip {
public:
    Solomon(const Spec& spec, const Description& chip)
        : PlaneChip(spec, chip.ram_rows), chip_(chip) {}

private:
    std::size_t x_bytes() const { return chip_.x_in_pixels ? 2 : 1; }

    /// 1 for a command to the second chip of a cascade.
    int chip_of(std::uint8_t code) const { return chip_.chips == 2 && (code & kToSecondChip); }

    void reset_registers() override {
        const ControllerInfo& size = info(spec().panel.controller);
        const bool pixels = chip_.x_in_pixels;
        const int columns = size.sources / chip_.chips / (pixels ? 1 : 8);
        const int y_mask = pixels ? 0x3ff : chip_.y_bytes == 2 ? 0x1ff : 0xff;
        r_ = {};
        undo_ping_pong();
        for (AddressCounter& address : r_.address) {
            address.x = {0, columns - 1, 0, pixels ? 0x3ff : 0x3f, pixels ? 8 : 1, columns};
            address.y = {0, size.gates - 1, 0, y_mask, 1, size.gates};
        }
        r_.last_gate = size.gates - 1;
        r_.dummy_lines = chip_.lines.dummy_lines;
        r_.line_time = chip_.lines.code;
        if (chip_.one_plane) {
            r_.border = 0x71;
            r_.ram_options = 0x01;
        }
    }

    std::optional<int> parameter_count(std::uint8_t code) const override {
        return chip_.parameter_count(code);
    }

    bool allowed_while_busy(std::uint8_t code) const override { return code == kReadStatus; }

    void begin_command(std::uint8_t code) override {
        window_checked_ = false;
        switch (code) {
        case kSoftReset:
            soft_reset();
            demand_pause("the software reset, which lasts 10 ms", kPauseAfterSoftReset);
            return start("the software reset", kShortTime);
        case kActivate:
            return activate();
        case kCopyOtpToRam:
            lose_ram();
            return start("the copying of OTP to RAM", kShortTime);
        case kCalculateCrc:
            return start("the CRC calculation", kShortTime, [this] { r_.crc = window_crc(); });
        case kProgramInitialCode:
        case kProgramPassword:
        case kProgramAutomatically:
        case kProgramVcom:
        case kProgramWaveform:
        case kProgramSelection:
            return violation(Offence::otp_write, fmt::format("command {:02x}", code));
        default:
            return;
        }
    }

    void take_parameters(std::uint8_t code, Bytes so_far) override {
        const std::size_t i = so_far.size() - 1;
        const std::uint8_t value = so_far.back();
        AddressCounter& address = r_.address.at(chip_of(code));
        Axis& x = address.x;
        Axis& y = address.y;
        switch (code & ~kToSecondChip) {
        case kDriverOutput:
            if (i < chip_.y_bytes)
                y.load(r_.last_gate, i, value);
            else
                r_.scan = value;
            break;
        case kGateStart:
            return y.load(r_.first_gate, i, value);
        case kEndOption:
            r_.end_option = value;
            break;
        case kGateVoltage:
            r_.gate_voltage = value;
            break;
        case kSourceVoltage:
            r_.source_voltage.at(i) = value;
            break;
        case kVcom:
            r_.vcom = value;
            break;
        case kDeepSleep:
            return deep_sleep(value & 3);
        case kEntryMode:
            address.x_up = value & 1;
            address.y_up = value & 2;
            address.y_first = value & 4;
            break;
        case kDummyLines:
            r_.dummy_lines = value & 0x7f;
            break;
        case kLineTime:
            r_.line_time = value & 0x0f;
            break;
        case kDetectHighVoltage:
            return detect(code, 0x20, !conditions.booster_works);
        case kDetectSupply:
            return detect(code, 0x10, conditions.supply_mv < 1900 + 100 * (value & 7));
        case kSelectSensor:
            r_.internal_sensor = value == 0x80;
            break;
        case kWriteTemperature:
            r_.temperature = i == 0 ? value << 8 : (r_.temperature & 0xff00) | (value & 0xf0);
            r_.temperature_source = Temperature::Source::forced;
            break;
        case kRamOptions:
            if (i == 0) {
                r_.ram_options = value;
            } else {
                r_.from_s8 = chip_.narrow_sources && (value & 0x80);
                r_.clocks_second_chip = value & 0x10;
            }
            break;
        case kSequence:
            r_.sequence = value;
            break;
        case kWriteLut:
            r_.lut.at(i) = value;
            r_.lut_written = true;
            break;
        case kDisplayOptions:
            if (i == chip_.ping_pong_byte)
                r_.ping_pong = value & 0x40;
            break;
        case kProgramMode:
            if (value & 3)
                violation(Offence::otp_write, "command 39 turns the programming voltage on");
            break;
        case kBorder:
            r_.border = value;
            break;
        case kSelectReadRam:
            if (i == 0)
                r_.read_plane = value & 1 ? kOld : kNew;
            break;
        case kWindowX:
            return x.load(i < x_bytes() ? x.start : x.end, i % x_bytes(), value);
        case kWindowY:
            return y.load(i < chip_.y_bytes ? y.start : y.end, i % chip_.y_bytes, value);
        case kCounterX:
            return x.load(x.counter, i, value);
        case kCounterY:
            return y.load(y.counter, i, value);
        case kFillOld:
        case kFillNew:
            return fill(ram_[code == kFillOld ? kOld : kNew], value);
        default:
            break;
        }
    }

    void check_window(const AddressCounter& address) {
        if (std::exchange(window_checked_, true))
            return;
        const auto& [x, y, x_up, y_up, y_first] = address;
        const bool in_range = x.in_range() && y.in_range();
        if (in_range && x.consistent(x_up) && y.consistent(y_up))
            return;
        violation(
            Offence::window_out_of_range,
            fmt::format("window X {}..{}, Y {}..{} with the counter at {}, {} {}", x.start, x.end,
                        y.start, y.end, x.counter, y.counter,
                        in_range ? "is not run through from start to end" : "exceeds the RAM"));
    }

    std::uint8_t in_counting_order(const AddressCounter& address, std::uint8_t byte) const {
        return address.x_up || !chip_.counting_down_turns_bytes ? byte : reverse_bits(byte);
    }

    void take_pixels(std::uint8_t code, Bytes bytes) override {
        AddressCounter& address = r_.address.at(chip_of(code));
        check_window(address);
        Plane& plane = ram_[(code & ~kToSecondChip) == kWriteOld ? kOld : kNew];
        const int columns = plane.columns() / chip_.chips;
        for (const std::uint8_t byte : bytes) {
            if (address.x.position() < columns) {
                plane.write(chip_of(code) * columns + address.x.position(), address.y.counter,
                            in_counting_order(address, byte));
            }
            highest_row_ = std::max(highest_row_, address.y.counter);
            address.step();
        }
    }

    /// A chequerboard. No source says whether the window limits it, so the model takes the
    /// reading under which less gets written.
    void fill(Plane& plane, std::uint8_t pattern) {
        const int height_code = pattern >> 4 & 7;
        const int width_code = pattern & 7;
        if (height_code > chip_.largest_fill_steps >> 4 ||
            width_code > (chip_.largest_fill_steps & 7))
            log.note(fmt::format("auto-write pattern {:02x} has a step marked NA", pattern));
        const Axis& x = r_.address[0].x;
        const Axis& y = r_.address[0].y;
        const auto [top, bottom] = std::minmax(y.start, y.end);
        const auto [left, right] = std::minmax(x.start, x.end);
        for (int row = top; row <= bottom; ++row) {
            for (int column = left / x.unit; column <= right / x.unit; ++column) {
                const int bit =
                    (pattern >> 7) ^ (row >> (3 + height_code)) ^ (column >> width_code);
                plane.write(column, row, bit & 1 ? 0xff : 0);
            }
        }
        start("an auto-write", 2 * kShortTime);
    }

    std::uint8_t answer(std::uint8_t code, std::size_t index) override {
        switch (code) {
        case kReadTemperature:
            if (index == 0)
                return r_.temperature >> 8;
            return index == 1 && !chip_.whole_degrees ? r_.temperature & 0xf0 : 0xff;
        case kReadRam:
            return index == 0 ? 0xa5 : read_ram();  // the first byte is a dummy
        case kReadOptions:
            return option_byte(index);
        case kReadUserId:
            return byte_at(kOtpUserId, index);
        case kReadStatus:
            return r_.status | (operation() ? 0x04 : 0);
        case kReadCrc:
            return index == 0 ? r_.crc >> 8 : r_.crc & 0xff;
        default:
            log.note(fmt::format("read after command {:02x}, which has no answer", code));
            return 0xff;
        }
    }

    /// VCOM twice, five bytes that mark the waveforms for display mode 2, and the version.
    std::uint8_t option_byte(std::size_t index) const {
        const bool ping_pong = r_.ping_pong || spec().planes >= Planes::swap;
        const bool partial = spec().panel.partial.support != Support::none;
        const std::array<int, 7> options{0, r_.vcom, 0, partial, 0, 0, ping_pong ? 0x40 : 0};
        return index < options.size() ? options[index]
                                      : byte_at(kOtpVersion, index - options.size());
    }

    /// The datasheets say what it covers, but not its polynomial. This is CCITT's.
    std::uint16_t window_crc() const {
        const Axis& x = r_.address[0].x;
        const auto [top, bottom] = std::minmax(r_.address[0].y.start, r_.address[0].y.end);
        const auto [left, right] = std::minmax(x.start, x.end);
        unsigned crc = 0xffff;
        for (int row = top; row <= bottom; ++row) {
            for (int column = left / x.unit; column <= right / x.unit; ++column) {
                crc ^= ram_[r_.read_plane].read(column, row) << 8;
                for (int bit = 0; bit < 8; ++bit)
                    crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
            }
        }
        return crc;
    }

    std::uint8_t read_ram() {
        AddressCounter& address = r_.address[0];
        check_window(address);
        const std::uint8_t byte = ram_[r_.read_plane].read(address.x.position(), address.y.counter);
        address.step();
        return in_counting_order(address, byte);
    }

    void detect(std::uint8_t code, std::uint8_t flag, bool failed) {
        if (!r_.clock || !high_voltage()) {
            violation(Offence::analogue_off, fmt::format("command {:02x}", code));
            failed = true;
        }
        start("a detection", 2 * kShortTime,
              [=, this] { r_.status = (r_.status & ~flag) | (failed ? flag : 0); });
    }

    void deep_sleep(int mode) {
        if (mode == 0)
            return;
        bool keeps = mode == 1 && chip_.light_sleep != LightSleep::loses_ram;
        if (keeps && chip_.light_sleep == LightSleep::undefined) {
            log.note("command 10 01 is not defined for this chip");
            keeps = spec().replay;
        }
        enter_sleep(keeps ? Sleep::ram_kept : Sleep::ram_lost);
    }

    void sample_temperature() {
        const std::optional<double> celsius =
            r_.internal_sensor ? conditions.internal_celsius : conditions.external_celsius;
        if (!celsius)
            liberty(Offence::missing_sensor, "the external sensor is selected, but none is fitted");
        const int step = chip_.whole_degrees ? 256 : 16;
        const double steps = celsius.value_or(conditions.internal_celsius) * 256 / step;
        r_.temperature = static_cast<std::uint16_t>(static_cast<int>(std::floor(steps)) * step);
        r_.temperature_source =
            r_.internal_sensor ? Temperature::Source::internal : Temperature::Source::external;
    }

    void load_lut(bool mode2) {
        const Temperature temperature{static_cast<std::int16_t>(r_.temperature) / 256.0,
                                      r_.temperature_source};
        const bool lacks_mode2 = mode2 && spec().panel.partial.support == Support::none;
        if (spec().replay && lacks_mode2 && r_.lut_written)
            return log.note("a LUT written with command 32 outlasts a load that finds nothing");
        // Drivers that leave command 22 at FF get a full refresh from glass with one waveform.
        if (mode2 && spec().replay && (!r_.sequence || (lacks_mode2 && spec().recorded))) {
            log.note("display mode 2 is used for a full refresh");
            mode2 = false;
        }
        if (r_.lut_written)
            log.note("a LUT from OTP replaces the one written with command 32");
        r_.lut_written = false;
        r_.loaded.reset();
        if (const std::optional<Mode> mode = otp_mode(spec(), temperature, mode2))
            r_.loaded = stored_waveform(spec().panel, *mode, temperature);
        r_.why_not_loaded = fmt::format("OTP has no waveform for display mode {} at {}",
                                        mode2 ? 2 : 1, to_string(temperature));
        r_.gate_voltage = 0;
        r_.source_voltage = Registers().source_voltage;
        r_.vcom = kOtpVcom;
    }

    void activate() {
        const std::uint8_t stages = r_.sequence.value_or(0xff);
        Time time = kShortTime;
        if (stages & kClockOn)
            r_.clock = true;
        if ((stages & kAnalogueOn) && r_.clock && !high_voltage()) {
            time += kAnalogueOnTime;
            set_high_voltage(true);
        }
        if (stages & kSample)
            sample_temperature();
        const bool mode2 = (stages & kMode2) && !chip_.one_plane;
        if (stages & kLoadLut)
            load_lut(mode2);
        if ((stages & kAnalogueOff) && high_voltage())
            time += kAnalogueOffTime;

        const auto power_down = [this, stages] {
            if (stages & kAnalogueOff)
                set_high_voltage(false);
            if (stages & kClockOff)
                r_.clock = false;
        };
        const std::optional<Waveform> waveform =
            stages & kDisplay ? choose_waveform(mode2) : std::nullopt;
        if (!waveform)
            return start("an update sequence", time, power_down);
        if (r_.lut_written && r_.end_option == kHoldSources && !(stages & kAnalogueOff))
            liberty(Offence::high_voltage_left_on, "end option 07 leaves the sources driven");
        if (!mode2)
            undo_ping_pong();
        start_job(plan(*waveform, stages), time, [=, this] {
            if (mode2 || spec().planes_after_full || chip_.one_plane)
                exchange_planes();
            power_down();
        });
    }

    std::optional<Waveform> choose_waveform(bool mode2) {
        if (!r_.clock || !high_voltage()) {
            violation(Offence::analogue_off, "display without the clock and the analogue supply");
            return std::nullopt;
        }
        if (r_.lut_written)
            return play_lut(mode2);
        if (!r_.loaded && spec().recorded) {
            log.note(r_.why_not_loaded);
            load_lut(mode2);
        } else if (!r_.loaded) {
            violation(Offence::missing_waveform, r_.why_not_loaded);
        }
        return r_.loaded;
    }

    Waveform play_lut(bool mode2) {
        if (!chip_.voltages.allow(r_)) {
            const auto [vsh1, vsh2, vsl] = r_.source_voltage;
            violation(Offence::voltage_out_of_range,
                      fmt::format("VGH {:02x}, VSH1 {:02x}, VSH2 {:02x}, VSL {:02x}, VCOM {:02x}",
                                  r_.gate_voltage, vsh1, vsh2, vsl, r_.vcom));
        }
        if (r_.end_option && !chip_.voltages.allow_end_option(*r_.end_option))
            liberty(Offence::invalid_lut, fmt::format("end option {:02x}", *r_.end_option));
        const PlayedLut played = chip_.lut(r_.lut, mode2, chip_.voltages.levels(r_, spec().panel));
        if (!played.flaw.empty())
            liberty(Offence::invalid_lut, played.flaw);
        return register_waveform(played.drives, played.frames * frame_time(played));
    }

    Time frame_time(const PlayedLut& played) const {
        if (chip_.lines.microseconds.empty())
            return played.frame;
        return (r_.last_gate + 1 + r_.dummy_lines) * chip_.lines.microseconds[r_.line_time] * 1us;
    }

    Job plan(const Waveform& waveform, std::uint8_t stages) {
        Job job{waveform, scan(), border_drive(waveform)};
        if (chip_.chips == 2)
            job.second = split_scan(job.scan, spec().panel);
        if (chip_.one_plane)
            plan_from_banks(job, stages & kMode2);
        else
            plan_from_planes(job, waveform);
        return job;
    }

    void plan_from_banks(Job& job, bool initial_display) const {
        Drives& drives = job.waveform.drives;
        if (r_.ram_options & 0x80) {
            const int old = r_.ram_options & 0x10 ? 2 : 0;
            drives = {drives[old], drives[old + 1], drives[old], drives[old + 1]};
        }
        // No driver can fill the old bank, so a table that does not depend on it may run on noise.
        job.reads_plane[kOld] = drives[0] != drives[2] || drives[1] != drives[3];
        const Drive first = initial_display ? drives[r_.ram_options & 3] : Drive();
        for (Drive& drive : drives)
            drive = first.then(drive);
    }

    void plan_from_planes(Job& job, const Waveform& waveform) const {
        const int old_option = r_.ram_options >> 4;
        const int new_option = r_.ram_options & 15;
        job.reads_plane = {!(new_option & 4), !(old_option & 4)};
        job.old_white_bit = !(old_option & 8);
        for (int code = 0; code < 4; ++code) {
            job.waveform.drives[code] = waveform.drives[2 * apply_option(old_option, code >> 1) +
                                                        apply_option(new_option, code & 1)];
        }
    }

    Scan scan() {
        if (spec().recorded)
            return recorded_scan();
        const ScanFlaw flaw = check_scan(chip_, r_, spec().panel);
        if (flaw.harmless)
            liberty(Offence::wrong_scan, flaw.detail);
        else if (!flaw.detail.empty())
            violation(Offence::wrong_scan, flaw.detail);
        return wired_scan(chip_, r_, spec().panel);
    }

    Drive border_drive(const Waveform& waveform) const {
        // With one plane, bit 7 is for the initial display, and the fourth level floats.
        const int choice = r_.border >> 6 & (chip_.one_plane ? 1 : 3);
        if (choice == 0) {
            const Drive drive = waveform.drives[r_.border & 3];
            const bool spared = chip_.border_spares_ink && !(r_.border & 4);
            return spared && is_coloured(drive(0)) ? Drive() : drive;
        }
        const int level = r_.border >> 4 & 3;
        if (choice != 1 || level == 0 || (level == 3 && chip_.one_plane))
            return {};
        if (level == 3)
            return Drive::to(third_ink(spec().panel).value_or(Color::black));
        return Drive::to(level == 2 ? Color::white : Color::black);
    }

    void exchange_planes() {
        planes_ = spec().planes.value_or(Planes::keep);
        if (r_.ping_pong && !(spec().replay && spec().planes))
            planes_ = Planes::ping_pong;
        // With one plane the new picture always becomes the old, and Waveshare's partial refresh
        // shows that it stays so through a reset.
        if (chip_.one_plane) {
            const bool swaps = spec().planes.value_or(Planes::swap) >= Planes::swap;
            planes_ = swaps ? Planes::swap : Planes::copy;
        }
        if (planes_ == Planes::copy)
            ram_[kOld] = ram_[kNew];
        else if (planes_ != Planes::keep)
            std::swap(ram_[kOld], ram_[kNew]);
        exchanged_ = exchanged_ != (planes_ == Planes::ping_pong);
    }

    void undo_ping_pong() {
        if (std::exchange(exchanged_, false))
            std::swap(ram_[kOld], ram_[kNew]);
    }

    const Description& chip_;
    Registers r_;
    bool exchanged_ = false;  ///< commands 24 and 26 reach each other's RAM
    bool window_checked_ = false;
};

}  // namespace

std::unique_ptr<Chip> create(const Spec& spec) {
    return std::make_unique<Solomon>(spec, description_of(spec.panel.controller));
}

}  // namespace epaper::sim::solomon
