// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/places.h"

#include <algorithm>

#include "common/error.h"
#include "common/values.h"

namespace epaper::api {
namespace {

/// Four numbers, or `fewer`.
std::vector<int> pixels_in(const std::string& label, const std::string& value, int fewer,
                           const char* forms) {
    constexpr int kMostPixels = 16384;
    std::vector<int> numbers(std::ranges::count(value, ',') + 1);
    if (numbers.size() != 4 && std::ssize(numbers) != fewer)
        throw Error(Exit::Usage, label + ": '" + value + "' is neither " + forms);
    std::size_t at = 0;
    for (int& number : numbers) {
        const std::size_t end = value.find(',', at);
        const std::size_t start = std::min(value.find_first_not_of(' ', at), value.size());
        number = static_cast<int>(
            checked_number(label, value.substr(start, end - start), true, 0, kMostPixels));
        at = end + 1;
    }
    return numbers;
}

std::vector<int> corner_and_size(const std::string& label, const std::string& value) {
    return pixels_in(label, value, 2, "X,Y,WIDTH,HEIGHT nor X,Y");
}

}  // namespace

std::array<int, 4> parse_margins(const std::string& label, const std::string& value) {
    std::vector<int> widths =
        pixels_in(label, value, 1, "one width nor four, as in TOP,RIGHT,BOTTOM,LEFT");
    widths.resize(4, int{widths[0]});
    return {widths[0], widths[1], widths[2], widths[3]};
}

Rect within_margins(const std::string& value, Size size) {
    const auto [top, right, bottom, left] = parse_margins("margin", value);
    const Rect area{left, top, size.width - left - right, size.height - top - bottom};
    if (area.width < 1 || area.height < 1)
        throw Error(Exit::Usage, "the margins leave nothing of " + to_string(size) + " pixels");
    return area;
}

void Region::check(const std::string& label, const std::string& value) {
    corner_and_size(label, value);
}

Region::Region(const std::string& value, Size panel)
    : room{0, 0, panel.width, panel.height}, whole(value.empty()) {
    if (whole)
        return;
    const std::vector<int> given = corner_and_size("region", value);
    sized = given.size() == 4;
    const Size most{panel.width - given[0], panel.height - given[1]};
    room = {given[0], given[1], sized ? given[2] : most.width, sized ? given[3] : most.height};
    if (room.width < 1 || room.height < 1 || room.width > most.width || room.height > most.height)
        throw Error(Exit::Usage, "the region " + value + " is not a part of the panel's " +
                                     to_string(panel) + " pixels");
}

Rect Region::place(Size size, const std::string& what) const {
    const bool fits =
        size.width > 0 && size.width <= room.width && size.height > 0 && size.height <= room.height;
    if (sized ? size != room.size() : !fits)
        throw Error(Exit::Usage, what + " is " + to_string(size) +
                                     (whole   ? ", but the panel is "
                                      : sized ? ", but the region is "
                                              : ", but the room from there is ") +
                                     to_string(room.size()));
    return {room.x, room.y, size.width, size.height};
}

}  // namespace epaper::api
