// SPDX-License-Identifier: GPL-2.0-only
// UC8179, also sold as GD7965.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/chip.h"

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

enum Code : std::uint8_t {
    kPanelSetting = 0x00,
    kPowerSetting = 0x01,
    kPowerOff = 0x02,
    kPowerOn = 0x04,
    kDeepSleep = 0x07,
    kWriteOld = 0x10,
    kDataStop = 0x11,
    kRefresh = 0x12,
    kWriteNew = 0x13,
    kAutoSequence = 0x17,
    kLutVcom = 0x20,
    kLutWhiteToWhite = 0x21,
    kLutToWhite = 0x22,  // red on three-colour glass
    kLutToBlack = 0x23,  // white
    kLutBlackToBlack = 0x24,
    kLutBorder = 0x25,
    kFrameRate = 0x30,
    kReadTemperature = 0x40,
    kSelectSensor = 0x41,
    kCheckGlass = 0x44,
    kDataInterval = 0x50,
    kCheckSupply = 0x51,
    kResolution = 0x61,
    kStart = 0x65,
    kRevision = 0x70,
    kStatus = 0x71,
    kVcom = 0x82,
    kWindow = 0x90,
    kEnterWindow = 0x91,
    kLeaveWindow = 0x92,
    kProgramMode = 0xa0,
    kProgram = 0xa1,
    kCascade = 0xe0,
    kSupplyThreshold = 0xe4,
    kForceTemperature = 0xe5,
};

/// Bits of command 00.
enum Setting : std::uint8_t {
    kRegisterLut = 0x20,
    kBlackWhite = 0x10,
    kScanUp = 0x08,
    kShiftRight = 0x04,
    kBooster = 0x02,
    kNoReset = 0x01,
};

/// Bits of the first byte of command 50.
enum Interval : std::uint8_t {
    kFloatBorder = 0x80,
    kCopyNewToOld = 0x08,
    kDdx1 = 0x02,
    kDdx0 = 0x01,
};

constexpr Time kPowerOnTime = 140ms;
constexpr Time kPowerOffTime = 35ms;
constexpr std::array kFrameRates{5,  10, 15, 20,  30,  40,  50,  60,
                                 70, 80, 90, 100, 110, 130, 150, 200};
/// Product and LUT revision from the simulated maker's OTP, then the chip's own.
constexpr std::array<std::uint8_t, 7> kRevisionBytes{0x45, 0x50, 0x44, 0x53, 0x49, 0x4d, 0x0c};

/// Byte columns and rows; the ends are one past the last.
struct Area {
    int left = 0;
    int right = 0;
    int top = 0;
    int bottom = 0;
};

int field(Bytes bytes, std::size_t index) {
    return (bytes[index] << 8 | bytes[index + 1]) & 0x3ff;
}

struct Registers {
    std::uint8_t setting = 0x0f;
    std::array<std::uint8_t, 5> power{0x07, 0x17, 0x3a, 0x3a, 0x03};
    std::array<std::array<std::uint8_t, 60>, 6> luts{};
    int frame_rate = 6;
    std::uint8_t sensor = 0;
    std::uint8_t interval = 0x31;
    int columns = 100;
    int rows = 600;
    int first_source = 0;
    int first_gate = 0;
    std::uint8_t vcom = 0;
    Area window;
    bool in_window = false;
    bool forced = false;
    std::int8_t forced_celsius = 0;
    int threshold_mv = 2500;
    Temperature sampled;
    bool frame_complete = false;
};

class Uc8179 final : public Chip {
public:
    explicit Uc8179(const Spec& spec) : Chip(spec, info(Controller::uc8179).gates) {
        reset_registers();
    }

private:
    void reset_registers() override {
        r_ = {};
        if (spec().lenient()) {
            // Some glass has its resolution in OTP, and its drivers do not send it.
            r_.columns = (spec().panel.width + 7) / 8;
            r_.rows = spec().panel.height;
        }
    }

    std::optional<int> parameter_count(std::uint8_t code) const override {
        // clang-format off
        static constexpr auto table = std::to_array<Command>({
            {0x00, 1}, {0x01, 5}, {0x02, 0}, {0x03, 1}, {0x04, 0}, {0x06, 4}, {0x07, 1},
            {0x10, kStream}, {0x11, 0}, {0x12, 0}, {0x13, kStream}, {0x15, 1}, {0x17, 1},
            {0x20, 60}, {0x21, 42}, {0x22, 60}, {0x23, 60}, {0x24, 60}, {0x25, 42}, {0x2a, 2},
            {0x30, 1}, {0x40, 0}, {0x41, 1}, {0x44, 0}, {0x50, 2}, {0x51, 0}, {0x60, 1}, {0x61, 4},
            {0x65, 4}, {0x70, 0}, {0x71, 0}, {0x82, 1}, {0x90, 9}, {0x91, 0}, {0x92, 0}, {0xa0, 0},
            {0xa1, 0}, {0xa2, 0}, {0xe0, 1}, {0xe3, 1}, {0xe4, 1}, {0xe5, 1}, {0xe7, 1}});
        // clang-format on
        return look_up(table, code);
    }

    bool allowed_while_busy(std::uint8_t code) const override {
        return code == kStatus || code == kRevision;
    }

    void begin_command(std::uint8_t code) override {
        switch (code) {
        case kPowerOn:
            power_on();
            return start("power-on", kPowerOnTime);
        case kPowerOff:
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
                r_.interval = value;
            break;
        case kResolution:
            if (i == 1)
                r_.columns = field(so_far, 0) / 8;
            if (i == 3)
                r_.rows = field(so_far, 2);
            break;
        case kStart:
            if (i == 1)
                r_.first_source = field(so_far, 0) & ~7;
            if (i == 3)
                r_.first_gate = field(so_far, 2);
            break;
        case kVcom:
            r_.vcom = value & 0x7f;
            break;
        case kWindow:
            if (i == 7) {
                r_.window = {field(so_far, 0) / 8, field(so_far, 2) / 8 + 1, field(so_far, 4),
                             field(so_far, 6) + 1};
            }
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

    Area area() const { return r_.in_window ? r_.window : Area{0, r_.columns, 0, r_.rows}; }

    void check_area() {
        const Area a = area();
        if (a.left < a.right && a.top < a.bottom && a.right <= r_.columns && a.bottom <= r_.rows &&
            r_.columns <= ram_[kNew].columns() && r_.rows <= ram_[kNew].rows()) {
            return;
        }
        violation(Offence::window_out_of_range,
                  fmt::format("window X {}..{}, Y {}..{} at a resolution of {}x{}", a.left * 8,
                              a.right * 8 - 1, a.top, a.bottom - 1, r_.columns * 8, r_.rows));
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
        r_.frame_complete = written_ == size;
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

    std::uint8_t answer(std::uint8_t code, std::size_t index) override {
        switch (code) {
        case kReadTemperature: {
            // Unkind: no source says that a forced value stays out of this read.
            const int value = static_cast<int>((r_.forced ? *forced() : sense()).celsius * 256);
            return index == 0 ? value >> 8 : index == 1 ? value & 0xe0 : 0;
        }
        case kDataStop:
            return r_.frame_complete ? 0x80 : 0;
        case kCheckGlass:
            return conditions.glass_intact;
        case kCheckSupply:
            return conditions.supply_mv >= r_.threshold_mv;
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
        forced_at_power_on_ = r_.forced ? std::optional(r_.forced_celsius) : std::nullopt;
        set_high_voltage(r_.setting & kBooster);
    }

    void auto_sequence(std::uint8_t code) {
        if (code != 0xa5 && code != 0xa7)
            return;
        power_on();
        refresh(kPowerOnTime + kPowerOffTime, [this, code] {
            set_high_voltage(false);
            if (code == 0xa7)
                enter_sleep(Sleep::ram_lost);
        });
    }

    bool black_white() const { return r_.setting & kBlackWhite; }

    Levels levels() const {
        const auto millivolts = [](int code) { return std::min(2400 + 200 * (code & 63), 15000); };
        return {millivolts(r_.power[2]), -millivolts(r_.power[3]), millivolts(r_.power[4]),
                spec().panel.coloured()};
    }

    PlayedTable play(Code table) const {
        return uc8179_table(Bytes(r_.luts.at(table - kLutVcom)).first(black_white() ? 42 : 60),
                            levels());
    }

    Waveform from_registers() {
        if (r_.vcom > 0x4f)
            violation(Offence::voltage_out_of_range, fmt::format("VCOM {:02x}", r_.vcom));
        const auto tables =
            black_white() ? std::array{kLutBlackToBlack, kLutToWhite, kLutToBlack, kLutWhiteToWhite}
                          : std::array{kLutBlackToBlack, kLutToBlack, kLutToWhite, kLutToWhite};
        Drives drives;
        int frames = play(kLutVcom).frames;
        for (std::size_t code = 0; code < drives.size(); ++code) {
            const PlayedTable played = play(tables[code]);
            drives[code] = played.drive;
            frames = std::max(frames, played.frames);
        }
        return register_waveform(drives, frames * (Time(1s) / kFrameRates.at(r_.frame_rate)));
    }

    std::optional<Waveform> from_otp() {
        if (r_.forced ? forced_at_power_on_ != r_.forced_celsius : forced_at_power_on_.has_value())
            log.note("commands e0 and e5 changed the temperature after power-on");
        Spec glass_spec = spec();
        if (black_white() == glass_spec.panel.coloured()) {
            liberty(Offence::missing_waveform, "command 00 selects the other kind of glass");
            if (!spec().lenient())
                return std::nullopt;
            glass_spec.panel.inks = black_white() ? inks::black_white : inks::black_white_red;
        }
        if (!black_white())
            glass_spec.panel.partial.support = glass_spec.panel.grey.support = Support::none;
        const Temperature temperature = forced().value_or(r_.sampled);
        std::optional<Waveform> waveform = otp_waveform(glass_spec, temperature, false);
        if (!waveform) {
            violation(Offence::missing_waveform,
                      fmt::format("OTP has no waveform for {} C", temperature.celsius));
        }
        return waveform;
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
            return waveform.from_registers ? play(kLutBorder).drive : Drive();
        return waveform.drives[black_white() && choice != 0 ? 3 - choice : choice];
    }

    Scan wired_scan() const {
        const Panel& panel = spec().panel;
        Scan scan{std::vector<int>(panel.height), -r_.first_source, 1, 0, 0};
        if (!(r_.setting & kShiftRight)) {
            scan.origin = r_.first_source + r_.columns * 8 - 1;
            scan.step = -1;
        }
        for (int y = 0; y < panel.height; ++y) {
            const int line = y - r_.first_gate;
            scan.rows[y] = r_.setting & kScanUp ? line : r_.rows - 1 - line;
        }
        return scan;
    }

    void refresh(Time overhead, const std::function<void()>& afterwards) {
        if (!high_voltage())
            return violation(Offence::analogue_off, "refresh before power-on");
        check_area();
        const std::optional<Waveform> waveform =
            r_.setting & kRegisterLut ? from_registers() : from_otp();
        if (!waveform)
            return start("a refresh without a waveform", overhead + kPowerOffTime, afterwards);

        const bool uses_old = !black_white() || !(r_.interval & kDdx1);
        Job job{*waveform,
                spec().lenient() ? recorded_scan() : wired_scan(),
                border_drive(*waveform),
                {true, uses_old},
                (r_.interval & kDdx0) != 0};
        for (int code = 0; code < 4; ++code)
            job.waveform.drives[code] = waveform->drives[waveform_code(code >> 1, code & 1)];
        if (waveform->from_registers)
            job.waveform.kind = register_waveform(job.waveform.drives, waveform->duration).kind;
        const Area a = area();
        job.scan.begin = a.left * 8;
        job.scan.end = a.right * 8;
        for (int& row : job.scan.rows) {
            if (row < a.top || row >= a.bottom)
                row = -1;
        }
        start_refresh(std::move(job), overhead, [=, this] {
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

    Registers r_;
    int written_ = 0;
    std::optional<std::int8_t> forced_at_power_on_;
};

}  // namespace

std::unique_ptr<Chip> make_uc8179(const Spec& spec) {
    return std::make_unique<Uc8179>(spec);
}

}  // namespace epaper::sim
