// SPDX-License-Identifier: LGPL-2.1-or-later
// The inks that glass can show, and sets of them.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace epaper {

using Rgb = std::array<std::uint8_t, 3>;

/// What a pixel of the glass can be. The first four have their value in the R2 format. The other
/// twelve of sixteen greys follow these, and have their names only in kInkInfo.
enum class Ink : std::uint8_t { Black, Dark, Light, White, Red, Yellow, Green, Blue, Orange };

struct InkInfo {
    std::string_view name;
    Rgb nominal;  ///< the colour that asks the driver for this ink
};

/// In the order of enum Ink.
inline constexpr auto kInkInfo = std::to_array<InkInfo>({
    {"black", {0x00, 0x00, 0x00}},      {"dark-grey", {0x55, 0x55, 0x55}},
    {"light-grey", {0xaa, 0xaa, 0xaa}}, {"white", {0xff, 0xff, 0xff}},
    {"red", {0xff, 0x00, 0x00}},        {"yellow", {0xff, 0xff, 0x00}},
    {"green", {0x00, 0xff, 0x00}},      {"blue", {0x00, 0x00, 0xff}},
    {"orange", {0xff, 0x80, 0x00}},     {"grey-1", {0x11, 0x11, 0x11}},
    {"grey-2", {0x22, 0x22, 0x22}},     {"grey-3", {0x33, 0x33, 0x33}},
    {"grey-4", {0x44, 0x44, 0x44}},     {"grey-6", {0x66, 0x66, 0x66}},
    {"grey-7", {0x77, 0x77, 0x77}},     {"grey-8", {0x88, 0x88, 0x88}},
    {"grey-9", {0x99, 0x99, 0x99}},     {"grey-11", {0xbb, 0xbb, 0xbb}},
    {"grey-12", {0xcc, 0xcc, 0xcc}},    {"grey-13", {0xdd, 0xdd, 0xdd}},
    {"grey-14", {0xee, 0xee, 0xee}},
});

constexpr Rgb rgb_of(Ink ink) {
    return kInkInfo[static_cast<std::size_t>(ink)].nominal;
}

constexpr std::string_view to_string(Ink ink) {
    return kInkInfo[static_cast<std::size_t>(ink)].name;
}

/// Black and white are greys too.
constexpr bool is_grey(Ink ink) {
    const Rgb colour = rgb_of(ink);
    return colour[0] == colour[1] && colour[1] == colour[2];
}

std::optional<Ink> find_ink(std::string_view name);

/// The inks of a panel, or those that a picture may use.
class Inks {
public:
    constexpr Inks() = default;
    constexpr Inks(std::initializer_list<Ink> inks) {
        for (const Ink ink : inks)
            add(ink);
    }

    /// So many evenly spaced levels from black to white: 2, 4 or 16.
    static constexpr Inks greys(int levels) {
        Inks inks;
        for (std::size_t i = 0; i < kInkInfo.size(); ++i)
            if (is_grey(static_cast<Ink>(i)) && kInkInfo[i].nominal[0] % (255 / (levels - 1)) == 0)
                inks.add(static_cast<Ink>(i));
        return inks;
    }
    /// From 1 << ink for each, as in the C interface. Bits past the last ink are dropped.
    static constexpr Inks from_bits(std::uint32_t bits) {
        Inks inks;
        inks.bits_ = bits & ((1U << kInkInfo.size()) - 1);
        return inks;
    }

    constexpr std::uint32_t bits() const { return bits_; }
    constexpr void add(Ink ink) { bits_ |= bit(ink); }
    constexpr bool has(Ink ink) const { return bits_ & bit(ink); }
    constexpr bool includes(Inks other) const { return (bits_ & other.bits_) == other.bits_; }
    constexpr int size() const { return std::popcount(bits_); }
    /// How many of them are greys.
    constexpr int levels() const { return std::popcount(bits_ & greys(16).bits_); }
    /// In the order of enum Ink.
    std::vector<Ink> list() const;
    bool operator==(const Inks&) const = default;

private:
    static constexpr std::uint32_t bit(Ink ink) { return 1U << static_cast<unsigned>(ink); }

    static_assert(kInkInfo.size() < 32);
    std::uint32_t bits_ = 0;
};

/// As sysfs spells it: "black-white-red".
std::string to_string(Inks inks);
/// The reverse. Commas may stand for the hyphens.
std::optional<Inks> parse_inks(std::string_view names);

namespace inks {
using enum Ink;
inline constexpr Inks black_white{Black, White};
inline constexpr Inks four_greys = Inks::greys(4);
inline constexpr Inks sixteen_greys = Inks::greys(16);
inline constexpr Inks black_white_red{Black, White, Red};
inline constexpr Inks black_white_yellow{Black, White, Yellow};
inline constexpr Inks four_colours{Black, White, Red, Yellow};
inline constexpr Inks six_colours{Black, White, Red, Yellow, Green, Blue};
inline constexpr Inks seven_colours{Black, White, Red, Yellow, Green, Blue, Orange};
}  // namespace inks

}  // namespace epaper
