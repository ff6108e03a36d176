// SPDX-License-Identifier: LGPL-2.1-or-later
#include "cli/help.h"

#include <fmt/format.h>

namespace epaper::cli {
namespace {

constexpr std::size_t kColumn = 26;

std::string row(const std::string& term, const std::string& meaning) {
    std::string text = "  " + term;
    if (meaning.empty())
        return text + "\n";
    if (text.size() >= kColumn)
        return text + "\n" + std::string(kColumn, ' ') + meaning + "\n";
    text.resize(kColumn, ' ');
    return text + meaning + "\n";
}

std::string value_name(const Option& option) {
    if (!option.placeholder.empty())
        return option.placeholder;
    if (option.only_values)
        return join(option.values, "|");
    if (option.limits)
        return fmt::format("{}..{}", option.limits->first, option.limits->second);
    return "VALUE";
}

std::string section(const char* title, const std::string& rows) {
    return rows.empty() ? "" : fmt::format("\n{}:\n{}", title, rows);
}

}  // namespace

std::string help(const Command& command, const std::string& path) {
    std::string usage = path + " [OPTIONS]";
    std::string positionals;
    std::string options = row("-h,--help", "Print this help");
    if (!command.version.empty())
        options += row("--version", "Print the version");
    for (const Option& option : command.options) {
        const std::string term = option.names + (option.is_flag() ? "" : " " + value_name(option)) +
                                 (option.is_required ? " REQUIRED" : "");
        (option.is_positional() ? positionals : options) += row(term, option.help);
        if (option.is_positional())
            usage += option.is_required ? " " + option.names : " [" + option.names + "]";
    }
    std::string subcommands;
    for (const Command& sub : command.subcommands)
        subcommands += row(sub.name, sub.summary);
    return fmt::format("{}\nUsage: {}{}\n{}{}{}{}", command.summary, usage,
                       subcommands.empty() ? "" : " SUBCOMMAND",
                       section("Positionals", positionals), section("Options", options),
                       section("Subcommands", subcommands),
                       command.footer.empty() ? "" : "\n" + command.footer + "\n");
}

}  // namespace epaper::cli
