// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/frame.h"

#include <algorithm>

namespace epaper {

void fill(Frame& frame, Rect area, Ink ink) {
    const int right = std::min(area.x + area.width, frame.size.width);
    const int bottom = std::min(area.y + area.height, frame.size.height);
    for (int y = std::max(area.y, 0); y < bottom; ++y)
        for (int x = std::max(area.x, 0); x < right; ++x)
            frame.at(x, y) = ink;
}

Frame rotated(const Frame& frame, int degrees) {
    Frame result = frame;
    for (; degrees > 0; degrees -= 90) {
        Frame next(result.size.turned(90), Ink::White);
        for (int y = 0; y < result.size.height; ++y)
            for (int x = 0; x < result.size.width; ++x)
                next.at(next.size.width - 1 - y, x) = result.at(x, y);
        result = std::move(next);
    }
    return result;
}

bool has_greys(const Frame& frame) {
    return std::ranges::any_of(frame.pixels,
                               [](Ink ink) { return ink == Ink::Dark || ink == Ink::Light; });
}

}  // namespace epaper
