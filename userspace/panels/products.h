// SPDX-License-Identifier: LGPL-2.1-or-later
// The products of userspace/catalogue, by the names in their sellers' Linux libraries.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

namespace epaper {

struct Panel;

struct Product {
    std::string_view name;     ///< "epd7in3e", or "inky-" and the first variant in its EEPROM
    std::string_view title;    ///< as on the box: "Waveshare 7.3 (E)"
    std::string_view seller;   ///< a vendor prefix: "waveshare"
    std::string_view board{};  ///< the name of the one that it comes on, if we drive it
    int width = 0;             ///< sources
    int height = 0;            ///< gates
    std::span<const std::string_view> panel_names{};  ///< the usual one first
    std::span<const std::string_view> alias_names{};  ///< its other variants
    /// Sentences on telling its panels apart, or on why we do not drive it. Otherwise empty.
    std::string_view note{};
    int hz = 0;  ///< its SPI clock, where that is not its board's

    [[nodiscard]] bool driven() const { return !panel_names.empty(); }
    [[nodiscard]] std::vector<const Panel*> panels() const;
    [[nodiscard]] std::vector<std::string_view> aliases() const;
};

/// Sorted by name.
std::span<const Product> products();
/// Takes a name or an alias in either letter case, with - for _ or not. Null if there is none.
/// find_panel() takes the same names, and gives the product's first panel.
const Product* find_product(std::string_view name);

}  // namespace epaper
