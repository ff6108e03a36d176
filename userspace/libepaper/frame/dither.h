// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "frame/frame.h"

namespace epaper {

enum class Dither : std::uint8_t { FloydSteinberg, Atkinson, Ordered, None };

struct DitherOptions {
    Dither method = Dither::FloydSteinberg;
    /// Light = value to this power. Without it, the sRGB curve (about 2.2) applies.
    std::optional<double> gamma = {};
};

/// Mixes inks so that each area reflects as much light as the picture's does. Pixels that already
/// have an ink's colour keep it, and only reddish pixels can turn red.
Frame dither(const Picture& picture, Inks palette, const DitherOptions& options = {});

}  // namespace epaper
