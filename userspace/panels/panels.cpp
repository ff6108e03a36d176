// SPDX-License-Identifier: GPL-2.0-only
#include <epaper/panels.h>

#include <algorithm>
#include <cctype>

namespace epaper {
namespace {

// In the order of enum Controller.
constexpr std::array<ControllerInfo, all_controllers.size()> controllers{{
    {"ssd1680", "solomon", 176, 296, true, 20'000'000, 2'500'000},
    {"ssd1681", "solomon", 200, 200, true, 20'000'000, 2'500'000},
    {"ssd1683", "solomon", 400, 300, true, 20'000'000, 2'500'000},
    {"ssd1677", "solomon", 960, 680, true, 20'000'000, 2'500'000},
    {"uc8179", "ultrachip", 800, 600, false, 10'000'000, 6'666'666},
}};

bool same_name(std::string_view typed, std::string_view lower) {
    return std::ranges::equal(
        typed, lower, [](unsigned char a, unsigned char b) { return std::tolower(a) == b; });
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

const Panel* find_panel(std::string_view name) {
    for (const Panel& panel : panels()) {
        if (same_name(name, panel.name) || same_name(name, panel.compatible())) {
            return &panel;
        }
    }
    return nullptr;
}

const ControllerInfo& info(Controller controller) {
    return controllers.at(static_cast<std::size_t>(controller));
}

std::string compatible(Controller controller) {
    return std::string(info(controller).vendor).append(",").append(info(controller).name);
}

std::optional<Controller> find_controller(std::string_view name) {
    for (const Controller controller : all_controllers) {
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
