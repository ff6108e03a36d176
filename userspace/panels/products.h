// SPDX-License-Identifier: LGPL-2.1-or-later
// What Waveshare and Pimoroni sell, by the names in their Linux libraries.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

namespace epaper {

struct Panel;

struct Product {
    std::string_view name;   ///< "epd7in3e", or "inky-" and the first variant in its EEPROM
    std::string_view title;  ///< as on the box: "Waveshare 7.3 (E)"
    int width = 0;           ///< sources
    int height = 0;          ///< gates
    std::array<std::string_view, 3> panel_names{};  ///< the usual one first; the rest may be empty
    /// Sentences on telling its panels apart, or on why we do not drive it. Otherwise empty.
    std::string_view note{};
    std::array<std::string_view, 4> alias_names{};  ///< its other variants; the rest are empty

    [[nodiscard]] bool driven() const { return !panel_names[0].empty(); }
    [[nodiscard]] std::vector<const Panel*> panels() const;
    [[nodiscard]] std::vector<std::string_view> aliases() const;
};

std::span<const Product> products();
/// Takes a name or an alias in either letter case, with - for _ or not. Null if there is none.
/// find_panel() takes the same names, and gives the product's first panel.
const Product* find_product(std::string_view name);

}  // namespace epaper
