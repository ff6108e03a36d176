// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/exif.h"

namespace epaper {

std::optional<std::uint32_t> tiff_tag(std::string_view exif, unsigned tag) {
    constexpr std::uint64_t kShort = 3;
    constexpr std::uint64_t kEntrySize = 12;
    const bool big_endian = exif.starts_with("MM");
    const auto number = [&](std::uint64_t offset, unsigned size) {
        std::uint64_t value = 0;
        for (unsigned i = 0; i < size && offset + size <= exif.size(); ++i)
            value = value << 8 |
                    static_cast<std::uint8_t>(exif[offset + (big_endian ? i : size - 1 - i)]);
        return value;
    };
    const std::uint64_t directory = number(4, 4);
    for (std::uint64_t i = 0; i < number(directory, 2); ++i) {
        const std::uint64_t entry = directory + 2 + i * kEntrySize;
        if (number(entry, 2) == tag)
            return number(entry + 8, number(entry + 2, 2) == kShort ? 2 : 4);
    }
    return {};
}

int exif_orientation(std::string_view exif) {
    constexpr unsigned kOrientationTag = 0x112;
    const std::uint32_t value = tiff_tag(exif, kOrientationTag).value_or(1);
    return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
}

int orientation_for_turn(int degrees) {
    return std::array{1, 6, 3, 8}.at(degrees / 90);
}

Picture oriented(Picture picture, int orientation) {
    if (orientation == 1)
        return picture;
    const bool transposed = orientation > 4;
    const bool from_right = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool from_bottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    const auto [width, height] = picture.size;
    Picture result(picture.size.turned(transposed ? 90 : 0), Rgb{});
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x)
            (transposed ? result.at(y, x) : result.at(x, y)) =
                picture.at(from_right ? width - 1 - x : x, from_bottom ? height - 1 - y : y);
    }
    return result;
}

}  // namespace epaper
