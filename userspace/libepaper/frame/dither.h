// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>

#include "frame/frame.h"
#include "frame/ink_colours.h"

namespace epaper {

enum class Dither : std::uint8_t { FloydSteinberg, Atkinson, Ordered, None, Auto };

struct DitherOptions {
    Dither method = Dither::Auto;
    /// Light = value to this power. Without it, the sRGB curve (about 2.2) is the basis.
    std::optional<double> gamma = {};
    /// The inks to use, if not just those of the glass.
    std::optional<Inks> only = {};
    /// Exchanges light and dark, and keeps the hues.
    bool invert = false;
    /// 1 leaves these alone.
    double saturation = 1;
    double contrast = 1;
    InkColours measured = {};
};

/// Mixes the inks of the glass so that each area reflects as much light as the picture's does.
/// Dither::Auto also lifts shadows, and gives pages, text and lines solid inks.
/// Pixels that already have an ink's nominal colour keep that ink, and grey gets no colour.
Frame dither(PictureView picture, Inks glass, DitherOptions options = {});

}  // namespace epaper
