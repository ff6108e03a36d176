// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/glass.h"

#include <algorithm>

namespace epaper::sim {
namespace {

int bit(Bytes row, int x) {
    return row[x >> 3] >> (~x & 7) & 1;
}

}  // namespace

Glass::Glass(int width, int height, int greys)
    : width_(width),
      height_(height),
      shades_(static_cast<std::size_t>(width) * height, kWhiteShade) {
    for (std::size_t shade = 0; shade < looks_.size(); ++shade)
        looks_[shade] = color_of(shade);
    for (const Ink ink : Inks::greys(greys).list())
        looks_[shade_of(static_cast<Color>(ink))] = static_cast<Color>(ink);
}

Picture Glass::picture() const {
    Picture picture(width_, height_);
    std::ranges::transform(shades_, picture.pixels.begin(),
                           [this](Shade shade) { return looks_[shade]; });
    return picture;
}

std::span<Shade> Glass::row(int y) {
    return std::span(shades_).subspan(static_cast<std::size_t>(y) * width_, width_);
}

void Glass::show(const Picture& picture) {
    std::ranges::transform(picture.pixels, shades_.begin(), shade_of);
}

std::optional<Color> Glass::border() const {
    return border_ ? std::optional(color_of(*border_)) : std::nullopt;
}

Scan Glass::clip(Scan scan, const Plane& plane) const {
    const int lowest = scan.step > 0 ? scan.origin : scan.origin - width_ + 1;
    const int limit = plane.columns() * 8;
    scan.begin = std::clamp(std::max(scan.begin, lowest), 0, limit);
    scan.end = std::clamp(std::min(scan.end, lowest + width_), scan.begin, limit);
    for (int& row : scan.rows) {
        if (row >= plane.rows() || scan.begin == scan.end)
            row = -1;
    }
    return scan;
}

std::ptrdiff_t Glass::first_pixel(const Scan& scan, int y) const {
    return std::ptrdiff_t{y} * width_ + std::ptrdiff_t{scan.begin - scan.origin} * scan.step;
}

void Glass::drive(const Ram& ram, const Scan& scan, const Drives& drives, bool bilevel) {
    std::array<std::array<Shade, 256>, 4> after{};
    for (std::size_t code = 0; code < after.size(); ++code) {
        for (int before = 0; before < 256; ++before) {
            Shade shade = drives[code](before);
            if (bilevel && !is_coloured(shade))
                shade = shade > kWhiteShade / 2 ? kWhiteShade : 0;
            after[code][before] = shade;
        }
    }
    const bool only_changes = !drives[0].moves() && !drives[3].moves();
    for (int y = 0; y < height_; ++y) {
        if (scan.rows[y] < 0)
            continue;
        const Bytes fresh = ram[kNew].row(scan.rows[y]);
        const Bytes old = ram[kOld].row(scan.rows[y]);
        if (only_changes && std::equal(fresh.begin(), fresh.end(), old.begin()))
            continue;
        std::ptrdiff_t i = first_pixel(scan, y);
        for (int x = scan.begin; x < scan.end; ++x, i += scan.step)
            shades_[i] = after[2 * bit(old, x) + bit(fresh, x)][shades_[i]];
    }
}

void Glass::drive_border(const Drive& drive) {
    if (drive.moves())
        border_ = drive(border_.value_or(kWhiteShade));
}

void Glass::smear(const Scan& scan, Noise& noise) {
    for (int y = 0; y < height_; ++y) {
        std::ptrdiff_t i = first_pixel(scan, y);
        for (int x = scan.begin; scan.rows[y] >= 0 && x < scan.end; ++x, i += scan.step)
            shades_[i] = noise() % kWhiteShade;
    }
}

void Glass::smear(Noise& noise) {
    for (Shade& shade : shades_)
        shade = noise() % kWhiteShade;
}

int Glass::mismatches(const Plane& plane, const Scan& scan, bool white_bit) const {
    std::array<std::array<std::uint8_t, 256>, 2> wrong{};
    for (int ink = 0; ink <= kWhiteShade; ++ink) {
        wrong[white_bit][ink] = color_of(ink) != Color::white;
        wrong[!white_bit][ink] = color_of(ink) != Color::black;
    }
    int count = 0;
    for (int y = 0; y < height_; ++y) {
        if (scan.rows[y] < 0)
            continue;
        const Bytes row = plane.row(scan.rows[y]);
        std::ptrdiff_t i = first_pixel(scan, y);
        for (int x = scan.begin; x < scan.end; ++x, i += scan.step)
            count += wrong[bit(row, x)][shades_[i]];
    }
    return count;
}

}  // namespace epaper::sim
