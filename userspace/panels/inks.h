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

/// What a pixel of the glass can be. The first four have their value in the R2 format.
enum class Ink : std::uint8_t { Black, Dark, Light, White, Red, Yellow, Green, Blue, Orange };

struct InkInfo {
    std::string_view name;
    Rgb nominal;  ///< the colour that asks the driver for this ink
};

/// In the order of enum Ink.
inline constexpr auto kInkInfo = std::to_array<InkInfo>({
    {"black", {0x00, 0x00, 0x00}},
    {"dark-grey", {0x55, 0x55, 0x55}},
    {"light-grey", {0xaa, 0xaa, 0xaa}},
    {"white", {0xff, 0xff, 0xff}},
    {"red", {0xff, 0x00, 0x00}},
    {"yellow", {0xff, 0xff, 0x00}},
    {"green", {0x00, 0xff, 0x00}},
    {"blue", {0x00, 0x00, 0xff}},
    {"orange", {0xff, 0x80, 0x00}},
});

constexpr Rgb rgb_of(Ink ink) {
    return kInkInfo[static_cast<std::size_t>(ink)].nominal;
}

constexpr std::string_view to_string(Ink ink) {
    return kInkInfo[static_cast<std::size_t>(ink)].name;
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

    constexpr void add(Ink ink) { bits_ |= bit(ink); }
    constexpr bool has(Ink ink) const { return bits_ & bit(ink); }
    constexpr bool includes(Inks other) const { return (bits_ & other.bits_) == other.bits_; }
    constexpr int size() const { return std::popcount(bits_); }
    /// In the order of enum Ink.
    std::vector<Ink> list() const;
    bool operator==(const Inks&) const = default;

private:
    static constexpr unsigned bit(Ink ink) { return 1U << static_cast<unsigned>(ink); }

    unsigned bits_ = 0;
};

/// As sysfs spells it: "black-white-red".
std::string to_string(Inks inks);
/// The reverse, for sets without greys. Commas may stand for the hyphens.
std::optional<Inks> parse_inks(std::string_view names);

namespace inks {
using enum Ink;
inline constexpr Inks black_white{Black, White};
inline constexpr Inks four_greys{Black, Dark, Light, White};
inline constexpr Inks black_white_red{Black, White, Red};
inline constexpr Inks black_white_yellow{Black, White, Yellow};
inline constexpr Inks four_colours{Black, White, Red, Yellow};
inline constexpr Inks six_colours{Black, White, Red, Yellow, Green, Blue};
inline constexpr Inks seven_colours{Black, White, Red, Yellow, Green, Blue, Orange};
}  // namespace inks

}  // namespace epaper
