// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame/dither.h"

namespace epaper {

/// Dither::Auto: solid inks for pages, text and lines, and blue noise for tones.
Frame dither_by_region(const Picture& picture, Inks glass, const DitherOptions& options);

}  // namespace epaper
