// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "frame/frame.h"

namespace epaper {

enum class Fit : std::uint8_t { Contain, Cover, Stretch, None };

struct LoadOptions {
    Fit fit = Fit::Contain;
    /// Degrees clockwise. Without a value, 90 if the picture then fills more of the display.
    std::optional<int> rotate = 0;
    /// Use whatever can be decoded of a damaged file.
    bool salvage = false;
    /// With these, each module of a code or of pixel art gets the same whole number of pixels, and
    /// a code gets two of the inks.
    std::optional<Inks> modules_in = {};
};

/// Decodes a whole file ("-" for standard input) and lays it out, upright and on white, at `size`.
/// Throws Error with Exit::BadInput if it is no picture, damaged or too large.
Picture load_picture(const std::string& path, Size size, const LoadOptions& options = {});

/// The bytes of an 8-bit RGB PNG file: in the nominal colours, or as they look on glass that has
/// the inks `seen_on`.
std::string encode_png(const Frame& frame, std::optional<Inks> seen_on = {});

}  // namespace epaper
