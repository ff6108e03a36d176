// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace epaper::e2e {

/// The commands in a recording of the simulator's. Codes and data are lower-case hex.
class Wire {
public:
    explicit Wire(const std::string& recording);

    /// The data of each use of a command, in order.
    std::vector<std::string> all(const std::string& code) const;
    /// Of its last use; "none" if it was never sent.
    std::string last(const std::string& code) const;

private:
    std::vector<std::string> commands_;
};

std::string hex(std::span<const std::uint8_t> bytes);

}  // namespace epaper::e2e
