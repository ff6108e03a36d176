// SPDX-License-Identifier: LGPL-2.1-or-later
#include "panels/panels.h"
#include "panels/products.h"

#include <algorithm>
#include <cctype>
#include <stdexcept>

namespace epaper {
namespace {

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
    return full;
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
    for (const std::string_view panel : panel_names)
        list.push_back(find_panel(panel));
    return list;
}

std::vector<std::string_view> Product::aliases() const {
    return {alias_names.begin(), alias_names.end()};
}

const Product* find_product(std::string_view name) {
    const auto named = [&](std::string_view known) { return same_name(name, known); };
    for (const Product& product : products()) {
        if (named(product.name) || std::ranges::any_of(product.alias_names, named))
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
    const auto found = std::ranges::find(controllers(), controller.name, &ControllerInfo::name);
    if (found == controllers().end())
        throw std::invalid_argument("no controller is called " + std::string(controller.name));
    return *found;
}

int grey_levels(std::string_view panel) {
    const Panel* listed = find_panel(panel);
    return listed ? info(listed->controller).greys : ControllerInfo{}.greys;
}

std::string compatible(Controller controller) {
    return std::string(info(controller).vendor).append(",").append(info(controller).name);
}

std::optional<Controller> find_controller(std::string_view name) {
    for (const ControllerInfo& known : controllers()) {
        const Controller controller{known.name};
        if (known.fallback &&
            (same_name(name, known.name) || same_name(name, compatible(controller))))
            return controller;
    }
    return std::nullopt;
}

std::string_view to_string(Controller controller) {
    return controller.name;
}

std::string_view to_string(Mode mode) {
    constexpr std::array<std::string_view, all_modes.size()> names{"full", "fast", "partial",
                                                                   "grey"};
    return names.at(static_cast<std::size_t>(mode));
}

}  // namespace epaper
