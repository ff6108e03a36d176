// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <span>

#include "frame/frame.h"

// Morphology on a byte for each pixel.
namespace epaper {

using Plane = Grid<std::uint8_t>;

/// The greatest, or least, value within `radius` pixels across and down.
Plane dilated(const Plane& plane, int radius);
Plane eroded(const Plane& plane, int radius);

/// By how much the colours within `radius` differ, in the channel where they differ most.
Plane variation(const Picture& picture, int radius);

/// Neighbours in a row, as indices of a grid's pixels.
struct Run {
    int begin;
    int end;
};

/// Visits each connected patch of pixels that are not 0.
void for_each_patch(const Plane& mask, const std::function<void(std::span<const Run>)>& visit);

}  // namespace epaper
