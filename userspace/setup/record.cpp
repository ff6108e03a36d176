// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/record.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace epaper::setup {

Record Record::parse(std::string_view text) {
    Record record;
    while (!text.empty()) {
        const auto line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        const std::string key(line.substr(0, line.find('=')));
        const std::string value(line.substr(std::min(key.size() + 1, line.size())));
        if (key.starts_with("--"))
            record.choices[key] = value;
        else if (key == "overlay" && value.ends_with("epaper.dtbo"))
            record.overlays.insert(value);
        else if (key == "checksum")
            record.checksums.insert(value);
    }
    return record;
}

std::string Record::text() const {
    std::string text =
        "# Written by epaperctl setup for its next run. The firmware does not read it.\n";
    for (const auto& [option, value] : choices)
        text.append(option).append("=").append(value).append("\n");
    for (const auto& name : overlays)
        text.append("overlay=").append(name).append("\n");
    for (const auto& checksum : checksums)
        text.append("checksum=").append(checksum).append("\n");
    return text;
}

// FNV-1a. std::hash may differ between the PC that prepares a card and the Pi.
std::string checksum_of(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const unsigned char byte : bytes)
        hash = (hash ^ byte) * 0x100000001b3;
    std::array<char, 16> digits{};
    return {digits.data(), std::to_chars(digits.begin(), digits.end(), hash, 16).ptr};
}

}  // namespace epaper::setup
