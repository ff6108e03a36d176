// SPDX-License-Identifier: LGPL-2.1-or-later
// What an UltraChip controller with two planes does with each command.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/plane_chip.h"
#include "model/ultrachip/description.h"
#include "model/ultrachip/lut.h"

namespace epaper::sim::ultrachip {
namespace {

using namespace std::chrono_literals;

constexpr Time kShortTime = 5ms;  // no source times the brief operations
constexpr Time kPowerOffTime = 35ms;
/// Product and LUT revision from the simulated maker's OTP, then the chip's own.
constexpr std::array<std::uint8_t, 7> kRevisionBytes{0x45, 0x50, 0x44, 0x53, 0x49, 0x4d, 0x0c};

/// Takes a number of `size` bytes, high byte first, off the front.
int take_field(Bytes& bytes, std::size_t size) {
    const int value = size == 1 ? bytes[0] : (bytes[0] << 8 | bytes[1]) & 0x3ff;
    bytes = bytes.subspan(size);
    return value;
}

class UltraChip final : public PlaneChip {
public:
    UltraChip(const Spec& spec, const Description& chip)
        : PlaneChip(spec, info(spec.panel.controller).gates), chip_(chip) {}

private:
    void reset_registers() override {
        r_ = {};
        r_.window = {0, ram_[kNew].columns(), 0, ram_[kNew].rows()};
        if (spec().recorded) {
            // Some glass has its resolution in OTP, and its drivers do not send it.
            r_.columns = (spec().panel.width + 7) / 8;
            r_.rows = spec().panel.height;
        }
    }

    std::optional<int> parameter_count(std::uint8_t code) const override {
        return chip_.parameter_count(code);
    }

    bool allowed_while_busy(std::uint8_t code) const override {
        return code == kStatus || code == kRevision || code == kReadVcom;
    }

    void begin_command(std::uint8_t code) override {
        switch (code) {
        case kPowerOn:
            power_on();
            return start("power-on", chip_.power_on);
        case kReferenceOn:
            r_.reference_on = true;
            return start("the start of the voltage reference", kShortTime);
        case kReadTemperature:
        case kCheckSupply:
            if (!can_measure())
                liberty(Offence::analogue_off,
                        fmt::format("command {:02x} with neither 04 nor 05 before it", code));
            return start("a measurement", kShortTime);
        case kDataStop:
            if (r_.plane_complete[kNew] && r_.plane_complete[kOld])
                refresh(0ms, [] {});
            return;
        case kPowerOff:
            r_.reference_on = false;
            return start("power-off", kPowerOffTime, [this] { set_high_voltage(false); });
        case kWriteOld:
        case kWriteNew:
            written_ = 0;
            r_.frame_complete = false;
            return check_area();
        case kRefresh:
            return refresh(0ms, [] {});
        case kEnterWindow:
        case kLeaveWindow:
            r_.in_window = code == kEnterWindow;
            return;
        case kProgramMode:
        case kProgram:
            return violation(Offence::otp_write, fmt::format("command {:02x}", code));
        default:
            return;
        }
    }

    void take_parameters(std::uint8_t code, Bytes so_far) override {
        const std::size_t i = so_far.size() - 1;
        const std::uint8_t value = so_far.back();
        if (code >= kLutVcom && code <= kLutBorder)
            r_.luts.at(code - kLutVcom).at(i) = value;
        switch (code) {
        case kPanelSetting:
            if (i != 0)
                break;
            r_.setting = value;
            if (!(value & kBooster))
                set_high_voltage(false);
            if (!(value & kNoReset))
                soft_reset();
            break;
        case kPowerSetting:
            r_.power.at(i) = value;
            break;
        case kDeepSleep:
            if (value == 0xa5)
                enter_sleep(Sleep::ram_lost);
            break;
        case kAutoSequence:
            return auto_sequence(value);
        case kFrameRate:
            r_.frame_rate = value & 15;
            break;
        case kSelectSensor:
            r_.sensor = value;
            break;
        case kDataInterval:
            if (i == 0)
                r_.interval = chip_.short_interval ? (value >> 2 & 0x30) | (value >> 4 & 3) : value;
            break;
        case kResolution:
        case kStart:
        case kWindow:
            return take_geometry(code, so_far);
        case kVcom:
            r_.vcom = value & 0x7f;
            break;
        case kCascade:
            r_.forced = value & 2;
            break;
        case kSupplyThreshold:
            r_.threshold_mv = 2200 + 100 * (value & 3);
            break;
        case kForceTemperature:
            r_.forced_celsius = static_cast<std::int8_t>(value);
            break;
        default:
            break;
        }
    }

    void take_geometry(std::uint8_t code, Bytes bytes) {
        const std::size_t x = chip_.x_bytes;
        if (bytes.size() != (code == kWindow ? 2 : 1) * (x + 2))
            return;
        if (code == kResolution) {
            r_.columns = take_field(bytes, x) / 8;
            r_.rows = take_field(bytes, 2);
        } else if (code == kStart) {
            r_.first_source = take_field(bytes, x) & ~7;
            r_.first_gate = take_field(bytes, 2);
        } else {
            r_.window = {take_field(bytes, x) / 8, take_field(bytes, x) / 8 + 1,
                         take_field(bytes, 2), take_field(bytes, 2) + 1};
        }
    }

    int columns() const { return r_.columns.value_or(chip_.sizes.at(r_.setting >> 6).width / 8); }
    int rows() const { return r_.rows.value_or(chip_.sizes.at(r_.setting >> 6).height); }
    Area area() const { return r_.in_window ? r_.window : Area{0, columns(), 0, rows()}; }

    void check_area() {
        const Area a = area();
        const bool fits = a.left < a.right && a.top < a.bottom && a.right <= columns() &&
                          a.bottom <= rows() && columns() <= ram_[kNew].columns() &&
                          rows() <= ram_[kNew].rows();
        if (fits && !(r_.in_window && (a.right - a.left < 2 || a.bottom - a.top < 2)))
            return;
        const std::string window = fmt::format("window X {}..{}, Y {}..{}", a.left * 8,
                                               a.right * 8 - 1, a.top, a.bottom - 1);
        if (fits) {
            liberty(Offence::window_out_of_range, window + " is under two bytes by two rows");
        } else {
            violation(Offence::window_out_of_range,
                      fmt::format("{} at a resolution of {}x{}", window, columns() * 8, rows()));
        }
    }

    void take_pixels(std::uint8_t code, Bytes bytes) override {
        const Area a = area();
        const int width = std::max(a.right - a.left, 0);
        const int size = width * std::max(a.bottom - a.top, 0);
        Plane& plane = ram_[code == kWriteOld ? kOld : kNew];
        for (const std::uint8_t byte : bytes) {
            if (written_ == size) {
                log.note(
                    fmt::format("command {:02x} with more pixels than the window holds", code));
                break;
            }
            plane.write(a.left + written_ % width, a.top + written_ / width, byte);
            ++written_;
        }
        r_.frame_complete = r_.plane_complete[code == kWriteOld ? kOld : kNew] = written_ == size;
    }

    Temperature sense() {
        if (!(r_.sensor & 0x80)) {
            const int offset = (r_.sensor & 7) - (r_.sensor & 8);
            return {std::floor(conditions.internal_celsius) + offset,
                    Temperature::Source::internal};
        }
        if (!conditions.external_celsius)
            liberty(Offence::missing_sensor, "the external sensor is selected, but none is fitted");
        const double celsius = conditions.external_celsius.value_or(conditions.internal_celsius);
        return {std::floor(celsius * 8) / 8, Temperature::Source::external};
    }

    std::optional<Temperature> forced() const {
        if (!r_.forced)
            return std::nullopt;
        return Temperature{static_cast<double>(r_.forced_celsius), Temperature::Source::forced};
    }

    bool can_measure() const { return r_.reference_on || high_voltage(); }

    std::uint8_t answer(std::uint8_t code, std::size_t index) override {
        if (code == kReadTemperature || code == kCheckSupply) {
            if (operation())
                violation(Offence::command_while_busy,
                          fmt::format("read during the measurement of command {:02x}", code));
            if (operation() || !can_measure())
                return 0;
        }
        switch (code) {
        case kReadTemperature: {
            // Unkind: no source says that a forced value stays out of this read.
            const int value = static_cast<int>((r_.forced ? *forced() : sense()).celsius * 256);
            return index == 0 ? value >> 8 : index == 1 ? value & 0xe0 : 0;
        }
        case kDataStop:
            return r_.frame_complete ? 0x80 : 0;
        case kCheckGlass:
            return conditions.glass_intact && spec().glass_loop;
        case kCheckSupply:
            return conditions.supply_mv >= r_.threshold_mv;
        case kReadVcom:
            return r_.vcom;
        case kRevision:
            return index < kRevisionBytes.size() ? kRevisionBytes[index] : 0;
        case kStatus:
            return (r_.in_window ? 0x40 : 0) | 0x10 | (r_.frame_complete ? 0x08 : 0) |
                   (high_voltage() && conditions.booster_works ? 0x04 : 0x02) |
                   (operation() ? 0 : 1);
        default:
            log.note(fmt::format("read after command {:02x}, which has no answer", code));
            return 0xff;
        }
    }

    void power_on() {
        r_.sampled = sense();
        set_high_voltage(r_.setting & kBooster);
    }

    void auto_sequence(std::uint8_t code) {
        if (code != 0xa5 && code != 0xa7)
            return;
        power_on();
        refresh(chip_.power_on + kPowerOffTime, [this, code] {
            set_high_voltage(false);
            if (code == 0xa7)
                enter_sleep(Sleep::ram_lost);
        });
    }

    bool black_white() const { return r_.black_white(); }

    std::optional<Waveform> from_registers() {
        if (!chip_.plays_luts) {
            violation(Offence::missing_waveform, "this chip's LUT registers are not modelled");
            return std::nullopt;
        }
        if (r_.vcom > 0x4f)
            violation(Offence::voltage_out_of_range, fmt::format("VCOM {:02x}", r_.vcom));
        return play_luts(r_, spec().panel);
    }

    std::optional<Waveform> from_otp() {
        Spec otp = spec();
        if (black_white() == otp.panel.coloured()) {
            constexpr const char* detail = "command 00 selects the other kind of glass";
            if (!spec().recorded) {
                violation(Offence::missing_waveform, detail);
                return std::nullopt;
            }
            log.note(detail);
            otp.panel.inks = black_white() ? inks::black_white : inks::black_white_red;
        }
        if (!black_white())
            otp.panel.partial.support = otp.panel.grey.support = Support::none;
        const Temperature temperature = forced().value_or(r_.sampled);
        std::optional<Mode> mode = otp_mode(otp, temperature, false);
        if (!mode) {
            mode = enclosing_mode(otp.panel, temperature);
            violation(Offence::missing_waveform,
                      fmt::format("OTP has no waveform for {}, so the {} one runs",
                                  to_string(temperature), to_string(*mode)));
        }
        return stored_waveform(otp.panel, *mode, temperature);
    }

    /// From the bits in RAM to the code of the waveform, by the tables of command 50.
    int waveform_code(int old_bit, int new_bit) const {
        const int invert = r_.interval & kDdx0 ? 0 : 1;
        const int ddx1 = r_.interval & kDdx1 ? 1 : 0;
        if (!black_white())
            return 2 * (new_bit ^ ddx1) + (old_bit ^ invert);
        const int white = new_bit ^ invert;
        return 2 * (ddx1 ? !white : old_bit ^ invert) + white;
    }

    Drive border_drive(const Waveform& waveform) const {
        if (r_.interval & kFloatBorder)
            return {};
        // With DDX0 set: black, then two that depend on the mode, then the border's own table.
        const int choice = (r_.interval >> 4 & 3) ^ (r_.interval & kDdx0 ? 0 : 3);
        if (choice == 3)
            return waveform.from_registers ? play_table(r_, spec().panel, kLutBorder).drive
                                           : Drive();
        if (choice == 0 && black_white() && chip_.short_interval)
            return {};
        return waveform.drives[black_white() && choice != 0 ? 3 - choice : choice];
    }

    Scan scan() {
        if (spec().recorded && traits().header_maps_ram)
            return recorded_scan();
        const PanelModel& panel = spec().panel;
        if (!spec().recorded && (rows() < panel.height || columns() * 8 < panel.width)) {
            violation(Offence::wrong_scan,
                      fmt::format("a source and gate count of {}x{}; the glass has {}x{}",
                                  columns() * 8, rows(), panel.width, panel.height));
        }
        const int source =
            panel.source_offset + (panel.x_reversed ? panel.width - 1 : 0) - r_.first_source;
        const bool right = r_.setting & kShiftRight;
        Scan scan{std::vector<int>(panel.height), right ? source : columns() * 8 - 1 - source,
                  right != panel.x_reversed ? 1 : -1, 0, 0};
        for (int y = 0; y < panel.height; ++y) {
            const int line = (panel.y_reversed ? panel.height - 1 - y : y) - r_.first_gate;
            scan.rows[y] = r_.setting & kScanUp ? line : rows() - 1 - line;
        }
        return scan;
    }

    void refresh(Time overhead, const std::function<void()>& afterwards) {
        if (!high_voltage())
            return violation(Offence::analogue_off, "refresh before power-on");
        r_.plane_complete = {};
        check_area();
        const std::optional<Waveform> waveform =
            r_.setting & kRegisterLut ? from_registers() : from_otp();
        if (!waveform)
            return start("a refresh without a waveform", overhead + kPowerOffTime, afterwards);

        const bool uses_old = !black_white() || !(r_.interval & kDdx1);
        Job job{*waveform,
                scan(),
                border_drive(*waveform),
                {true, uses_old},
                (r_.interval & kDdx0) != 0};
        for (int code = 0; code < 4; ++code)
            job.waveform.drives[code] = waveform->drives[waveform_code(code >> 1, code & 1)];
        const Area a = area();
        job.scan.begin = a.left * 8;
        job.scan.end = a.right * 8;
        for (int& row : job.scan.rows) {
            if (row < a.top || row >= a.bottom)
                row = -1;
        }
        start_job(std::move(job), overhead, [=, this] {
            if (black_white() && uses_old && (r_.interval & kCopyNewToOld))
                copy_new_to_old(a);
            afterwards();
        });
    }

    void copy_new_to_old(const Area& a) {
        const int right = std::min(a.right, ram_[kNew].columns());
        for (int y = a.top; y < std::min(a.bottom, ram_[kNew].rows()) && a.left < right; ++y)
            ram_[kOld].copy_row(ram_[kNew], y, a.left, right);
    }

    const Description& chip_;
    Registers r_;
    int written_ = 0;
};

}  // namespace

std::unique_ptr<Chip> create(const Spec& spec) {
    return std::make_unique<UltraChip>(spec, description_of(spec.panel.controller));
}

}  // namespace epaper::sim::ultrachip
