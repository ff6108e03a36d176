// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <algorithm>
#include <cstdlib>

#include "frame/plane.h"
#include "frame/solid.h"

namespace epaper {

/// The step from one colour to another, as luma and half of the chroma. JPEG blurs chroma, and the
/// eye hardly takes shapes from it.
struct Contrast {
    Contrast(Rgb from, Rgb to)
        : light((77 * (to[0] - from[0]) + 150 * (to[1] - from[1]) + 29 * (to[2] - from[2])) / 256),
          blue((to[2] - from[2] - light) / 4),
          red((to[0] - from[0] - light) / 3) {}

    /// From 0 to 255.
    int strength() const { return std::max(std::abs(light), std::abs(blue) + std::abs(red)); }
    int dot(const Contrast& other) const {
        return light * other.light + blue * other.blue + red * other.red;
    }

    int light;
    int blue;
    int red;
};

/// The nearest even area. It is packed so that the nearer of two is the lesser number.
class Ground {
public:
    static constexpr int kReach = 32;

    /// None within reach.
    Ground() = default;
    Ground(Rgb colour, bool fill)
        : bits_(colour[0] | colour[1] << 8 | colour[2] << 16 | (fill ? kFill : 0)) {}

    explicit operator bool() const { return distance() < kReach; }
    Rgb colour() const {
        return {static_cast<std::uint8_t>(bits_), static_cast<std::uint8_t>(bits_ >> 8),
                static_cast<std::uint8_t>(bits_ >> 16)};
    }
    /// One colour as a program paints it, rather than a sky or a gradient.
    bool is_fill() const { return bits_ & kFill; }
    int distance() const { return bits_ / kStep; }
    bool is_same_area(Ground other) const { return ((bits_ ^ other.bits_) & (kStep - 1)) == 0; }

    /// Adopts a neighbour's ground if that is nearer.
    void consider(Ground neighbour) { bits_ = std::min(bits_, neighbour.bits_ + kStep); }

private:
    static constexpr std::int32_t kFill = 1 << 24;
    static constexpr std::int32_t kStep = 1 << 25;

    std::int32_t bits_ = kReach * kStep;
};

/// A picture taken apart into even areas, photographs, and the thin marks that remain.
struct Regions {
    Regions(const Picture& picture, const Solids& solids);

    Grid<Ground> ground;
    /// Each pixel's contrast with its ground; 255 if it has none.
    Plane contrast;
    /// Not 0 in whatever is too wide for a stroke and is no even area.
    Plane photo;
    /// Not 0 there and just around it, where what looks like a stroke is a loose end of it.
    Plane fringe;
};

}  // namespace epaper
