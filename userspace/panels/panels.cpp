// SPDX-License-Identifier: LGPL-2.1-or-later
#include "panels/panels.h"
#include "panels/products.h"

#include <algorithm>
#include <cctype>

namespace epaper {
namespace {

// In the order of enum Controller. Solomon's headline clock is 20 MHz, but data must be held for
// 40 ns after the edge, and a mode 0 host holds it for half a period. An unpublished controller has
// the size of its largest glass, and the highest clock known to be in use on all of its glass.
constexpr auto controllers = std::to_array<ControllerInfo>({
    {"ssd1680", "solomon", 176, 296, true, 12'500'000, 2'500'000, 20'000'000},
    {"ssd1681", "solomon", 200, 200, true, 12'500'000, 2'500'000, 20'000'000},
    {"ssd1683", "solomon", 400, 300, true, 12'500'000, 2'500'000, 20'000'000},
    {"ssd1677", "solomon", 960, 680, true, 12'500'000, 2'500'000, 20'000'000},
    {"uc8179", "ultrachip", 800, 600, false, 10'000'000, 6'666'666, 10'000'000},
    {"uc8151", "ultrachip", 160, 296, false, 10'000'000, 6'666'666, 10'000'000},
    {"uc8176", "ultrachip", 400, 300, false, 10'000'000, 6'666'666, 10'000'000},
    {"uc8253", "ultrachip", 240, 480, false, 5'800'000, 2'800'000, 5'800'000},
    {"uc8276", "ultrachip", 400, 300, false, 10'000'000, 2'800'000, 10'000'000},
    {"uc8159", "ultrachip", 640, 480, false, 10'000'000, 0, 10'000'000},
    {"acep", "", 800, 480, false, 5'000'000, 0, 5'000'000},
    {"spectra6", "", 800, 600, false, 4'000'000, 0, 4'000'000},
    {"spectra6-dual", "", 1200, 1600, false, 10'000'000, 0, 10'000'000, 2},
    {"bwry", "", 960, 680, false, 4'000'000, 0, 4'000'000},
});
static_assert(controllers.size() == static_cast<std::size_t>(Controller::bwry) + 1);

bool same_name(std::string_view typed, std::string_view known) {
    const auto fold = [](unsigned char c) { return c == '_' ? '-' : std::tolower(c); };
    return std::ranges::equal(typed, known, {}, fold, fold);
}

}  // namespace

Waveform Panel::waveform(Mode mode) const {
    switch (mode) {
    case Mode::fast:
        return fast;
    case Mode::partial:
        return partial;
    case Mode::grey:
        return grey;
    case Mode::full:
        break;
    }
    return {Support::standard, full_ms, 0};
}

std::string Panel::compatible() const {
    return std::string(vendor).append(",").append(name);
}

std::string Panel::modes(Support support) const {
    std::string list;
    for (const Mode mode : all_modes) {
        if (waveform(mode).support == support) {
            list.append(list.empty() ? "" : " ").append(to_string(mode));
        }
    }
    return list;
}

std::vector<const Panel*> Product::panels() const {
    std::vector<const Panel*> list;
    for (const std::string_view panel : panel_names) {
        if (!panel.empty())
            list.push_back(find_panel(panel));
    }
    return list;
}

std::vector<std::string_view> Product::aliases() const {
    return {alias_names.begin(), std::ranges::find(alias_names, std::string_view())};
}

const Product* find_product(std::string_view name) {
    const auto named = [&](std::string_view known) { return same_name(name, known); };
    for (const Product& product : products()) {
        if (named(product.name) || std::ranges::any_of(product.aliases(), named))
            return &product;
    }
    return nullptr;
}

const Panel* find_panel(std::string_view name) {
    for (const Panel& panel : panels()) {
        if (same_name(name, panel.name) || same_name(name, panel.compatible())) {
            return &panel;
        }
    }
    const Product* product = find_product(name);
    return product && product->driven() ? find_panel(product->panel_names[0]) : nullptr;
}

const ControllerInfo& info(Controller controller) {
    return controllers.at(static_cast<std::size_t>(controller));
}

bool has_bare_form(Controller controller) {
    return std::ranges::count(bare_controllers, controller) != 0;
}

std::string compatible(Controller controller) {
    return std::string(info(controller).vendor).append(",").append(info(controller).name);
}

std::optional<Controller> find_controller(std::string_view name) {
    for (const Controller controller : bare_controllers) {
        if (same_name(name, to_string(controller)) || same_name(name, compatible(controller))) {
            return controller;
        }
    }
    return std::nullopt;
}

std::string_view to_string(Controller controller) {
    return info(controller).name;
}

std::string_view to_string(Mode mode) {
    constexpr std::array<std::string_view, all_modes.size()> names{"full", "fast", "partial",
                                                                   "grey"};
    return names.at(static_cast<std::size_t>(mode));
}

}  // namespace epaper
