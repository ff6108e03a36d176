// SPDX-License-Identifier: LGPL-2.1-or-later
// The EEPROM by which Pimoroni's Inky boards name themselves.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace epaper::setup {

/// The bus on a Raspberry Pi's header.
inline constexpr const char* inky_bus = "/dev/i2c-1";

/// The product, such as "inky-22", if the bytes are an Inky's record.
std::optional<std::string> inky_product(std::span<const std::uint8_t> eeprom);

/// The same from an I2C bus. It never writes to the EEPROM.
std::optional<std::string> read_inky_product(const std::string& bus);

/// Switches a Raspberry Pi's I2C on until the next boot, unless `bus` is there. It needs root.
void switch_i2c_on(const std::string& bus);

}  // namespace epaper::setup
