// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/decoder.h"

namespace epaper {

/// A picture for a drawing to include.
struct Inset {
    /// With its transparency, and perhaps scaled.
    std::string png;
    /// The picture's own.
    Size size;
};

/// Any picture but a drawing, reduced to `longest` pixels a side.
Inset raster_inset(const Input& input, int longest);

}  // namespace epaper
