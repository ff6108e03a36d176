// SPDX-License-Identifier: LGPL-2.1-or-later
// Help for people who know the name on the box, or only part of it.
#pragma once

#include "panels/panels.h"
#include "panels/products.h"

#include <string>
#include <string_view>
#include <vector>

namespace epaper {

/// The names of the products that may have this glass, with their variants that do.
std::vector<std::string> product_names(const Panel& panel);

struct Matches {
    std::vector<const Panel*> panels;
    /// Those with a note to read, such as the ones that we do not drive.
    std::vector<const Product*> products;
};

/// What fits all the words. A number is a diagonal in inches, or a side in pixels.
Matches search_panels(const std::vector<std::string>& words);

/// "Waveshare 7.5 V2 (epd7in5_V2): " and its note.
std::string describe(const Product& product);

/// Why find_panel() knows no such name, with the names that were probably meant.
std::string why_no_panel(std::string_view name);

/// If the name was sold with different glass: which one it stands for, and how to tell. Else empty.
std::string glass_note(std::string_view name);

}  // namespace epaper
