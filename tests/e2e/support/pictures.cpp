// SPDX-License-Identifier: GPL-2.0-only
#include "support/pictures.h"

#include <algorithm>
#include <span>

namespace epaper::e2e {

Frame test_picture(Size size, Inks palette, unsigned seed) {
    const auto [w, h] = size;
    const Ink mark = palette.list().back() > Ink::White ? palette.list().back() : Ink::Black;
    Frame frame(size, Ink::Black);
    fill(frame, {1, 1, w - 2, h - 2}, Ink::White);

    fill(frame, {2, 2, 9, 9}, Ink::Black);
    fill(frame, {w - 7, 2, 5, 3}, mark);
    fill(frame, {2, h - 9, 1, 7}, Ink::Black);
    fill(frame, {w - 3, h - 3, 1, 1}, Ink::Black);

    fill(frame, {w / 8, h / 8, w / 16, h / 3}, Ink::Black);
    fill(frame, {w / 8, h / 8, w / 3, h / 20}, Ink::Black);
    fill(frame, {w / 8, h / 4, w / 5, h / 20}, mark);

    std::mt19937 random(seed);
    scribble(frame, {w / 2 + 3, h / 2 + 1, w / 3, h / 3}, palette, random);
    return frame;
}

Frame inverted(Frame frame, Rect area) {
    for (int y = area.y; y < area.y + area.height; ++y)
        for (Ink& ink : std::span(&frame.at(area.x, y), area.width))
            ink = ink == Ink::Black ? Ink::White : Ink::Black;
    return frame;
}

Frame inverted(const Frame& frame) {
    return inverted(frame, {0, 0, frame.size.width, frame.size.height});
}

void scribble(Frame& frame, Rect area, Inks palette, std::mt19937& random) {
    const std::vector<Ink> inks = palette.list();
    for (int y = area.y; y < area.y + area.height; ++y)
        for (Ink& ink : std::span(&frame.at(area.x, y), area.width))
            ink = inks[(random() & 0xffff) * inks.size() >> 16];
}

Rect random_rect(Size size, std::mt19937& random) {
    const unsigned scale = random() % 6;
    const auto stretch = [&](int limit) {
        const int length = 1 + static_cast<int>(random() % std::max(limit >> scale, 1));
        const int room = limit - length;
        const int start = static_cast<int>(random() % (room + 1 + room / 2)) - room / 4;
        return std::pair(std::clamp(start, 0, room), length);
    };
    const auto [x, width] = stretch(size.width);
    const auto [y, height] = stretch(size.height);
    return {x, y, width, height};
}

sim::Picture on_glass(const Frame& frame, int rotation) {
    const auto [w, h] = frame.size.turned(rotation);
    sim::Picture glass(w, h);
    for (int y = 0; y < frame.size.height; ++y) {
        for (int x = 0; x < frame.size.width; ++x) {
            // The two lists of inks have the same order.
            const auto color = static_cast<sim::Color>(frame.at(x, y));
            if (rotation == 0)
                glass.at(x, y) = color;
            else if (rotation == 90)
                glass.at(w - 1 - y, x) = color;
            else if (rotation == 180)
                glass.at(w - 1 - x, h - 1 - y) = color;
            else
                glass.at(y, h - 1 - x) = color;
        }
    }
    return glass;
}

}  // namespace epaper::e2e
