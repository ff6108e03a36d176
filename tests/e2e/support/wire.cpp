// SPDX-License-Identifier: GPL-2.0-only
#include "support/wire.h"

#include <fmt/format.h>

#include <sstream>

namespace epaper::e2e {

Wire::Wire(const std::string& recording) {
    std::istringstream lines(recording);
    for (std::string line; std::getline(lines, line);)
        if (line.starts_with("cmd "))
            commands_.push_back(line);
}

std::vector<std::string> Wire::all(const std::string& code) const {
    const std::string start = "cmd " + code;
    std::vector<std::string> found;
    for (const std::string& line : commands_)
        if (line.starts_with(start))
            found.push_back(line.substr(std::min(start.size() + 1, line.size())));
    return found;
}

std::string Wire::last(const std::string& code) const {
    const std::vector<std::string> found = all(code);
    return found.empty() ? "none" : found.back();
}

std::string hex(std::span<const std::uint8_t> bytes) {
    std::string text;
    for (const std::uint8_t byte : bytes)
        text += fmt::format("{:02x}", byte);
    return text;
}

}  // namespace epaper::e2e
