// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

// The command line as plain data, which the parser, the help and the shell completion read.
namespace epaper::cli {

struct Option {
    /// A bool is a flag. A value that the target already holds is the default.
    using Target = std::variant<bool*, std::string*, int*, double*, std::optional<int>*,
                                std::vector<std::string>*>;

    std::string names;  ///< "-o,--output", or a bare word for a positional argument
    Target target;
    std::string help;
    std::string placeholder = {};
    std::vector<std::string> values = {};
    bool only_values = false;
    bool is_required = false;
    std::optional<std::pair<double, double>> limits = {};
    /// If set, the shell completes its result in place of `values`.
    std::function<std::vector<std::string>()> offered = {};
    /// If set, it is told each value that the parser accepts, as text. A flag's is "true".
    std::function<void(const std::string&)> noted = {};

    bool is_flag() const { return std::holds_alternative<bool*>(target); }
    bool is_positional() const { return !names.starts_with('-'); }
    /// Each of `names`.
    std::vector<std::string> spellings() const;

    Option& required() {
        is_required = true;
        return *this;
    }
    /// What help calls the value. "FILE" makes the shell complete file names.
    Option& value_name(std::string name) {
        placeholder = std::move(name);
        return *this;
    }
    /// The only values accepted; help lists them.
    Option& choices(std::vector<std::string> list) {
        only_values = true;
        return suggest(std::move(list));
    }
    /// Values for the shell to complete; checking them is left to the command.
    Option& suggest(std::vector<std::string> list) {
        values = std::move(list);
        return *this;
    }
    Option& range(double low, double high) {
        limits = {low, high};
        return *this;
    }
};

struct Command {
    std::string name;
    std::string summary;
    std::string footer = {};  ///< the end of --help: notes and examples
    /// Runs after parsing and fails by throwing Error. It must own the targets of the options.
    std::function<void()> run = {};
    std::list<Option> options = {};
    std::list<Command> subcommands = {};
    std::string version = {};  ///< on the root: what --version prints, if the program has one

    /// Null if there is none.
    const Option* find_option(const std::string& spelling) const;
    const Command* find_subcommand(const std::string& word) const;

    Command& subcommand(std::string word, std::string description) {
        return subcommands.emplace_back(Command{std::move(word), std::move(description)});
    }
    template <typename T>
    Option& option(std::string names, T& target, std::string help) {
        return options.emplace_back(Option{std::move(names), &target, std::move(help)});
    }
};

std::string join(const std::vector<std::string>& words, const char* separator);

}  // namespace epaper::cli
