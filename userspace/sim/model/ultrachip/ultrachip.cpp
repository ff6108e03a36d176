// SPDX-License-Identifier: LGPL-2.1-or-later
// What an UltraChip controller with two planes does with each command.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>
#include <vector>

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

constexpr std::size_t kWindowBytes = 8;  // of the EK79652's commands

/// Where two chips share the glass, their RAMs lie side by side in ram_.
class UltraChip final : public PlaneChip {
public:
    UltraChip(const Spec& spec, const Description& chip)
        : PlaneChip(spec, info(spec.panel.controller).gates),
          chip_(chip),
          dies_(info(spec.panel.controller).chip_selects, Registers(chip)),
          share_(ram_[kNew].columns() / static_cast<int>(dies_.size())),
          r_(dies_.front()) {}

private:
    void reset_registers() override {
        Registers fresh(chip_);
        fresh.window = {0, share_, 0, ram_[kNew].rows()};
        if (spec().recorded) {
            // Some glass has its resolution in OTP, and its drivers do not send it.
            fresh.columns = (spec().panel.width + 7) / 8 / static_cast<int>(dies_.size());
            fresh.rows = spec().panel.height;
        }
        std::ranges::fill(dies_, fresh);
        half_sent_.reset();
    }

    template <class Action>
    void for_addressed(Action action) {
        for (int i = 0; i < std::ssize(dies_); ++i) {
            if (addressed() >> i & 1)
                action(dies_[i], i * share_);
        }
    }

    /// Two chips may get a command together or in turn, and act on it once both have it.
    bool all_have(std::uint8_t code) {
        if (dies_.size() == 1 || addressed() == kBothChips)
            return true;
        if (half_sent_ && half_sent_->second != addressed()) {
            half_sent_.reset();
            return true;
        }
        half_sent_ = {code, addressed()};
        return false;
    }

    std::optional<int> parameter_count(std::uint8_t code) const override {
        return chip_.parameter_count(code);
    }

    bool allowed_while_busy(std::uint8_t code) const override {
        return code == kStatus || code == kRevision || code == kReadVcom;
    }

    void begin_command(std::uint8_t code) override {
        if (half_sent_ && half_sent_->first != code) {
            violation(Offence::chip_select,
                      fmt::format("command {:02x} to only one chip", half_sent_->first));
            half_sent_.reset();
        }
        if ((code == kPowerOn || code == kPowerOff || code == kRefresh) && !all_have(code))
            return;
        // The EK79652's window lasts for one command.
        if (!parameter_count(kLeaveWindow))
            r_.in_window = false;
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
            return for_addressed([&](const Registers& r, int) { check_area(r); });
        case kWriteOldWindow:
        case kWriteNewWindow:
            written_ = 0;
            window_bytes_.clear();
            return;
        case kRefresh:
            return refresh(0ms, [] {});
        case kEnterWindow:
        case kLeaveWindow:
            if (!chip_.vendor_page)
                for_addressed([=](Registers& r, int) { r.in_window = code == kEnterWindow; });
            return;
        case kProgramMode:
        case kProgram:
            return violation(Offence::otp_write, fmt::format("command {:02x}", code));
        default:
            return;
        }
    }

    void take_parameters(std::uint8_t code, Bytes so_far) override {
        for_addressed([&](Registers& r, int) { r.set(code, so_far); });
        if (code == kRefreshWindow && so_far.size() == kWindowBytes) {
            r_.enter_window(so_far);
            return refresh(0ms, [] {});
        }
        if (so_far.size() != 1)
            return;
        const std::uint8_t value = so_far[0];
        if (code == kPanelSetting && !(value & kNoReset))
            soft_reset();
        else if (code == kPanelSetting && !(value & kBooster))
            set_high_voltage(false);
        else if (code == kDeepSleep && value == 0xa5 && all_have(code))
            enter_sleep(Sleep::ram_lost);
        else if (code == kAutoSequence && all_have(code))
            auto_sequence(value);
    }

    void check_area(const Registers& r) {
        const Area a = r.area();
        const Area whole = r.whole();
        const bool fits = a.left < a.right && a.top < a.bottom && a.right <= whole.right &&
                          a.bottom <= whole.bottom && whole.right <= share_ &&
                          whole.bottom <= ram_[kNew].rows();
        if (fits && !(r.in_window && (a.right - a.left < 2 || a.bottom - a.top < 2)))
            return;
        const std::string window = fmt::format("window X {}..{}, Y {}..{}", a.left * 8,
                                               a.right * 8 - 1, a.top, a.bottom - 1);
        if (fits) {
            liberty(Offence::window_out_of_range, window + " is under two bytes by two rows");
        } else {
            violation(
                Offence::window_out_of_range,
                fmt::format("{} at a resolution of {}x{}", window, whole.right * 8, whole.bottom));
        }
    }

    void take_pixels(std::uint8_t code, Bytes bytes) override {
        if (code == kWriteOldWindow || code == kWriteNewWindow) {
            for (; !r_.in_window && !bytes.empty(); bytes = bytes.subspan(1)) {
                window_bytes_.push_back(bytes[0]);
                if (window_bytes_.size() == kWindowBytes) {
                    r_.enter_window(window_bytes_);
                    check_area(r_);
                }
            }
        }
        const int plane = code == kWriteOld || code == kWriteOldWindow ? kOld : kNew;
        for_addressed([&](Registers& r, int offset) {
            const Area a = r.area();
            const int width = std::max(a.right - a.left, 0);
            const int size = width * std::max(a.bottom - a.top, 0);
            const int end = written_ + static_cast<int>(bytes.size());
            for (int i = written_; i < std::min(end, size); ++i) {
                if (a.left + i % width < share_)
                    ram_[plane].write(offset + a.left + i % width, a.top + i / width,
                                      bytes[i - written_]);
            }
            if (end > size)
                log.note(
                    fmt::format("command {:02x} with more pixels than the window holds", code));
            r.frame_complete = r.plane_complete[plane] = end >= size;
        });
        written_ += static_cast<int>(bytes.size());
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
        if (!chip_.luts.hertz) {
            violation(Offence::missing_waveform, "this chip's LUT registers are not modelled");
            return std::nullopt;
        }
        if (chip_.luts.hertz(r_.frame_rate) == 0) {
            violation(Offence::invalid_lut, fmt::format("frame rate {:02x}", r_.frame_rate));
            return std::nullopt;
        }
        if (r_.vcom > chip_.luts.top_vcom)
            violation(Offence::voltage_out_of_range, fmt::format("VCOM {:02x}", r_.vcom));
        return play_luts(r_, spec().panel);
    }

    std::optional<Waveform> from_otp() {
        Spec otp = spec();
        const Temperature temperature = forced().value_or(r_.sampled);
        // Three-colour glass may store a partial waveform for the black and white mode.
        if (black_white() == otp.panel.coloured() &&
            !(black_white() && otp_mode(otp, temperature, false) == Mode::partial)) {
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
        std::optional<Mode> mode = otp_mode(otp, temperature, false);
        if (!mode) {
            mode = enclosing_mode(otp.panel, temperature);
            violation(Offence::missing_waveform,
                      fmt::format("OTP has no waveform for {}, so the {} one runs",
                                  to_string(temperature), to_string(*mode)));
        }
        return stored_waveform(otp.panel, *mode, temperature);
    }

    Drive border_drive(const Waveform& waveform) const {
        if (r_.interval & kFloatBorder)
            return {};
        // With DDX0 set: black, then two that depend on the mode, then the border's own table.
        const int choice = (r_.interval >> 4 & 3) ^ (r_.interval & kDdx0 ? 0 : 3);
        if (choice == 3 && (chip_.short_interval || !waveform.from_registers))
            return {};
        if (choice == 3)
            return play_table(r_, spec().panel, kLutBorder).drive;
        if (choice == 0 && black_white() && chip_.short_interval)
            return {};
        return waveform.drives[black_white() && choice != 0 ? 3 - choice : choice];
    }

    /// The RAM columns of die `i` begin where its share of the glass does.
    Scan scan_by_registers(int i) {
        const Registers& r = dies_[i];
        const Area whole = r.whole();
        const PanelModel& panel = spec().panel;
        const int width = panel.width / static_cast<int>(dies_.size());
        if (!spec().recorded && (whole.bottom < panel.height || whole.right * 8 < width)) {
            violation(Offence::wrong_scan,
                      fmt::format("a source and gate count of {}x{}; the glass has {}x{}",
                                  whole.right * 8, whole.bottom, width, panel.height));
        }
        const int source =
            panel.source_offset + (panel.x_reversed ? width - 1 : 0) - r.first_source;
        const bool right = r.setting & kShiftRight;
        const int step = right != panel.x_reversed ? 1 : -1;
        const int first = right ? source : whole.right * 8 - 1 - source;
        Scan scan{std::vector<int>(panel.height), i * share_ * 8 + first - step * i * width, step,
                  0, 0};
        for (int y = 0; y < panel.height; ++y) {
            const int line = (panel.y_reversed ? panel.height - 1 - y : y) - r.first_gate;
            scan.rows[y] = r.setting & kScanUp ? line : whole.bottom - 1 - line;
        }
        return scan;
    }

    Scan scan(int i) {
        Scan scan =
            spec().recorded && traits().header_maps_ram ? recorded_scan() : scan_by_registers(i);
        const Area a = dies_[i].area();
        scan.begin = (i * share_ + a.left) * 8;
        scan.end = (i * share_ + std::min(a.right, share_)) * 8;
        for (int& row : scan.rows) {
            if (row < a.top || row >= a.bottom)
                row = -1;
        }
        return scan;
    }

    void refresh(Time overhead, const std::function<void()>& afterwards) {
        if (!high_voltage())
            return violation(Offence::analogue_off, "refresh before power-on");
        const auto choice = [](const Registers& r) {
            return std::tuple(r.setting & (kRegisterLut | kBlackWhite), r.interval, r.forced,
                              r.forced_celsius);
        };
        if (choice(dies_.back()) != choice(r_))
            violation(Offence::chip_select, "the two chips are set for different waveforms");
        for (Registers& r : dies_) {
            r.plane_complete = {};
            check_area(r);
        }
        const std::optional<Waveform> waveform =
            r_.setting & kRegisterLut ? from_registers() : from_otp();
        if (!waveform)
            return start("a refresh without a waveform", overhead + kPowerOffTime, afterwards);

        Job job{*waveform,
                scan(0),
                border_drive(*waveform),
                {true, r_.uses_old()},
                (r_.interval & kDdx0) != 0};
        if (dies_.size() == 2)
            job.second = scan(1);
        job.spares_colour = black_white() && spec().panel.coloured() && r_.in_window;
        for (int code = 0; code < 4; ++code)
            job.waveform.drives[code] = waveform->drives[r_.waveform_code(code >> 1, code & 1)];
        start_job(std::move(job), overhead, [=, this] {
            if (black_white())
                settle_planes();
            afterwards();
        });
    }

    void settle_planes() {
        const Planes what = traits().exchanges_planes                        ? planes_
                            : r_.uses_old() && (r_.interval & kCopyNewToOld) ? Planes::copy
                                                                             : Planes::keep;
        if (what == Planes::swap || what == Planes::ping_pong)
            std::swap(ram_[kNew], ram_[kOld]);
        for (int i = 0; what == Planes::copy && i < std::ssize(dies_); ++i) {
            const Area a = dies_[i].area();
            const int right = std::min(a.right, share_);
            for (int y = a.top; y < std::min(a.bottom, ram_[kNew].rows()) && a.left < right; ++y)
                ram_[kOld].copy_row(ram_[kNew], y, i * share_ + a.left, i * share_ + right);
        }
    }

    const Description& chip_;
    std::vector<Registers> dies_;
    int share_;     ///< the byte columns of ram_ that each die has
    Registers& r_;  ///< the first die's, which has the supplies and the sensor
    std::optional<std::pair<std::uint8_t, Chips>> half_sent_;  ///< a command, and who has had it
    std::vector<std::uint8_t> window_bytes_;
    int written_ = 0;
};

}  // namespace

std::unique_ptr<Chip> create(const Spec& spec) {
    return std::make_unique<UltraChip>(spec, description_of(spec.panel.controller));
}

}  // namespace epaper::sim::ultrachip
