// SPDX-License-Identifier: GPL-2.0-only
// The EEPROM by which Pimoroni's Inky boards name themselves.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace epaper::setup {

/// The product, such as "inky-22", if the bytes are an Inky's record.
std::optional<std::string> inky_product(std::span<const std::uint8_t> eeprom);

/// The same from an I2C bus, such as /dev/i2c-1. It never writes to the EEPROM.
std::optional<std::string> read_inky_product(const std::string& bus);

}  // namespace epaper::setup
