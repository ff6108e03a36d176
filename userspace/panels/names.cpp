// SPDX-License-Identifier: LGPL-2.1-or-later
#include "panels/names.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numeric>

namespace epaper {
namespace {

constexpr double mm_per_inch = 25.4;
/// Sellers round the diagonal.
constexpr double inch_tolerance = 0.04;
constexpr std::size_t most_typos = 2;
constexpr std::size_t most_suggestions = 4;

/// In lower case, and without the signs that people put in or leave out.
std::string folded(std::string_view text) {
    std::string plain;
    for (const unsigned char c : text) {
        if (std::string_view("-_() ").find(static_cast<char>(c)) == std::string_view::npos)
            plain += static_cast<char>(std::tolower(c));
    }
    return plain;
}

std::optional<double> as_number(std::string_view word) {
    double number = 0;
    const char* last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data(), last, number, std::chars_format::fixed);
    return error == std::errc{} && end == last ? std::optional(number) : std::nullopt;
}

/// Everything by which a panel or a product can be found.
struct Entry {
    std::vector<std::string> names;
    std::vector<std::string> title_words{};
    /// Only where no title gives the size.
    double inches = 0;

    void add_size(int width, int height) {
        const auto across = std::to_string(width);
        const auto down = std::to_string(height);
        title_words.insert(title_words.end(),
                           {across, down, across + "x" + down, down + "x" + across});
    }
    void add_title(std::string_view title) {
        while (!title.empty()) {
            const auto word = title.substr(0, title.find(' '));
            title_words.push_back(folded(word));
            title.remove_prefix(std::min(title.size(), word.size() + 1));
        }
    }
    void add_product(const Product& product) {
        names.push_back(folded(product.name));
        for (const auto alias : product.aliases())
            names.push_back(folded(alias));
        add_title(product.title);
        add_size(product.width, product.height);
    }

    [[nodiscard]] bool fits(const std::string& word) const {
        const auto number = as_number(word);
        const auto is_word = [&](const std::string& known) {
            return known == word || (number && as_number(known) == number);
        };
        const auto has_part = [&](const std::string& name) { return name.find(word) != name.npos; };
        // A letter such as the E of "7.3 (E)", or a digit, is part of nearly every name.
        return std::ranges::any_of(title_words, is_word) ||
               (number && std::abs(*number - inches) < inch_tolerance) ||
               (word.size() > 2 && std::ranges::any_of(names, has_part));
    }
};

bool has_glass(const Product& product, const Panel& panel) {
    return std::ranges::count(product.panel_names, panel.name) != 0;
}

Entry entry_of(const Panel& panel) {
    Entry entry{{folded(panel.compatible()), folded(to_string(panel.controller)),
                 folded(to_string(panel.inks))}};
    if (product_names(panel).empty())
        entry.inches = std::hypot(panel.width_mm, panel.height_mm) / mm_per_inch;
    entry.add_title(panel.sold_as);
    entry.add_size(panel.width, panel.height);
    for (const Product& product : products()) {
        if (has_glass(product, panel))
            entry.add_product(product);
    }
    return entry;
}

/// How many characters must be added, dropped or changed.
std::size_t typos_between(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t changed = diagonal + (letter == b[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({changed, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

std::vector<std::string> nearest_names(std::string_view typed) {
    std::vector<std::string_view> known;
    for (const Product& product : products())
        known.push_back(product.name);
    for (const Panel& panel : panels()) {
        if (!find_product(panel.name))
            known.push_back(panel.name);
    }
    for (const ControllerInfo& controller : controllers()) {
        if (controller.fallback)
            known.push_back(controller.name);
    }

    const auto plain = folded(typed);
    std::vector<std::string> nearest;
    std::size_t fewest = most_typos;
    for (const auto name : known) {
        // People often leave out the "epd" of Waveshare's names.
        const auto typos = std::min(typos_between(plain, folded(name)),
                                    typos_between("epd" + plain, folded(name)));
        if (typos < fewest)
            nearest.clear();
        fewest = std::min(fewest, typos);
        if (typos == fewest)
            nearest.emplace_back(name);
    }
    return nearest;
}

std::vector<std::string> suggestions(std::string_view typed) {
    const auto found = search_panels({std::string(typed)}).panels;
    // A word such as "inky" is no slip of the finger.
    if (found.size() > most_suggestions)
        return {};
    auto names = nearest_names(typed);
    if (names.empty()) {
        for (const Panel* panel : found)
            names.emplace_back(panel->name);
    }
    names.resize(std::min(names.size(), most_suggestions));
    return names;
}

}  // namespace

std::vector<std::string> product_names(const Panel& panel) {
    std::vector<std::string> names;
    for (const Product& product : products()) {
        if (!has_glass(product, panel))
            continue;
        names.emplace_back(product.name);
        for (const auto alias : product.aliases()) {
            if (find_panel(alias) == &panel)
                names.emplace_back(alias);
        }
    }
    return names;
}

Matches search_panels(const std::vector<std::string>& words) {
    Entry query;
    for (const auto& word : words)
        query.add_title(word);
    std::erase(query.title_words, "");
    std::erase(query.title_words, "inch");
    const auto fits = [&](const Entry& entry) {
        return std::ranges::all_of(query.title_words,
                                   [&](const std::string& word) { return entry.fits(word); });
    };

    Matches matches;
    for (const Panel& panel : panels()) {
        if (fits(entry_of(panel)))
            matches.panels.push_back(&panel);
    }
    for (const Product& product : products()) {
        Entry entry;
        entry.add_product(product);
        if (!product.note.empty() && fits(entry))
            matches.products.push_back(&product);
    }
    return matches;
}

std::string describe(const Product& product) {
    return std::string(product.title)
        .append(" (")
        .append(product.name)
        .append("): ")
        .append(product.note);
}

std::string why_no_panel(std::string_view name) {
    if (const Product* product = find_product(name))
        return describe(*product);
    std::string text = "unknown panel '" + std::string(name) + "'\n";
    const auto names = suggestions(name);
    for (std::size_t i = 0; i < names.size(); ++i)
        text += (i == 0 ? "Did you mean " : i + 1 == names.size() ? " or " : ", ") + names[i];
    return text + (names.empty() ? "" : "?\n") +
           "'epaperctl panels' lists the names, and 'epaperctl panels 7.3' searches.";
}

std::string glass_note(std::string_view name) {
    const Product* product = find_product(name);
    // Where the variants have names of their own, each says which glass it is.
    if (!product || product->panels().size() < 2 || !product->aliases().empty())
        return "";
    std::string text = std::string(product->name) + " was sold with different glass";
    if (product->name != product->panel_names[0])
        text.append(", and stands for ").append(product->panel_names[0]);
    return text.append(". ").append(product->note);
}

}  // namespace epaper
