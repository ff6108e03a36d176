// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/eeprom.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <poll.h>
#include <sys/ioctl.h>

#include <array>
#include <cstdlib>

#include "common/fd.h"

namespace epaper::setup {
namespace {

constexpr std::uint16_t address = 0x50;

/// The record starts with a width and a height of two bytes each.
enum Offset : std::uint8_t { width = 0, height = 2, inks = 4, variant = 6, time_length, size };

constexpr int smallest_side = 100;
constexpr int largest_side = 2000;
constexpr int last_inks_code = 7;
constexpr int longest_time = 21;

}  // namespace

std::optional<std::string> inky_product(std::span<const std::uint8_t> eeprom) {
    // There is no signature, and other boards have an EEPROM at this address too.
    const auto is_side = [&](std::size_t at) {
        const int pixels = eeprom[at] | eeprom[at + 1] << 8;
        return pixels >= smallest_side && pixels <= largest_side;
    };
    if (eeprom.size() < size || !is_side(width) || !is_side(height) || eeprom[inks] == 0 ||
        eeprom[inks] > last_inks_code || eeprom[variant] == 0 || eeprom[time_length] > longest_time)
        return std::nullopt;
    return "inky-" + std::to_string(eeprom[variant]);
}

std::optional<std::string> read_inky_product(const std::string& bus) {
    const Fd fd(open(bus.c_str(), O_RDWR | O_CLOEXEC));
    std::array<std::uint8_t, 2> offset{};
    std::array<std::uint8_t, size> record{};
    // To a part with 8-bit offsets, the second byte is data. But an EEPROM stores data only at a
    // stop condition, and in one transfer a repeated start takes its place.
    std::array messages{i2c_msg{address, 0, offset.size(), offset.data()},
                        i2c_msg{address, I2C_M_RD, record.size(), record.data()}};
    i2c_rdwr_ioctl_data transfer{messages.data(), messages.size()};
    if (!fd || ioctl(fd.get(), I2C_RDWR, &transfer) != std::ssize(messages))
        return std::nullopt;
    return inky_product(record);
}

void switch_i2c_on(const std::string& bus) {
    const auto is_there = [&] { return access(bus.c_str(), F_OK) == 0; };
    // The parameter gives the bus, and the module gives it a device file.
    if (is_there() ||
        std::system("{ dtparam i2c_arm=on && modprobe i2c-dev; } >/dev/null 2>&1") != 0)
        return;
    // udev has yet to load the bus's driver.
    constexpr int tick_ms = 50;
    constexpr int patience_ms = 3000;
    for (int ms = 0; ms < patience_ms && !is_there(); ms += tick_ms)
        poll(nullptr, 0, tick_ms);
}

}  // namespace epaper::setup
