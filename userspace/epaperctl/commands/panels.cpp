// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <algorithm>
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

std::string other_modes(const Panel& panel) {
    std::vector<std::string> modes;
    for (const Mode mode : all_modes) {
        const Support support = panel.waveform(mode).support;
        if (support == Support::optional)
            modes.push_back(fmt::format("[{}]", to_string(mode)));
        else if (support == Support::standard && mode != Mode::full)
            modes.emplace_back(to_string(mode));
    }
    return cli::join(modes, " ");
}

/// The name on the box, and then the products' names.
std::vector<std::string> other_names(const Panel& panel) {
    std::vector<std::string> names = product_names(panel);
    std::erase(names, panel.name);
    if (!panel.sold_as.empty())
        names.emplace(names.begin(), panel.sold_as);
    return names;
}

/// The last column is a list, which goes on in further lines if need be.
void print_table_row(std::string line, const std::vector<std::string>& list) {
    constexpr std::size_t kColumns = 100;
    const std::size_t indent = line.size();
    for (const std::string& item : list) {
        if (line.size() > indent && line.size() + item.size() + 3 > kColumns) {
            fmt::print("{},\n", line);
            line.assign(indent, ' ');
        }
        line += (line.size() > indent ? ", " : "") + item;
    }
    fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
}

void print_table(const std::vector<const Panel*>& rows) {
    constexpr const char* kCells = "{:24} {:9} {:4} {:23} ";
    print_table_row(fmt::format(kCells, "NAME", "SIZE", "INKS", "MODES BESIDES FULL"), {"SOLD AS"});
    for (const Panel* panel : rows) {
        print_table_row(
            fmt::format(kCells, panel->name, fmt::format("{}x{}", panel->width, panel->height),
                        initials(panel->inks), other_modes(*panel)),
            other_names(*panel));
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
        R"(--panel takes the panel's name or a product's. A mode in brackets is used only on request.
--json adds the controller, and the datasheet or proven drivers that the settings follow.

Examples:
  epaperctl panels 7.3
  epaperctl panels waveshare 2.13 red)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
