// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>

#include "commands/commands.h"
#include "commands/report.h"

namespace epaper {
namespace {

Report report_of(const Panel& panel) {
    return {{"name", std::string(panel.name)},
            {"compatible", panel.compatible()},
            {"controller", std::string(to_string(panel.controller))},
            {"width", long{panel.width}},
            {"height", long{panel.height}},
            {"colors", to_string(panel.inks)},
            {"modes", list_of(panel.modes())},
            {"optional_modes", list_of(panel.modes(Support::optional))},
            {"sold_as", panel.sold_as.empty() ? Value() : Value(std::string(panel.sold_as))},
            {"evidence", std::string(panel.evidence)}};
}

void print_table() {
    constexpr const char* kRow = "{:20}  {:10}  {:7}  {:4}  {:24}  {:26}  {}\n";
    fmt::print(kRow, "NAME", "CONTROLLER", "SIZE", "INKS", "MODES [OPTIONAL]", "SOLD AS",
               "EVIDENCE");
    for (const Panel& panel : panels()) {
        const std::string optional = panel.modes(Support::optional);
        fmt::print(kRow, panel.name, to_string(panel.controller),
                   fmt::format("{}x{}", panel.width, panel.height), panel.coloured() ? "BWR" : "BW",
                   panel.modes() + (optional.empty() ? "" : " [" + optional + "]"),
                   panel.sold_as.empty() ? "-" : panel.sold_as, panel.evidence);
    }
}

}  // namespace

void add_panels(cli::Command& root) {
    const auto json = std::make_shared<bool>();
    auto& command = root.subcommand("panels", "List the panels that the driver knows");
    command.option("--json", *json, "Print a JSON array");
    command.footer =
        R"(The evidence is the panel's datasheet, or the proven driver that its settings follow.

Example:
  epaperctl panels | grep -i waveshare)";
    command.run = [json] {
        if (!*json) {
            print_table();
            return;
        }
        std::vector<Report> reports;
        for (const Panel& panel : panels())
            reports.push_back(report_of(panel));
        print_json(reports);
    };
}

}  // namespace epaper
