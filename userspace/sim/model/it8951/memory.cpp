// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/it8951/memory.h"

#include <algorithm>
#include <array>
#include <utility>

namespace epaper::sim {
namespace {

constexpr std::uint16_t kLost = 0x100;
constexpr std::uint8_t kWhiteLevel = 15;
constexpr std::uint8_t kUndriven = 0xff;

constexpr std::uint16_t kAllLevels = 0xffff;
constexpr std::uint16_t kFourLevels = 0x8421;
constexpr std::uint16_t kTwoLevels = 0x8001;

constexpr int kUsualA2 = 6;
constexpr int kModesOfEveryBoard = 3;
constexpr auto kDisplayModes = std::to_array<DisplayMode>({
    {"INIT", Mode::full, kAllLevels, 0, true},
    {"DU", Mode::partial, kAllLevels, kTwoLevels, false},
    {"GC16", Mode::grey, kAllLevels, kAllLevels, true},
    {"GL16", Mode::fast, kAllLevels, kAllLevels, false},
    {"GLR16", Mode::fast, kAllLevels, kAllLevels, false},
    {"GLD16", Mode::fast, kAllLevels, kAllLevels, false},
    {"A2", Mode::partial, kTwoLevels, kTwoLevels, false},
    {"DU4", Mode::partial, kAllLevels, kFourLevels, false},
});

}  // namespace

const DisplayMode* find_display_mode(const Insides& board, int number) {
    if (number == board.a2_mode)
        return &kDisplayModes[kUsualA2];
    const bool has_all = board.lut_version.starts_with("M841");
    return number < (has_all ? std::ssize(kDisplayModes) : kModesOfEveryBoard)
               ? &kDisplayModes.at(number)
               : nullptr;
}

PictureMemory::PictureMemory(int width, int height, bool mirrored)
    : width_(width),
      height_(height),
      mirrored_(mirrored),
      bytes_(index(0, height)),
      believed_(index(0, height)) {}

bool PictureMemory::holds(const Area& area) const {
    return area.width > 0 && area.height > 0 && area.x + area.width <= width_ &&
           area.y + area.height <= height_;
}

void PictureMemory::lose() {
    std::ranges::fill(bytes_, kLost);
    load_.reset();
}

void PictureMemory::forget_glass() {
    std::ranges::fill(believed_, kWhiteLevel);
}

void PictureMemory::begin_load(std::uint16_t format, const Area& area, bool kept) {
    // Three bits a pixel travel in nibbles.
    constexpr std::array depths{2, 4, 4, 8};
    const int bits = depths.at(format >> 4 & 3);
    const int per_word = 16 / bits;
    const int first_x = area.x - area.x % per_word;
    const int row_words = std::max((area.x + area.width - first_x + per_word - 1) / per_word, 1);
    load_ = {area, (format & 0x100) != 0, bits, kept && holds(area), first_x, row_words};
}

void PictureMemory::load(Bytes bytes) {
    Load& load = load_.value();
    const Area& area = load.area;
    const int bits = load.bits;
    const int per_word = 16 / bits;
    long row = load.words / load.row_words;
    long column = load.words % load.row_words;
    load.words += std::ssize(bytes) / 2;
    for (std::size_t i = 0; load.kept && i + 1 < bytes.size() && row < area.height; i += 2) {
        const unsigned word = bytes[i] << 8 | bytes[i + 1];
        std::uint16_t* line = &bytes_[index(0, area.y + static_cast<int>(row))];
        for (int n = 0, x = load.first_x + static_cast<int>(column) * per_word; n < per_word;
             ++n, ++x) {
            const int shift = load.big_endian ? 16 - bits * (n + 1) : bits * n;
            if (x >= area.x && x < area.x + area.width)
                line[x] = (word >> shift << (8 - bits)) & 0xff;
        }
        if (++column == load.row_words) {
            column = 0;
            ++row;
        }
    }
}

long PictureMemory::end_load() {
    const Load load = std::exchange(load_, std::nullopt).value();
    return load.words - load.row_words * load.area.height;
}

PictureMemory::Plan PictureMemory::plan(const Area& area, const DisplayMode& mode,
                                        std::optional<std::uint16_t> one_bit_greys, Noise& noise) {
    Plan plan{area, std::vector<std::uint8_t>(static_cast<std::size_t>(area.width) * area.height)};
    auto out = plan.levels.begin();
    for (int y = area.y; y < area.y + area.height; ++y) {
        const std::uint16_t* line = &bytes_[index(0, y)];
        std::uint8_t* believed = &believed_[index(0, y)];
        for (int x = area.x; x < area.x + area.width; ++x, ++out) {
            const std::uint16_t stored = line[one_bit_greys ? x / 8 : x];
            const int byte = !one_bit_greys        ? stored
                             : stored >> x % 8 & 1 ? *one_bit_greys
                                                   : *one_bit_greys >> 8;
            const std::uint8_t level = mode.to == 0 ? kWhiteLevel : byte >> 4 & kWhiteLevel;
            const std::uint8_t before = std::exchange(believed[x], level);
            *out = mode.drives_all || level != before ? level : kUndriven;
            if (mode.to == 0)
                continue;
            const bool covered = (mode.from >> before & mode.to >> level & 1) != 0;
            if (stored == kLost || !covered) {
                ++(stored == kLost ? plan.unloaded : plan.uncovered);
                *out = noise() & kWhiteLevel;
            }
        }
    }
    return plan;
}

void PictureMemory::show(const Plan& plan, Glass& glass) const {
    const Area& area = plan.area;
    auto level = plan.levels.begin();
    for (int y = area.y; y < area.y + area.height; ++y) {
        const std::span<Shade> row = glass.row(y);
        for (int x = area.x; x < area.x + area.width; ++x, ++level) {
            if (*level != kUndriven)
                row[mirrored_ ? width_ - 1 - x : x] = *level * (kWhiteShade / kWhiteLevel);
        }
    }
}

}  // namespace epaper::sim
