// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace epaper::sim {

/// In the order of epaper::Ink, whose further greys follow.
enum class Color : std::uint8_t { black, dark, light, white, red, yellow, green, blue, orange };

std::string_view to_string(Color color);

struct Picture {
    int width = 0;
    int height = 0;
    std::vector<Color> pixels;

    Picture() = default;
    Picture(int w, int h, Color fill = Color::white)
        : width(w), height(h), pixels(index(0, h), fill) {}

    std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width + x; }
    Color& at(int x, int y) { return pixels[index(x, y)]; }
    Color at(int x, int y) const { return pixels[index(x, y)]; }
    bool operator==(const Picture&) const = default;
};

/// Empty if the pictures are equal; otherwise how many pixels differ, and the first of them.
std::string difference(const Picture& shown, const Picture& expected);

}  // namespace epaper::sim
