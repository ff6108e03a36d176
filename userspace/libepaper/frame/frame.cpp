// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/frame.h"

#include <algorithm>
#include <cstring>

#include "common/error.h"

namespace epaper {

void fill(Frame& frame, Rect area, Ink ink) {
    const int right = std::min(area.x + area.width, frame.size.width);
    const int bottom = std::min(area.y + area.height, frame.size.height);
    for (int y = std::max(area.y, 0); y < bottom; ++y)
        for (int x = std::max(area.x, 0); x < right; ++x)
            frame.at(x, y) = ink;
}

void paste(Frame& frame, const Frame& from, int x, int y) {
    if (x >= frame.size.width || y >= frame.size.height || x <= -from.size.width)
        return;
    const int left = std::max(x, 0);
    const int width = std::min(x + from.size.width, frame.size.width) - left;
    for (int row = std::max(y, 0); row < std::min(y + from.size.height, frame.size.height); ++row)
        std::copy_n(&from.at(left - x, row - y), width, &frame.at(left, row));
}

Frame rotated(Frame frame, int degrees) {
    if (degrees >= 180)
        std::ranges::reverse(frame.pixels);
    if (degrees % 180 == 0)
        return frame;
    Frame turned(frame.size.turned(90), Ink::White);
    for (int y = 0; y < frame.size.height; ++y)
        for (int x = 0; x < frame.size.width; ++x)
            turned.at(turned.size.width - 1 - y, x) = frame.at(x, y);
    return turned;
}

Inks inks_in(std::span<const Ink> pixels) {
    // A few passes that vectorise are quicker than one that does not.
    std::uint8_t last = 0;
    for (const Ink ink : pixels)
        last = std::max(last, static_cast<std::uint8_t>(ink));
    if (last >= kInkInfo.size())
        throw Error(Exit::Usage, "there is no ink " + std::to_string(last));
    Inks inks;
    for (int ink = 0; ink <= last; ++ink)
        if (std::memchr(pixels.data(), ink, pixels.size()))
            inks.add(static_cast<Ink>(ink));
    return inks;
}

}  // namespace epaper
