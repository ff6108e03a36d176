// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <cctype>

#include "commands/commands.h"
#include "commands/report.h"
#include "panels/names.h"

namespace epaper {
namespace {

struct PanelsArgs {
    std::vector<std::string> words;
    bool json = false;
};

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
            {"evidence", std::string(panel.evidence)},
            {"products", product_names(panel)}};
}

/// "BWR", or the number where initials would be ambiguous.
std::string initials(Inks inks) {
    if (inks.has(Ink::Blue))
        return std::to_string(inks.size());
    std::string letters;
    for (const Ink ink : inks.list())
        letters += static_cast<char>(std::toupper(to_string(ink).front()));
    return letters;
}

void print_table(const std::vector<const Panel*>& rows) {
    constexpr const char* kRow = "{:20}  {:13}  {:9}  {:4}  {:24}  {:34}  {:15}  {}\n";
    fmt::print(kRow, "NAME", "CONTROLLER", "SIZE", "INKS", "MODES [OPTIONAL]", "SOLD AS", "PRODUCT",
               "EVIDENCE");
    for (const Panel* panel : rows) {
        const std::string optional = panel->modes(Support::optional);
        const std::string products = cli::join(product_names(*panel), ",");
        fmt::print(kRow, panel->name, to_string(panel->controller),
                   fmt::format("{}x{}", panel->width, panel->height), initials(panel->inks),
                   panel->modes() + (optional.empty() ? "" : " [" + optional + "]"),
                   panel->sold_as.empty() ? "-" : panel->sold_as, products.empty() ? "-" : products,
                   panel->evidence);
    }
}

void run(const PanelsArgs& args) {
    const Matches matches = search_panels(args.words);
    if (matches.panels.empty() && matches.products.empty())
        throw Error(Exit::Usage, why_no_panel(cli::join(args.words, " ")));

    if (args.json) {
        std::vector<Report> reports;
        for (const Panel* panel : matches.panels)
            reports.push_back(report_of(*panel));
        print_json(reports);
        return;
    }
    if (!matches.panels.empty())
        print_table(matches.panels);
    if (args.words.empty())
        return;
    for (const Product* product : matches.products)
        fmt::print("\n{}\n", describe(*product));
}

}  // namespace

void add_panels(cli::Command& root) {
    const auto args = std::make_shared<PanelsArgs>();
    auto& command = root.subcommand("panels", "List or search the panels that the driver knows");
    command.option("words", args->words, "A size in inches, a seller, an ink or part of a name")
        .value_name("WORD");
    command.option("--json", args->json, "Print a JSON array");
    command.footer =
        R"(--panel takes the name or the product. The evidence is the panel's datasheet, or the
proven driver that its settings follow.

Examples:
  epaperctl panels 7.3
  epaperctl panels waveshare 2.13 red)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
