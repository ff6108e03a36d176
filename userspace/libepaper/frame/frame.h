// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "panels/inks.h"

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace epaper {

struct Size {
    int width = 0;
    int height = 0;

    bool operator==(const Size&) const = default;
    std::int64_t area() const { return std::int64_t{width} * height; }
    /// The size after a turn by a multiple of 90 degrees.
    Size turned(int degrees) const { return degrees % 180 ? Size{height, width} : *this; }
};

/// "800x480"
inline std::string to_string(Size size) {
    return std::to_string(size.width) + "x" + std::to_string(size.height);
}

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    Size size() const { return {width, height}; }
};

template <typename Pixel>
struct Grid {
    Size size;
    std::vector<Pixel> pixels;

    Grid(Size extent, Pixel colour)
        : size(extent), pixels(static_cast<std::size_t>(extent.area()), colour) {}

    bool operator==(const Grid&) const = default;
    Pixel& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * size.width + x]; }
    const Pixel& at(int x, int y) const {
        return pixels[static_cast<std::size_t>(y) * size.width + x];
    }
};

/// An sRGB picture of the display's size, before dithering.
using Picture = Grid<Rgb>;
/// A picture in inks, ready for the glass.
using Frame = Grid<Ink>;

/// A picture in memory that is not its own.
struct PictureView {
    PictureView(const void* first, Size extent, std::size_t bytes_per_row)
        : size(extent), bytes(static_cast<const char*>(first)), stride(bytes_per_row) {}
    PictureView(const Picture& picture)
        : PictureView(picture.pixels.data(), picture.size, sizeof(Rgb) * picture.size.width) {}

    const Rgb& at(int x, int y) const {
        return reinterpret_cast<const Rgb*>(bytes + y * stride)[x];
    }

    Size size;
    const char* bytes;
    std::size_t stride;
};

/// Paints the part of `area` that lies within the frame.
void fill(Frame& frame, Rect area, Ink ink);

/// Copies the part of `from` that lies within the frame when its top left is at (`x`, `y`).
void paste(Frame& frame, const Frame& from, int x, int y);

/// Turns clockwise by 0, 90, 180 or 270 degrees. With a panel's mounting rotation, this gives
/// the glass in its native orientation.
Frame rotated(Frame frame, int degrees);

/// Throws Error with Exit::Usage for a byte that is no ink, as a caller may have written.
Inks inks_in(std::span<const Ink> pixels);

}  // namespace epaper
