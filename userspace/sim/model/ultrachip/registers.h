// SPDX-License-Identifier: LGPL-2.1-or-later
// The commands of the UltraChip controllers with two planes, and the state that they set.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "model/ultrachip/description.h"
#include "model/waveform.h"

namespace epaper::sim::ultrachip {

enum Code : std::uint8_t {
    kPanelSetting = 0x00,
    kPowerSetting = 0x01,
    kPowerOff = 0x02,
    kPowerOn = 0x04,
    kReferenceOn = 0x05,
    kDeepSleep = 0x07,
    kWriteOld = 0x10,
    kDataStop = 0x11,
    kRefresh = 0x12,
    kWriteNew = 0x13,
    kWriteOldWindow = 0x14,  // the EK79652's, each with its window first
    kWriteNewWindow = 0x15,
    kRefreshWindow = 0x16,
    kAutoSequence = 0x17,
    kLutVcom = 0x20,
    kLutWhiteToWhite = 0x21,
    kLutToWhite = 0x22,  // red on three-colour glass
    kLutToBlack = 0x23,  // white
    kLutBlackToBlack = 0x24,
    kLutOnlyWhite = 0x23,  // the UC8175's two
    kLutOnlyBlack = 0x24,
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
    kReadVcom = 0x81,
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

/// Bits of the first byte of command 50, where it has two.
enum Interval : std::uint8_t {
    kFloatBorder = 0x80,
    kCopyNewToOld = 0x08,
    kDdx1 = 0x02,
    kDdx0 = 0x01,
};

/// Byte columns and rows; the ends are one past the last.
struct Area {
    int left = 0;
    int right = 0;
    int top = 0;
    int bottom = 0;
};

/// Those of one chip.
struct Registers {
    explicit Registers(const Description& description);

    /// Takes the last of a command's parameters so far.
    void set(std::uint8_t code, Bytes so_far);
    /// From the eight bytes that begin the EK79652's commands for a window.
    void enter_window(Bytes bytes);

    bool black_white() const { return setting & kBlackWhite; }
    /// Whether the plane of command 10 takes part in the choice of a pixel's table.
    bool uses_old() const;
    /// From the bits in RAM to the code of the waveform, by the tables of command 50.
    int waveform_code(int old_bit, int new_bit) const;
    /// The resolution, as byte columns and rows.
    Area whole() const;
    Area area() const { return in_window ? window : whole(); }

    const Description* chip;
    std::uint8_t setting = 0x0f;
    std::array<std::uint8_t, 5> power{0x07, 0x17, 0x3a, 0x3a, 0x03};
    std::array<std::array<std::uint8_t, 60>, 6> luts{};
    std::uint8_t frame_rate;
    std::uint8_t sensor = 0;
    std::uint8_t interval = 0x31;
    std::optional<int> columns;  ///< unset until command 61, which overrides command 00
    std::optional<int> rows;
    int first_source = 0;
    int first_gate = 0;
    std::uint8_t vcom = 0;
    Area window;
    bool in_window = false;
    bool forced = false;
    std::int8_t forced_celsius = 0;
    int threshold_mv = 2500;
    Temperature sampled;
    bool reference_on = false;
    bool frame_complete = false;
    std::array<bool, 2> plane_complete{};  ///< since the last refresh
};

}  // namespace epaper::sim::ultrachip
