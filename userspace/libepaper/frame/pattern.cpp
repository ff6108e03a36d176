// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/pattern.h"

#include <algorithm>
#include <string>

namespace epaper {
namespace {

// Glyphs of 3x5 pixels, one octal digit a row, so that a pattern needs no installed font.
constexpr std::array kDigits{075557, 026227, 071747, 071717, 055711,
                             074717, 074757, 071111, 075757, 075717};
constexpr int kLetterF = 074644;

void draw_glyph(Frame& frame, int glyph, int x, int y, int scale) {
    for (int cell = 0; cell < 15; ++cell)
        if (glyph >> (14 - cell) & 1)
            fill(frame, {x + cell % 3 * scale, y + cell / 3 * scale, scale, scale}, Ink::Black);
}

void draw_number(Frame& frame, int number, int x, int y) {
    for (const char digit : std::to_string(number)) {
        draw_glyph(frame, kDigits.at(digit - '0'), x, y, 2);
        x += 8;
    }
}

void draw_outline(Frame& frame) {
    const auto [width, height] = frame.size;
    for (const Rect edge : {Rect{0, 0, width, 1}, Rect{0, height - 1, width, 1},
                            Rect{0, 0, 1, height}, Rect{width - 1, 0, 1, height}})
        fill(frame, edge, Ink::Black);
}

void draw_scales(Frame& frame) {
    const auto [width, height] = frame.size;
    // A tick for each byte of controller RAM, the unit in which pictures get shifted.
    for (int at = 8; at < std::max(width, height); at += 8) {
        const bool major = at % 32 == 0;
        fill(frame, {at, 0, 1, major ? 10 : 5}, Ink::Black);
        fill(frame, {0, at, major ? 10 : 5, 1}, Ink::Black);
        // Four digits would reach the next number.
        const int half = at < 100 ? 7 : at < 1000 ? 11 : 15;
        if (at % (at < 1000 ? 32 : 64) == 0 && at + half + 1 < width)
            draw_number(frame, at, at - half, 12);
        if (major && at + 20 < height)
            draw_number(frame, at, 12, at - 4);
    }
}

void draw_corner_dots(Frame& frame) {
    const int right = frame.size.width - 5;
    const int bottom = frame.size.height - 6;
    const auto dots = [&](int count, int x, int y, int dx, int dy) {
        for (int i = 0; i < count; ++i)
            fill(frame, {x + i * dx, y + i * dy, 3, 3}, Ink::Black);
    };
    dots(1, 3, 3, 0, 0);
    dots(2, right, 12, 0, 5);
    dots(3, right, bottom, -5, 0);
    dots(4, 12, bottom, 5, 0);
}

}  // namespace

Frame ruler_pattern(Size size) {
    Frame frame(size, Ink::White);
    draw_outline(frame);
    draw_scales(frame);
    draw_corner_dots(frame);
    const int scale = std::max(1, std::min(size.width, size.height) / 12);
    draw_glyph(frame, kLetterF, (size.width - 3 * scale) / 2 + 8, (size.height - 5 * scale) / 2,
               scale);
    return frame;
}

Frame checkerboard_pattern(Size size, int cell) {
    Frame frame(size, Ink::White);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            frame.at(x, y) = (x / cell + y / cell) % 2 ? Ink::White : Ink::Black;
    return frame;
}

Frame bars_pattern(Size size, Inks palette) {
    std::vector<Ink> inks = palette.list();
    if (inks.empty())
        inks.push_back(Ink::White);
    std::ranges::sort(inks, {}, [](Ink ink) {
        // Colours come between the lightest grey and white.
        return is_grey(ink) ? rgb_of(ink)[0] : 240 + static_cast<int>(ink);
    });

    Frame frame(size, Ink::White);
    for (int x = 0; x < size.width; ++x)
        fill(frame, {x, 0, 1, size.height}, inks[x * inks.size() / size.width]);
    draw_outline(frame);
    return frame;
}

}  // namespace epaper
