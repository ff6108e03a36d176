// SPDX-License-Identifier: GPL-2.0-only
// SSD1680, SSD1681, SSD1683 and SSD1677.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/address_counter.h"
#include "model/chip.h"

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

enum Code : std::uint8_t {
    kDriverOutput = 0x01,
    kGateVoltage = 0x03,
    kSourceVoltage = 0x04,
    kProgramInitialCode = 0x08,
    kDeepSleep = 0x10,
    kEntryMode = 0x11,
    kSoftReset = 0x12,
    kDetectHighVoltage = 0x14,
    kDetectSupply = 0x15,
    kSelectSensor = 0x18,
    kWriteTemperature = 0x1a,
    kReadTemperature = 0x1b,
    kActivate = 0x20,
    kRamOptions = 0x21,
    kSequence = 0x22,
    kWriteNew = 0x24,
    kWriteOld = 0x26,
    kReadRam = 0x27,
    kProgramVcom = 0x2a,
    kVcom = 0x2c,
    kReadOptions = 0x2d,
    kReadUserId = 0x2e,
    kReadStatus = 0x2f,
    kProgramWaveform = 0x30,
    kLoadWaveform = 0x31,
    kWriteLut = 0x32,
    kCalculateCrc = 0x34,
    kReadCrc = 0x35,
    kProgramSelection = 0x36,
    kDisplayOptions = 0x37,
    kProgramMode = 0x39,
    kBorder = 0x3c,
    kEndOption = 0x3f,
    kSelectReadRam = 0x41,
    kWindowX = 0x44,
    kWindowY = 0x45,
    kFillOld = 0x46,
    kFillNew = 0x47,
    kCounterX = 0x4e,
    kCounterY = 0x4f,
};

/// Bits of command 22.
enum Stage : std::uint8_t {
    kClockOn = 0x80,
    kAnalogueOn = 0x40,
    kSample = 0x20,
    kLoadLut = 0x10,
    kMode2 = 0x08,
    kDisplay = 0x04,
    kAnalogueOff = 0x02,
    kClockOff = 0x01,
};

constexpr Time kAnalogueOnTime = 90ms;
constexpr Time kAnalogueOffTime = 140ms;
constexpr Time kShortTime = 5ms;  // no source times the brief operations

// What the simulated maker stored in OTP.
constexpr std::uint8_t kOtpVcom = 0x50;
constexpr std::array<std::uint8_t, 4> kOtpVersion{0x53, 0x49, 0x4d, 0x01};
constexpr std::array<std::uint8_t, 10> kOtpUserId{'E', 'P', 'A', 'P', 'E', 'R', '-', 'S', 'I', 'M'};
constexpr std::array<std::uint8_t, 2> kOtpCrc{0x5c, 0x3a};

/// 0 for a code that the datasheet does not define.
int source_high_mv(int code) {
    if (code >= 0x23 && code <= 0x4b)
        return 9000 + (code - 0x23) * 200;
    return code >= 0x8e && code <= 0xce ? 2400 + (code - 0x8e) * 100 : 0;
}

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

struct Registers {
    AddressCounter address;
    int last_gate = 0;
    std::uint8_t scan = 0;
    std::uint8_t gate_voltage = 0;
    std::array<std::uint8_t, 3> source_voltage{0x41, 0xa8, 0x32};
    std::uint8_t vcom = 0;
    bool internal_sensor = false;
    std::uint16_t temperature = 0x7ff0;  // 1/256 degree, as on the wire
    Temperature::Source temperature_source = Temperature::Source::forced;
    std::uint8_t ram_options = 0;
    bool from_s8 = false;
    std::optional<std::uint8_t> sequence;
    std::uint8_t border = 0xc0;
    bool ping_pong = false;
    int read_plane = kNew;
    std::uint8_t status = 0x01;
    bool crc_ready = false;
    bool clock = false;
    std::array<std::uint8_t, 227> lut{};
    bool lut_written = false;
    std::optional<Waveform> loaded;
    std::string why_not_loaded = "no LUT was loaded or written since reset";
};

class Solomon final : public Chip {
public:
    // One driver in use counts the SSD1677's rows down from 687, so those addresses must hold data.
    explicit Solomon(const Spec& spec)
        : Chip(spec, spec.panel.controller == Controller::ssd1677
                         ? 688
                         : info(spec.panel.controller).gates) {
        reset_registers();
    }

private:
    bool is(Controller controller) const { return spec().panel.controller == controller; }
    std::size_t x_bytes() const { return is(Controller::ssd1677) ? 2 : 1; }

    void reset_registers() override {
        const ControllerInfo& chip = info(spec().panel.controller);
        const bool pixels = is(Controller::ssd1677);
        const int columns = pixels ? chip.sources : chip.sources / 8;
        r_ = {};
        undo_ping_pong();
        r_.address.x = {0, columns - 1, 0, pixels ? 0x3ff : 0x3f, pixels ? 8 : 1, columns};
        r_.address.y = {0, chip.gates - 1, 0, pixels ? 0x3ff : 0x1ff, 1, chip.gates};
        r_.last_gate = chip.gates - 1;
    }

    std::optional<int> parameter_count(std::uint8_t code) const override {
        // clang-format off
        static constexpr auto common = std::to_array<Command>({
            {0x01, 3}, {0x03, 1}, {0x04, 3}, {0x08, 0}, {0x09, 4}, {0x0a, 0}, {0x0c, 4}, {0x10, 1},
            {0x11, 1}, {0x12, 0}, {0x14, 1}, {0x15, 1}, {0x18, 1}, {0x1a, 2}, {0x1b, 0}, {0x1c, 3},
            {0x20, 0}, {0x21, 2}, {0x22, 1}, {0x24, kStream}, {0x26, kStream}, {0x27, 0}, {0x28, 0},
            {0x29, 1}, {0x2a, 0}, {0x2b, 2}, {0x2c, 1}, {0x2d, 0}, {0x2e, 0}, {0x2f, 0}, {0x30, 0},
            {0x31, 0}, {0x32, 153}, {0x34, 0}, {0x35, 0}, {0x36, 0}, {0x37, 10}, {0x38, 10},
            {0x39, 1}, {0x3c, 1}, {0x3f, 1}, {0x41, 1}, {0x44, 2}, {0x45, 4}, {0x46, 1}, {0x47, 1},
            {0x4e, 1}, {0x4f, 2}, {0x7f, 0}});
        static constexpr auto ssd1681 = std::to_array<Command>({{0x21, 1}});
        static constexpr auto ssd1683 = std::to_array<Command>({{0x1a, 1}, {0x32, 227}});
        static constexpr auto ssd1677 = std::to_array<Command>({
            {0x0c, 5}, {0x21, 1}, {0x32, 105}, {0x44, 4}, {0x4e, 2}});
        // clang-format on
        std::span<const Command> own;
        if (is(Controller::ssd1681))
            own = ssd1681;
        else if (is(Controller::ssd1683))
            own = ssd1683;
        else if (is(Controller::ssd1677))
            own = ssd1677;
        if (is(Controller::ssd1677) && code == kEndOption)
            return std::nullopt;
        const std::optional<int> count = look_up(own, code);
        return count ? count : look_up(common, code);
    }

    bool allowed_while_busy(std::uint8_t code) const override { return code == kReadStatus; }

    void begin_command(std::uint8_t code) override {
        window_checked_ = false;
        switch (code) {
        case kSoftReset:
            soft_reset();
            return start("the software reset", kShortTime);
        case kActivate:
            return activate();
        case kLoadWaveform:
            load_lut(false);
            return start("the loading of a waveform", kShortTime);
        case kCalculateCrc:
            return start("the CRC calculation", kShortTime, [this] { r_.crc_ready = true; });
        case kProgramInitialCode:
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
        Axis& x = r_.address.x;
        Axis& y = r_.address.y;
        switch (code) {
        case kDriverOutput:
            if (i < 2)
                y.load(r_.last_gate, i, value);
            else
                r_.scan = value;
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
            r_.address.x_up = value & 1;
            r_.address.y_up = value & 2;
            r_.address.y_first = value & 4;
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
            if (i == 0)
                r_.ram_options = value;
            else
                r_.from_s8 = is(Controller::ssd1680) && (value & 0x80);
            break;
        case kSequence:
            r_.sequence = value;
            break;
        case kWriteLut:
            r_.lut.at(i) = value;
            r_.lut_written = true;
            break;
        case kDisplayOptions:
            if (i == 5)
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
            r_.read_plane = value & 1 ? kOld : kNew;
            break;
        case kWindowX:
            return x.load(i < x_bytes() ? x.start : x.end, i % x_bytes(), value);
        case kWindowY:
            return y.load(i < 2 ? y.start : y.end, i % 2, value);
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

    void check_window() {
        if (std::exchange(window_checked_, true))
            return;
        const auto& [x, y, x_up, y_up, y_first] = r_.address;
        const bool in_range = x.in_range() && y.in_range();
        if (in_range && x.consistent(x_up) && y.consistent(y_up))
            return;
        violation(
            Offence::window_out_of_range,
            fmt::format("window X {}..{}, Y {}..{} with the counter at {}, {} {}", x.start, x.end,
                        y.start, y.end, x.counter, y.counter,
                        in_range ? "is not run through from start to end" : "exceeds the RAM"));
    }

    /// Where X counts pixels, counting down also turns the bits of a byte round.
    std::uint8_t in_counting_order(std::uint8_t byte) const {
        return r_.address.x_up || r_.address.x.unit == 1 ? byte : reverse_bits(byte);
    }

    void take_pixels(std::uint8_t code, Bytes bytes) override {
        check_window();
        Plane& plane = ram_[code == kWriteOld ? kOld : kNew];
        AddressCounter& address = r_.address;
        for (const std::uint8_t byte : bytes) {
            plane.write(address.x.position(), address.y.counter, in_counting_order(byte));
            highest_row_ = std::max(highest_row_, address.y.counter);
            address.step();
        }
    }

    /// A chequerboard. No source says whether the window limits it, so the model takes the
    /// reading under which less gets written.
    void fill(Plane& plane, std::uint8_t pattern) {
        const int height_code = pattern >> 4 & 7;
        const int width_code = pattern & 7;
        if (is(Controller::ssd1680) && (height_code > 6 || width_code > 5))
            log.note(fmt::format("auto-write pattern {:02x} has a step marked NA", pattern));
        const Axis& x = r_.address.x;
        const Axis& y = r_.address.y;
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
            return index == 0 ? r_.temperature >> 8 : index == 1 ? r_.temperature & 0xf0 : 0;
        case kReadRam:
            return index == 0 ? 0xa5 : read_ram();  // the first byte is a dummy
        case kReadOptions:
            if (index >= 7)
                return byte_at(kOtpVersion, index - 7);
            return index == 1 ? r_.vcom : index == 6 && r_.ping_pong ? 0x40 : 0;
        case kReadUserId:
            return byte_at(kOtpUserId, index);
        case kReadStatus:
            return r_.status | (operation() ? 0x04 : 0);
        case kReadCrc:
            return r_.crc_ready ? byte_at(kOtpCrc, index) : 0;
        default:
            log.note(fmt::format("read after command {:02x}, which has no answer", code));
            return 0xff;
        }
    }

    std::uint8_t read_ram() {
        check_window();
        AddressCounter& address = r_.address;
        const std::uint8_t byte = ram_[r_.read_plane].read(address.x.position(), address.y.counter);
        address.step();
        return in_counting_order(byte);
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
        bool keeps = mode == 1;
        if (keeps && is(Controller::ssd1677)) {
            log.note("command 10 01 is not defined for the SSD1677");
            keeps = spec().lenient();
        }
        enter_sleep(keeps ? Sleep::ram_kept : Sleep::ram_lost);
    }

    void sample_temperature() {
        const std::optional<double> celsius =
            r_.internal_sensor ? conditions.internal_celsius : conditions.external_celsius;
        if (!celsius)
            liberty(Offence::missing_sensor, "the external sensor is selected, but none is fitted");
        const int step = is(Controller::ssd1683) ? 256 : 16;
        const double steps = celsius.value_or(conditions.internal_celsius) * 256 / step;
        r_.temperature = static_cast<std::uint16_t>(static_cast<int>(std::floor(steps)) * step);
        r_.temperature_source =
            r_.internal_sensor ? Temperature::Source::internal : Temperature::Source::external;
    }

    void load_lut(bool mode2) {
        const Temperature temperature{static_cast<std::int16_t>(r_.temperature) / 256.0,
                                      r_.temperature_source};
        // Drivers that leave command 22 at FF get a full refresh from glass with one waveform.
        if (mode2 && spec().lenient() &&
            (!r_.sequence || spec().panel.partial.support == Support::none)) {
            log.note("display mode 2 is used for a full refresh");
            mode2 = false;
        }
        if (r_.lut_written)
            log.note("a LUT from OTP replaces the one written with command 32");
        r_.lut_written = false;
        r_.loaded = otp_waveform(spec(), temperature, mode2);
        r_.why_not_loaded = fmt::format("OTP has no waveform for display mode {} at {} C",
                                        mode2 ? 2 : 1, temperature.celsius);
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
        if (stages & kLoadLut)
            load_lut(stages & kMode2);
        if ((stages & kAnalogueOff) && high_voltage())
            time += kAnalogueOffTime;

        const auto power_down = [this, stages] {
            if (stages & kAnalogueOff)
                set_high_voltage(false);
            if (stages & kClockOff)
                r_.clock = false;
        };
        const std::optional<Waveform> waveform =
            stages & kDisplay ? choose_waveform(stages & kMode2) : std::nullopt;
        if (!waveform)
            return start("an update sequence", time, power_down);
        if (!(stages & kMode2))
            undo_ping_pong();
        start_refresh(plan(*waveform), time, [=, this] {
            if ((stages & kMode2) || spec().planes_after_full)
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
            return solomon_waveform(spec().panel.controller, r_.lut, levels());
        if (!r_.loaded) {
            liberty(Offence::missing_waveform, r_.why_not_loaded);
            if (spec().lenient())
                load_lut(mode2);
        }
        return r_.loaded;
    }

    Levels levels() {
        const auto [vsh1, vsh2, vsl] = r_.source_voltage;
        const Levels levels{source_high_mv(vsh1), -2500 - 250 * vsl, source_high_mv(vsh2),
                            spec().panel.coloured()};
        const bool large = is(Controller::ssd1677);
        const int vgh = r_.gate_voltage;
        // Tables that never use VSH2 leave it at 0, and 0 is VCOM's value at reset.
        if (levels.high_mv < (large ? 9000 : 2400) || levels.high_mv < levels.second_mv ||
            (vsh2 != 0 && levels.second_mv == 0) || vsl < (large ? 0x1a : 0x0a) || vsl > 0x3a ||
            (vgh != 0 && vgh < (large ? 7 : 3)) || vgh > 0x17 || r_.vcom > (large ? 0xa0 : 0x78)) {
            violation(Offence::voltage_out_of_range,
                      fmt::format("VGH {:02x}, VSH1 {:02x}, VSH2 {:02x}, VSL {:02x}, VCOM {:02x}",
                                  vgh, vsh1, vsh2, vsl, r_.vcom));
        }
        return levels;
    }

    Job plan(const Waveform& waveform) {
        const int old_option = r_.ram_options >> 4;
        const int new_option = r_.ram_options & 15;
        Job job{waveform,
                spec().lenient() ? recorded_scan() : wired_scan(),
                border_drive(waveform),
                {!(new_option & 4), !(old_option & 4)},
                !(old_option & 8)};
        for (int code = 0; code < 4; ++code) {
            job.waveform.drives[code] = waveform.drives[2 * apply_option(old_option, code >> 1) +
                                                        apply_option(new_option, code & 1)];
        }
        return job;
    }

    Scan wired_scan() {
        const Panel& panel = spec().panel;
        const bool backwards = r_.scan & 1;
        // All the reversed SSD1677 glass known has its gates in the order that SM selects.
        const int order = is(Controller::ssd1677) && panel.y_reversed ? 2 : 0;
        if ((r_.scan & 6) != order)
            log.note(
                fmt::format("gate order {:02x} on glass driven with {:02x}", r_.scan & 6, order));
        if (r_.last_gate >= r_.address.y.size || (backwards && is(Controller::ssd1677)))
            violation(Offence::window_out_of_range,
                      "command 01 selects a scan that the chip lacks");

        Scan scan{std::vector<int>(panel.height), panel.source_offset - (r_.from_s8 ? 8 : 0), 1, 0,
                  r_.from_s8 ? 160 : ram_[kNew].columns() * 8};
        for (int y = 0; y < panel.height; ++y) {
            const int gate = panel.y_reversed ? panel.height - 1 - y : y;
            scan.rows[y] = gate > r_.last_gate ? -1 : backwards ? r_.last_gate - gate : gate;
        }
        return scan;
    }

    Drive border_drive(const Waveform& waveform) const {
        const bool red_glass = spec().panel.coloured();
        if (r_.border >> 6 == 0) {
            const Drive drive = waveform.drives[r_.border & 3];
            const bool vcom_at_red = !is(Controller::ssd1677) && !(r_.border & 4);
            return vcom_at_red && drive(0) == kRedInk ? Drive() : drive;
        }
        const int level = r_.border >> 4 & 3;
        if (r_.border >> 6 != 1 || level == 0)
            return {};
        return Drive::to(level == 2                ? Color::white
                         : level == 3 && red_glass ? Color::red
                                                   : Color::black);
    }

    void exchange_planes() {
        planes_ = spec().planes.value_or(Planes::keep);
        if (r_.ping_pong && !(spec().lenient() && spec().planes))
            planes_ = Planes::ping_pong;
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

    Registers r_;
    bool exchanged_ = false;  ///< commands 24 and 26 reach each other's RAM
    bool window_checked_ = false;
};

}  // namespace

std::unique_ptr<Chip> make_solomon(const Spec& spec) {
    return std::make_unique<Solomon>(spec);
}

}  // namespace epaper::sim
