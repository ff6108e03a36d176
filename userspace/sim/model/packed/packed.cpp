// SPDX-License-Identifier: LGPL-2.1-or-later
// What a controller with packed pixels does with each command. Most of its registers are opaque:
// the model takes them, and only the report shows what they hold.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/command_chip.h"
#include "model/packed/die.h"
#include "model/waveform.h"

namespace epaper::sim::packed {
namespace {

using namespace std::chrono_literals;

enum Code : std::uint8_t {
    kPanelSetting = 0x00,
    kPowerOff = 0x02,
    kPowerOn = 0x04,
    kDeepSleep = 0x07,
    kWritePixels = 0x10,
    kRefresh = 0x12,
    kAutoSequence = 0x17,
    kDataInterval = 0x50,
    kResolution = 0x61,
    kStart = 0x65,
    kStatus = 0x71,
    kWindow = 0x83,
    kProgramMode = 0x90,
    kProgram = 0x91,
    kAddress = 0xa2,
    kLoadWaveform = 0xa5,
    kCascade = 0xe0,
    kForceTemperature = 0xe6,
};

constexpr Time kLoadTime = 5ms;  // no source times it

int word(Bytes bytes, std::size_t index) {
    return bytes[index] << 8 | bytes[index + 1];
}

class Packed final : public CommandChip {
public:
    Packed(const Spec& spec, const Description& chip)
        : CommandChip(spec),
          chip_(chip),
          dies_(chip.folded_pair ? 2 : info(spec.panel.controller).chip_selects) {}

    void lose_ram() override {
        for (Die& die : dies_) {
            die.ram.clear();
            die.next = 0;
        }
    }

private:
    /// No source says that the RAM survives a reset.
    void reset_registers() override {
        std::ranges::fill(dies_, Die());
        by_command_ = kBothChips;
        forcing_ = false;
        forced_celsius_ = 0;
        loaded_.reset();
    }

    std::optional<int> parameter_count(std::uint8_t code) const override {
        if (code == kRefresh)
            return chip_.refresh_parameter ? 1 : 0;
        return code == kWritePixels ? kStream : kAnyCount;
    }

    bool allowed_while_busy(std::uint8_t code) const override { return code == kStatus; }

    Chips reached() const { return chip_.folded_pair ? by_command_ : addressed(); }
    bool addresses(std::size_t die) const { return reached() >> die & 1; }

    /// The second chip runs on the supplies of the first, so they must start and stop together.
    bool reaches_all(std::uint8_t code) {
        if (dies_.size() == 1 || reached() == kBothChips)
            return true;
        // GxEPD2 switches on only that one.
        if (chip_.folded_pair && code == kPowerOn && reached() == kFirstChip)
            return true;
        violation(Offence::chip_select, fmt::format("command {:02x} to only one chip", code));
        return false;
    }

    void begin_command(std::uint8_t code) override {
        switch (code) {
        case kPowerOn:
            if (!reaches_all(code))
                return;
            power_on();
            return start("power-on", chip_.power_on);
        case kPowerOff:
            if (reaches_all(code))
                start("power-off", chip_.power_off, [this] { power_off(); });
            return;
        case kWritePixels:
            for (Die& die : dies_)
                die.next = 0;
            return;
        case kRefresh:
            if (!chip_.refresh_parameter && reaches_all(code))
                refresh(0ms, {});
            return;
        case kWindow:
            return log.note("the window of command 83 is not modelled");
        case kLoadWaveform:
            if (chip_.forces_temperature)
                load_waveform();
            return;
        case kProgramMode:
        case kProgram:
            if (chip_.programmable)
                violation(Offence::otp_write, fmt::format("command {:02x}", code));
            return;
        default:
            return;
        }
    }

    void take_parameters(std::uint8_t code, Bytes so_far) override {
        for (std::size_t i = 0; i < dies_.size(); ++i) {
            if (addresses(i))
                set_register(dies_[i], code, so_far);
        }
        if (so_far.size() == 1)
            act(code, so_far[0]);
    }

    void set_register(Die& die, std::uint8_t code, Bytes bytes) const {
        if (code == kPanelSetting) {
            die.setting = bytes[0];
        } else if (code == kDataInterval) {
            die.interval = bytes[0];
        } else if (code == kResolution && (bytes.size() == 3 || bytes.size() == 4)) {
            // The smallest chips take the width in one byte.
            die.width = bytes.size() == 3 ? bytes[0] : word(bytes, 0);
            die.height = word(bytes, bytes.size() - 2);
        } else if (code == kStart && chip_.start_register && bytes.size() == 4 &&
                   !spec().recorded) {
            die.first_source = word(bytes, 0);
            die.first_gate = word(bytes, 2);
        }
    }

    void act(std::uint8_t code, std::uint8_t value) {
        switch (code) {
        case kPanelSetting:
            if (!(value & kBooster))
                set_high_voltage(false);
            if (!(value & kNoReset))
                soft_reset();
            break;
        case kDeepSleep:
            if (value == 0xa5 && reaches_all(code))
                enter_sleep(Sleep::ram_lost);
            break;
        case kRefresh:
            if (reaches_all(code))
                refresh(0ms, {});
            break;
        case kAutoSequence:
            if ((value == 0xa5 || value == 0xa7) && reaches_all(code))
                auto_sequence(value == 0xa7);
            break;
        case kStart:
            if (chip_.flash_register && value != 0)
                violation(Offence::otp_write, "command 65 opens the waveform flash");
            break;
        case kAddress:
            by_command_ = value == 0 ? kBothChips : value & kBothChips;
            break;
        case kCascade:
            forcing_ = value & 2;
            break;
        case kForceTemperature:
            forced_celsius_ = static_cast<std::int8_t>(value);
            break;
        default:
            break;
        }
    }

    void take_pixels(std::uint8_t /*code*/, Bytes bytes) override {
        const ControllerInfo& size = info(spec().panel.controller);
        const std::size_t capacity = size.sources * size.gates * chip_.bits / 8;
        for (std::size_t i = 0; i < dies_.size(); ++i) {
            if (addresses(i))
                dies_[i].write(bytes, capacity / dies_.size());
        }
    }

    std::uint8_t answer(std::uint8_t code, std::size_t /*index*/) override {
        log.note(fmt::format("read after command {:02x}, which has no known answer", code));
        return 0xff;
    }

    void power_on() {
        resting_busy_ = false;
        set_high_voltage(dies_[0].setting & kBooster);
    }

    void power_off() {
        set_high_voltage(false);
        resting_busy_ = spec().busy_after_off;
    }

    void auto_sequence(bool sleep) {
        power_on();
        refresh(chip_.power_on + chip_.power_off, [this, sleep] {
            power_off();
            if (sleep)
                enter_sleep(Sleep::ram_lost);
        });
    }

    void load_waveform() {
        loaded_ = forcing_ ? std::optional(Temperature{static_cast<double>(forced_celsius_)})
                           : std::nullopt;
        start("the loading of a waveform", kLoadTime);
    }

    Picture next_picture() {
        const PanelModel& panel = spec().panel;
        Picture picture = glass.picture();
        Blemishes blemishes;
        for (int i = 0; i < std::ssize(dies_); ++i)
            paint(dies_[i], chip_, panel, i, static_cast<int>(dies_.size()), picture, blemishes);
        if (blemishes.undriven != 0) {
            violation(
                Offence::wrong_scan,
                fmt::format("the source offset, source count or gate count of commands 61 and "
                            "65 leaves {} pixels undriven",
                            blemishes.undriven));
        }
        if (blemishes.unwritten != 0) {
            violation(Offence::noise_on_glass,
                      fmt::format("refresh with {} pixels not written", blemishes.unwritten));
        }
        if (blemishes.unused != 0) {
            violation(Offence::unused_pixel_code,
                      fmt::format("{} pixels have a code that is no ink, such as {}",
                                  blemishes.unused, blemishes.unused_code));
        }
        return picture;
    }

    void refresh(Time overhead, std::function<void()> afterwards) {
        if (!high_voltage())
            return violation(Offence::analogue_off, "refresh before power-on");
        Refresh entry;
        entry.temperature = loaded_.value_or(
            Temperature{conditions.internal_celsius, Temperature::Source::internal});
        const std::optional<Mode> mode = otp_mode(spec(), *entry.temperature, false);
        if (!mode)
            violation(Offence::missing_waveform,
                      "OTP has no waveform for " + to_string(*entry.temperature));
        entry.kind = mode.value_or(Mode::full);
        entry.nominal = std::chrono::milliseconds(spec().panel.waveform(entry.kind).typical_ms);

        const std::optional<Color> border =
            chip_.palette_for(spec().panel).at(dies_[0].interval >> 5);
        Stroke stroke{border ? Drive::to(*border) : Drive(),
                      [this, picture = next_picture()] { glass.show(picture); },
                      [this] { glass.smear(noise_); }};
        start_refresh(std::move(entry), std::move(stroke), overhead, std::move(afterwards));
    }

    const Description& chip_;
    std::vector<Die> dies_;
    Chips by_command_ = kBothChips;  ///< those that command A2 chose
    bool forcing_ = false;
    std::int8_t forced_celsius_ = 0;
    std::optional<Temperature> loaded_;  ///< the forced one that command A5 took
};

}  // namespace

std::unique_ptr<Chip> create(const Spec& spec) {
    return std::make_unique<Packed>(spec, description_of(spec.panel.controller));
}

}  // namespace epaper::sim::packed
