// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/voltages.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/text.h"

namespace epaper::sim {
namespace {

std::vector<std::string> voltage_differences(const Transcript& ours, const ProvenVoltages& proven) {
    const auto shown = [](std::string_view value) { return value.empty() ? "nothing" : value; };
    std::vector<std::string> found;
    for (const std::string_view entry : split(proven.registers, ' ')) {
        const std::string code(entry.substr(0, entry.find(':')));
        const std::string_view theirs = entry.substr(code.size() + 1);
        const auto written = ours.registers.find(code);
        const std::string value = written == ours.registers.end() ? "" : written->second;
        if (value != theirs) {
            found.push_back(fmt::format("command {} sets {}, where the driver {} sets {}", code,
                                        shown(value), proven.module, shown(theirs)));
        }
    }
    return found;
}

}  // namespace

std::string unproven_voltages(const Chip& chip, std::string_view name) {
    for (const Refresh& refresh : chip.log.refreshes) {
        std::vector<std::vector<std::string>> comparisons;
        for (const ProvenVoltages& proven : proven_voltages()) {
            // A seller's module may drive several controllers.
            if (refresh.transcript && (proven.panel == name || lower(proven.module) == name) &&
                find_panel(proven.panel)->controller == chip.spec().panel.controller)
                comparisons.push_back(voltage_differences(*refresh.transcript, proven));
        }
        const auto nearest = std::ranges::min_element(comparisons, {}, std::ranges::size);
        if (nearest != comparisons.end() && !nearest->empty())
            return "unproven voltages: " + nearest->front();
    }
    return {};
}

}  // namespace epaper::sim
