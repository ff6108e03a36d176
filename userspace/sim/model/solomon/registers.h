// SPDX-License-Identifier: LGPL-2.1-or-later
// The commands of the Solomon controllers, and the state that they set.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "model/solomon/address_counter.h"
#include "model/waveform.h"

namespace epaper::sim::solomon {

enum Code : std::uint8_t {
    kDriverOutput = 0x01,
    kGateVoltage = 0x03,
    kSourceVoltage = 0x04,
    kProgramInitialCode = 0x08,
    kGateStart = 0x0f,
    kDeepSleep = 0x10,
    kEntryMode = 0x11,
    kSoftReset = 0x12,
    kDetectHighVoltage = 0x14,
    kDetectSupply = 0x15,
    kProgramPassword = 0x16,
    kProgramAutomatically = 0x17,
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
    kCopyOtpToRam = 0x31,
    kWriteLut = 0x32,
    kCalculateCrc = 0x34,
    kReadCrc = 0x35,
    kProgramSelection = 0x36,
    kDisplayOptions = 0x37,
    kProgramMode = 0x39,
    kDummyLines = 0x3a,
    kLineTime = 0x3b,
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

/// In a cascade, this bit takes a command that addresses or writes RAM to the second chip.
inline constexpr std::uint8_t kToSecondChip = 0x80;

/// Bits of command 22.
enum Stage : std::uint8_t {
    kClockOn = 0x80,
    kAnalogueOn = 0x40,
    kSample = 0x20,
    kLoadLut = 0x10,
    kMode2 = 0x08,  ///< on a chip with one plane: the "initial display"
    kDisplay = 0x04,
    kAnalogueOff = 0x02,
    kClockOff = 0x01,
};

struct Registers {
    std::array<AddressCounter, 2> address;  ///< of each chip
    int last_gate = 0;
    std::uint8_t scan = 0;
    int first_gate = 0;
    std::uint8_t gate_voltage = 0;
    std::array<std::uint8_t, 3> source_voltage{0x41, 0xa8, 0x32};
    std::uint8_t vcom = 0;
    bool internal_sensor = false;
    std::uint16_t temperature = 0x7ff0;  // 1/256 degree, as on the wire
    Temperature::Source temperature_source = Temperature::Source::forced;
    std::uint8_t ram_options = 0;
    bool from_s8 = false;
    bool clocks_second_chip = false;
    int dummy_lines = 0;
    int line_time = 0;
    std::optional<std::uint8_t> sequence;
    std::uint8_t border = 0xc0;
    bool ping_pong = false;
    int read_plane = kNew;
    std::uint8_t status = 0x01;
    std::uint16_t crc = 0;
    bool clock = false;
    std::array<std::uint8_t, 227> lut{};
    std::optional<std::uint8_t> end_option;
    bool lut_written = false;
    std::optional<Waveform> loaded;
    std::string why_not_loaded = "no LUT was loaded or written since reset";
};

}  // namespace epaper::sim::solomon
