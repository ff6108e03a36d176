// SPDX-License-Identifier: LGPL-2.1-or-later
// The file in which setup remembers the user's choices, and which overlays are its own.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "setup/choices.h"

namespace epaper::setup {

/// A line is "--option=value", "overlay=NAME" or "checksum=HEX". Others are ignored.
struct Record {
    Choices choices{};
    /// Where it put the overlay, as names on the boot partition.
    std::set<std::string> overlays{};
    /// An overlay with any other content is the user's, whatever its name.
    std::set<std::string> checksums{};

    static Record parse(std::string_view text);
    [[nodiscard]] std::string text() const;
};

std::string checksum_of(std::string_view bytes);

}  // namespace epaper::setup
