// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/ink.h"
#include "model/ram.h"

namespace epaper::sim {

/// The waveform for each pixel code.
using Drives = std::array<Drive, 4>;

/// Which part of the RAM reaches which part of the glass.
struct Scan {
    std::vector<int> rows;  ///< the RAM row for each row of the glass; negative if not driven
    int origin = 0;         ///< the RAM column, in pixels, that the glass's column 0 would take
    int step = 1;           ///< -1 if the glass runs the other way
    int begin = 0;          ///< the first RAM column that is driven
    int end = 0;            ///< the one after the last
};

class Glass {
public:
    /// `greys` is how many levels the glass holds apart.
    Glass(int width, int height, int greys);

    Picture picture() const;
    void show(const Picture& picture);
    /// Unset until a refresh has driven it.
    std::optional<Color> border() const;

    std::span<Shade> row(int y);

    /// Narrows a scan to what exists of both RAM and glass. The functions below need that.
    Scan clip(Scan scan, const Plane& plane) const;
    void drive(const Ram& ram, const Scan& scan, const Drives& drives, bool bilevel);
    void drive_border(const Drive& drive);
    /// What a refresh that stops halfway leaves.
    void smear(const Scan& scan, Noise& noise);
    void smear(Noise& noise);
    /// How many pixels are not what `plane` says, given the bit that stands for white. No bit
    /// stands for a colour, so those pixels do not count.
    int mismatches(const Plane& plane, const Scan& scan, bool white_bit) const;

private:
    /// The index of the pixel in row `y` that the scan's first RAM column drives.
    std::ptrdiff_t first_pixel(const Scan& scan, int y) const;

    int width_;
    int height_;
    std::array<Color, 256> looks_{};  ///< of each shade
    std::vector<Shade> shades_;
    std::optional<Shade> border_;
};

}  // namespace epaper::sim
