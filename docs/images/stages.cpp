// SPDX-License-Identifier: GPL-2.0-only
// Usage: stages WIDTH HEIGHT. Reads RGB pixels, and writes the default dither's stages in grey.
#include <cstdio>
#include <string>

#include "frame/auto/automatic.h"
#include "frame/auto/page.h"
#include "frame/auto/strokes.h"

using namespace epaper;

int main(int count, char** arguments) {
    if (count != 3)
        return 2;
    Picture picture({std::stoi(arguments[1]), std::stoi(arguments[2])}, Rgb{});
    if (!std::fread(picture.pixels.data(), sizeof(Rgb) * picture.pixels.size(), 1, stdin))
        return 1;
    Grid<Byte> lumas(picture.size, 0);
    std::ranges::transform(picture.pixels, lumas.pixels.begin(), luma);

    constexpr int kEdge = Strokes::kReach;
    Plane::Stock stock{{picture.size.width + 2 * kEdge, picture.size.height + 2 * kEdge}};
    const Plane tile = sampled(lumas, -kEdge, -kEdge, 1, stock);
    const Surroundings surroundings(lumas);
    const auto [mean, flat, page] = surroundings.of(-kEdge, -kEdge, tile);
    const Strokes strokes = find_strokes(tile, mean, page);
    const Plane pushes = each([](Byte down, Byte up) { return 128 - down / 2 + up / 2; },
                              strokes.darken, strokes.lighten);
    for (const Plane* plane : {&page, &pushes})
        for (int y = 0; y < picture.size.height; ++y)
            std::fwrite(plane->row(kEdge + y) + kEdge, picture.size.width, 1, stdout);
    for (const Ink ink : dither_automatically(picture, inks::black_white, {}, {}).pixels)
        std::putchar(rgb_of(ink)[0]);
}
