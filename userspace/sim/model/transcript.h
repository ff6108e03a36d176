// SPDX-License-Identifier: LGPL-2.1-or-later
// The commands that led up to a refresh, in a form that lets two drivers be compared.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "base/bytes.h"

namespace epaper::sim {

/// The chips that a command goes to, a bit for each.
using Chips = unsigned;
inline constexpr Chips kFirstChip = 1;
inline constexpr Chips kSecondChip = 2;
inline constexpr Chips kBothChips = 3;

/// All in hexadecimal. On glass with two chips, "0/" or "1/" goes before a command to only one of
/// them, and "1/" before a register of the second.
struct Transcript {
    std::map<std::string, std::string> registers;  ///< the last parameters of each command
    std::vector<std::string> commands;             ///< "XX", "XX:PARAMETERS" or "reset"
};

class Transcriber {
public:
    static constexpr std::size_t kMaxCommands = 1024;
    static constexpr std::size_t kMaxParameters = 256;

    explicit Transcriber(bool two_chips) : two_chips_(two_chips) {}

    void command(std::uint8_t code, Chips chips);
    /// Of the last command.
    void parameter(std::uint8_t value);
    void hardware_reset() { list("reset"); }
    void forget_registers() { now_.registers.clear(); }
    /// Begins a new list of commands.
    Transcript take();

private:
    void list(std::string entry);

    bool two_chips_;
    Transcript now_;
    std::string code_;
    std::string parameters_;
    Chips chips_ = kFirstChip;
    bool listed_ = false;  ///< the last command ends the list
};

}  // namespace epaper::sim
