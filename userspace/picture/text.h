// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <string>

#include "frame/frame.h"

namespace epaper {

enum class Align : std::uint8_t { Left, Centre, Right };

struct TextOptions {
    std::string font = "sans";
    /// In pixels. Without it, the largest that fits.
    std::optional<int> size = {};
    Align align = Align::Centre;
    /// Without it, lines break only where the text does, as a table needs.
    bool wrap = true;
    Ink ink = Ink::Black;
    Ink paper = Ink::White;
    /// With more than 2, letters get smooth edges in so many greys. Ink and paper must be greys.
    int levels = 2;
};

/// Sets plain text, wrapped, on a frame. It may be UTF-8, or UTF-16 with a byte-order mark.
/// Throws Error with Exit::BadInput if it is neither, or does not fit.
Frame render_text(const std::string& text, Size size, const TextOptions& options = {});

}  // namespace epaper
