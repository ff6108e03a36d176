// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/pictures.h"

#include <cmath>
#include <random>

namespace epaper {
namespace {

/// The standard's distributions differ between libraries. So does the order in which a call's
/// arguments are evaluated, so a call may roll only once.
class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    int roll(int least, int most) {
        return least + static_cast<int>(random_() % (most - least + 1));
    }
    Rgb colour(int least, int most) {
        Rgb result;
        for (std::uint8_t& code : result)
            code = roll(least, most);
        return result;
    }

private:
    std::mt19937 random_;
};

}  // namespace

void paint(Picture& picture, Rect area, Rgb colour) {
    for (int y = area.y; y < std::min(area.y + area.height, picture.size.height); ++y)
        for (int x = area.x; x < std::min(area.x + area.width, picture.size.width); ++x)
            picture.at(x, y) = colour;
}

void paste(Picture& picture, int left, int top, const Picture& part) {
    for (int y = 0; y < part.size.height; ++y)
        std::copy_n(&part.at(0, y), part.size.width, &picture.at(left, top + y));
}

Picture scene(Size size, Rgb dark, Rgb light, unsigned seed) {
    Dice dice(seed);
    const double across = dice.roll(12, 30);
    const double down = dice.roll(12, 30);
    Picture picture(size, Rgb{});
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const double wave = (std::sin(x / across + seed) * std::cos(y / down) + 1) / 2;
            const int grain = dice.roll(0, 2 * x < size.width ? 0 : 4);
            for (std::size_t i = 0; i < dark.size(); ++i)
                picture.at(x, y)[i] =
                    std::min(dark[i] + static_cast<int>((light[i] - dark[i]) * wave) + grain, 255);
        }
    }
    return picture;
}

Picture seeded_page(Size size, unsigned seed) {
    Dice dice(seed);
    Picture page(size, dice.colour(240, 255));
    for (int left = 6; left + 50 < size.width; left += 76) {
        paint(page, {left, 6, 66, size.height - 12}, dice.colour(dice.roll(60, 230), 255));
        for (int top = 14; top + 20 < size.height; top += dice.roll(14, 24)) {
            const Rgb ink = dice.colour(0, 140);
            for (int x = left + 6; x < left + 56; x += 8) {
                paint(page, {x, top, dice.roll(1, 2), 9}, ink);
                paint(page, {x, top + 4 * dice.roll(0, 2), 6, 1}, ink);
            }
        }
    }
    return page;
}

Picture seeded_chart(Size size, unsigned seed) {
    Dice dice(seed);
    Picture chart(size, dice.colour(250, 255));
    for (int y = 10; y < size.height; y += 25)
        paint(chart, {0, y, size.width, 1}, dice.colour(190, 220));
    for (int x = 4, width = 0; x < size.width; x += width + dice.roll(2, 12)) {
        width = dice.roll(3, 30);
        const int top = dice.roll(10, size.height - 10);
        paint(chart, {x, top, width, size.height}, dice.colour(0, 255));
    }
    for (int x = 0, y = size.height / 3; x < size.width; ++x)
        paint(chart, {x, y = std::max(y + dice.roll(-1, 1), 0), 1, 2}, hex(0x202020));
    return chart;
}

Picture seeded_photograph(Size size, unsigned seed) {
    Dice dice(seed);
    const Rgb dark = dice.colour(0, 90);
    return scene(size, dark, dice.colour(120, 255), seed);
}

double share_in(const Frame& frame, Rect area, Ink ink) {
    std::ptrdiff_t count = 0;
    for (int y = area.y; y < area.y + area.height; ++y)
        count += std::count(&frame.at(area.x, y), &frame.at(area.x, y) + area.width, ink);
    return static_cast<double>(count) / (area.width * area.height);
}

double light_in(const Frame& frame, Rect area, Inks glass) {
    const auto seen = [&](Ink ink) {
        return luminance(light_of(as_seen(ink, glass), srgb_curve()));
    };
    double light = 0;
    for (const Ink ink : glass.list())
        light += share_in(frame, area, ink) * seen(ink);
    return (light - seen(Ink::Black)) / (seen(Ink::White) - seen(Ink::Black));
}

double lightness_of(double light) {
    return light > 0.008856 ? 116 * std::cbrt(light) - 16 : 903.3 * light;
}

}  // namespace epaper
