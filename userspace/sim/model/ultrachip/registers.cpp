// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/ultrachip/registers.h"

namespace epaper::sim::ultrachip {
namespace {

/// Takes a number of `size` bytes, high byte first, off the front.
int take_field(Bytes& bytes, std::size_t size) {
    const int value = size == 1 ? bytes[0] : (bytes[0] << 8 | bytes[1]) & 0x3ff;
    bytes = bytes.subspan(size);
    return value;
}

void set_geometry(Registers& r, std::uint8_t code, Bytes bytes) {
    const std::size_t x = r.chip->x_bytes;
    const std::size_t y = r.chip->y_bytes;
    if (bytes.size() != (code == kWindow ? 2 : 1) * (x + y))
        return;
    if (code == kResolution) {
        r.columns = take_field(bytes, x) / 8;
        r.rows = take_field(bytes, y);
    } else if (code == kStart) {
        r.first_source = take_field(bytes, x) & ~7;
        r.first_gate = take_field(bytes, y);
    } else {
        r.window = {take_field(bytes, x) / 8, take_field(bytes, x) / 8 + 1, take_field(bytes, y),
                    take_field(bytes, y) + 1};
    }
}

/// The UC8175 has two bits for the source of its tables, of which only 01 means OTP. Its datasheet
/// reserves 00, which GxEPD2 sends after loading tables, so either source gives its picture.
std::uint8_t as_usual_setting(std::uint8_t value) {
    const bool from_otp = (value & (kRegisterLut | kBlackWhite)) == kBlackWhite;
    return from_otp ? value : value | kRegisterLut | kBlackWhite;
}

}  // namespace

Registers::Registers(const Description& description)
    : chip(&description), frame_rate(description.luts.rate_at_reset) {
    if (description.short_interval)
        power = {0x03, 0x00, 0x26, 0x26, 0x03};
}

void Registers::set(std::uint8_t code, Bytes so_far) {
    const std::size_t i = so_far.size() - 1;
    const std::uint8_t value = so_far.back();
    if (code >= kLutVcom && code <= kLutBorder)
        luts.at(code - kLutVcom).at(i) = value;
    switch (code) {
    case kPanelSetting:
        if (i == 0)
            setting = chip->luts.two_tables ? as_usual_setting(value) : value;
        break;
    case kPowerSetting:
        power.at(i) = value;
        break;
    case kFrameRate:
        frame_rate = value;
        break;
    case kSelectSensor:
        sensor = value;
        break;
    case kDataInterval:
        if (i == 0)
            interval = chip->short_interval ? (value >> 2 & 0x30) | (value >> 4 & 3) : value;
        break;
    case kResolution:
    case kStart:
    case kWindow:
        return set_geometry(*this, code, so_far);
    case kVcom:
        vcom = value & 0x7f;
        break;
    case kCascade:
        forced = value & 2;
        break;
    case kSupplyThreshold:
        threshold_mv = 2200 + 100 * (value & 3);
        break;
    case kForceTemperature:
        forced_celsius = static_cast<std::int8_t>(value);
        break;
    default:
        break;
    }
}

void Registers::enter_window(Bytes bytes) {
    window.left = take_field(bytes, 2) / 8;
    window.top = take_field(bytes, 2);
    window.right = window.left + take_field(bytes, 2) / 8;
    window.bottom = window.top + take_field(bytes, 2);
    in_window = true;
}

// DDX1 leaves the old plane out. On the chip with two tables it is what brings it in.
bool Registers::uses_old() const {
    return !black_white() || ((interval & kDdx1) != 0) == chip->luts.two_tables;
}

int Registers::waveform_code(int old_bit, int new_bit) const {
    const int invert = interval & kDdx0 ? 0 : 1;
    if (!black_white())
        return 2 * (new_bit ^ (interval & kDdx1 ? 1 : 0)) + (old_bit ^ invert);
    const int white = new_bit ^ invert;
    return 2 * (uses_old() ? old_bit ^ invert : !white) + white;
}

Area Registers::whole() const {
    const Size preset = chip->sizes.at(setting >> 6);
    return {0, columns.value_or(preset.width / 8), 0, rows.value_or(preset.height)};
}

}  // namespace epaper::sim::ultrachip
