// SPDX-License-Identifier: GPL-2.0-only
#include "cli/parser.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>

#include "epaper/error.h"

namespace epaper::cli {
namespace {

/// Always decimal: CLI11's own conversion would read "090" as bad octal, and accepts "nan".
template <typename Number>
Number number_from(const std::string& text, const Option& option) {
    Number value{};
    const char* last = text.data() + text.size();
    const auto [end, fault] = std::from_chars(text.data(), last, value);
    if (fault != std::errc() || end != last || !std::isfinite(value))
        throw CLI::ValidationError(
            option.names, fmt::format("'{}' is not a {}", text,
                                      std::is_integral_v<Number> ? "whole number" : "number"));
    if (const auto& limits = option.limits;
        limits && (value < limits->first || value > limits->second))
        throw CLI::ValidationError(option.names, fmt::format("{} is not between {} and {}", text,
                                                             limits->first, limits->second));
    return value;
}

void store(const Option& option, const std::string& text) {
    if (option.only_values && std::ranges::count(option.values, text) == 0)
        throw CLI::ValidationError(option.names, fmt::format("'{}' is not one of {}", text,
                                                             fmt::join(option.values, ", ")));
    if (auto* const* word = std::get_if<std::string*>(&option.target))
        **word = text;
    else if (auto* const* list = std::get_if<std::vector<std::string>*>(&option.target))
        (*list)->push_back(text);
    else if (auto* const* real = std::get_if<double*>(&option.target))
        **real = number_from<double>(text, option);
    else if (auto* const* whole = std::get_if<int*>(&option.target))
        **whole = number_from<int>(text, option);
    else
        *std::get<std::optional<int>*>(option.target) = number_from<int>(text, option);
}

std::string value_name(const Option& option) {
    if (!option.placeholder.empty())
        return option.placeholder;
    if (option.only_values)
        return fmt::format("{}", fmt::join(option.values, "|"));
    if (option.limits)
        return fmt::format("{}..{}", option.limits->first, option.limits->second);
    return "VALUE";
}

void declare(CLI::App& app, const Option& option) {
    if (auto* const* flag = std::get_if<bool*>(&option.target)) {
        app.add_flag_callback(
            option.names, [set = *flag] { *set = true; }, option.help);
        return;
    }
    const auto take = [&option](const CLI::results_t& texts) {
        for (const std::string& text : texts)
            store(option, text);
        return true;
    };
    CLI::Option* added = app.add_option(option.names, CLI::callback_t(take), option.help);
    added->type_name(value_name(option))->required(option.is_required);
    if (std::holds_alternative<std::vector<std::string>*>(option.target))
        added->take_all()->allow_extra_args(added->get_positional());
}

void declare(CLI::App& app, const Command& command) {
    app.footer(command.footer)->require_subcommand(0, 1);
    for (const Option& option : command.options)
        declare(app, option);
    for (const Command& sub : command.subcommands)
        declare(*app.add_subcommand(sub.name, sub.summary), sub);
}

/// The innermost command that was named, and the words that lead to it.
std::pair<const Command*, std::string> chosen(const CLI::App& app, const Command& command) {
    for (const Command& sub : command.subcommands) {
        if (app.got_subcommand(sub.name)) {
            const auto [inner, words] = chosen(*app.get_subcommand(sub.name), sub);
            return {inner, command.name + " " + words};
        }
    }
    return {&command, command.name};
}

}  // namespace

const Command* parse(const Command& root, const std::string& version, int argc,
                     const char* const* argv) {
    CLI::App app(root.summary, root.name);
    app.set_version_flag("--version", root.name + " " + version);
    app.get_formatter()->column_width(26);
    declare(app, root);

    std::string fault;
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return nullptr;
    } catch (const CLI::ParseError& error) {
        fault = error.what();
    }
    const auto [command, words] = chosen(app, root);
    if (fault.empty() && command->run)
        return command;
    if (fault.empty()) {
        fault = "expected one of:";
        for (const Command& sub : command->subcommands)
            fault += " " + sub.name;
    }
    throw Error(Exit::Usage, fmt::format("{}\nSee '{} --help'.", fault, words));
}

}  // namespace epaper::cli
