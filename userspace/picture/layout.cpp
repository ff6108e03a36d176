// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/layout.h"

#include <algorithm>
#include <cmath>

#include "picture/resample.h"

namespace epaper {
namespace {

/// In a picture that is not wider than it is tall, a head is most often near the top.
constexpr int kPercentAboveHead = 15;
/// A blur keeps so many colours along the display's longer side.
constexpr int kBlurCells = 16;

double ratio(int a, int b) {
    return static_cast<double>(a) / b;
}

int scaled(int length, double factor) {
    return static_cast<int>(std::clamp(std::round(length * factor), 1.0, 1e9));
}

void fill_with_blur(Picture& result, Rect area, const Picture& picture) {
    const double shrink = ratio(kBlurCells, std::max(area.width, area.height));
    const Size cells{scaled(area.width, shrink), scaled(area.height, shrink)};
    const Picture small = resampled(picture, {fitted(picture.size, cells, Fit::Cover), cells});
    struct Between {
        int first;
        int second;
        float weight;
    };
    const auto between = [](int at, int length, int count) {
        const double place = std::clamp((at + 0.5) * count / length - 0.5, 0.0, count - 1.0);
        const int first = static_cast<int>(place);
        return Between{first, std::min(first + 1, count - 1), static_cast<float>(place - first)};
    };
    for (int x = 0; x < area.width; ++x) {
        const Between across = between(x, area.width, cells.width);
        for (int y = 0; y < area.height; ++y) {
            const Between down = between(y, area.height, cells.height);
            for (std::size_t i = 0; i < sizeof(Rgb); ++i) {
                const auto row = [&](int at) {
                    const float first = small.at(across.first, at)[i];
                    const float second = small.at(across.second, at)[i];
                    return first + across.weight * (second - first);
                };
                const float upper = row(down.first);
                result.at(area.x + x, area.y + y)[i] =
                    static_cast<std::uint8_t>(upper + down.weight * (row(down.second) - upper));
            }
        }
    }
}

}  // namespace

Size fitted(Size picture, Size display, Fit fit) {
    if (fit == Fit::Stretch)
        return display;
    const double across = ratio(display.width, picture.width);
    const double down = ratio(display.height, picture.height);
    const double factor = fit == Fit::Cover ? std::max(across, down) : std::min(across, down);
    return {scaled(picture.width, factor), scaled(picture.height, factor)};
}

int best_turn(Size picture, Size display) {
    const auto area = [&](int degrees) {
        return fitted(picture.turned(degrees), display, Fit::Contain).area();
    };
    return area(90) > area(0) ? 90 : 0;
}

std::array<int, 2> crop_shares(Size whole, const LoadOptions& options) {
    if (options.focus)
        return *options.focus;
    const bool portrait = options.fit == Fit::Cover && whole.height >= whole.width;
    return {50, portrait ? kPercentAboveHead : 50};
}

Rect centred(Size size, Rect area) {
    return {area.x + (area.width - size.width) / 2, area.y + (area.height - size.height) / 2,
            size.width, size.height};
}

Picture laid_out(Picture picture, Size display, Rect area, bool blur) {
    if (picture.size == display)
        return picture;
    Picture result(display, rgb_of(Ink::White));
    if (blur)
        fill_with_blur(result, area, picture);
    const Rect place = centred(picture.size, area);
    for (int y = 0; y < place.height; ++y)
        std::copy_n(&picture.at(0, y), place.width, &result.at(place.x, place.y + y));
    return result;
}

}  // namespace epaper
