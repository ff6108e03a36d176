// SPDX-License-Identifier: LGPL-2.1-or-later
#include "cli/parser.h"

#include <cstdio>
#include <limits>
#include <set>

#include "cli/complete.h"
#include "cli/help.h"
#include "common/error.h"
#include "common/values.h"

namespace epaper::cli {
namespace {

using Words = std::vector<std::string>;

template <typename Number>
Number number_from(const std::string& text, const Option& option) {
    using Limits = std::numeric_limits<Number>;
    const auto [least, most] = option.limits.value_or(std::pair(Limits::lowest(), Limits::max()));
    return static_cast<Number>(checked_number(option.names, text, Limits::is_integer, least, most));
}

/// The value of "--flag=TEXT".
bool truth_of(const std::string& text, const Option& option) {
    for (const char* yes : {"true", "yes", "on", "1"})
        if (text == yes)
            return true;
    check_word(option.names, text, {"true", "false", "yes", "no", "on", "off", "1", "0"});
    return false;
}

void store(const Option& option, const std::string& text) {
    if (auto* const* flag = std::get_if<bool*>(&option.target))
        **flag = truth_of(text, option);
    else if (auto* const* word = std::get_if<std::string*>(&option.target))
        **word = text;
    else if (auto* const* list = std::get_if<Words*>(&option.target))
        (*list)->push_back(text);
    else if (auto* const* real = std::get_if<double*>(&option.target))
        **real = number_from<double>(text, option);
    else if (auto* const* whole = std::get_if<int*>(&option.target))
        **whole = number_from<int>(text, option);
    else
        *std::get<std::optional<int>*>(option.target) = number_from<int>(text, option);
}

/// Not so a lone "-", a negative number, or text such as "- item" and "-----".
bool looks_like_option(const std::string& word) {
    const std::size_t dashes = word.starts_with("--") ? 2 : word.starts_with('-');
    const std::string_view text_starts = dashes == 1 ? "-! \n0123456789" : "-! \n";
    return dashes > 0 && word.size() > dashes && text_starts.find(word[dashes]) == word.npos;
}

class Parser {
public:
    Parser(const Command& root, std::span<const std::string> words)
        : root_(root), words_(words), command_(&root), path_(root.name) {}

    const Command* parse() {
        // Reading goes on after a fault, since a later --help overrules it.
        std::string fault;
        while (!words_.empty()) {
            try {
                take(next());
            } catch (const Error& error) {
                if (fault.empty())
                    fault = error.what();
            }
        }
        if (wants_help_ || wants_version_) {
            std::fputs(
                (wants_help_ ? help(*command_, path_) : root_.name + " " + root_.version + "\n")
                    .c_str(),
                stdout);
            return nullptr;
        }
        if (fault.empty())
            fault = what_is_missing();
        if (!fault.empty())
            throw Error(Exit::Usage, fault + "\nSee '" + path_ + " --help'.");
        return command_;
    }

private:
    const std::string& next() {
        const std::string& word = words_.front();
        words_ = words_.subspan(1);
        return word;
    }

    void take(const std::string& word) {
        if (!options_ended_ && word == "--") {
            options_ended_ = true;
        } else if (!options_ended_ && looks_like_option(word)) {
            take_option(word);
        } else if (const Command* sub = command_->find_subcommand(word)) {
            command_ = sub;
            path_ += " " + word;
        } else {
            take_positional(word);
        }
    }

    void take_option(const std::string& word) {
        // The value may be attached: --output=FILE or -oFILE.
        const bool is_long = word.starts_with("--");
        const std::string name = word.substr(0, is_long ? word.find('=') : 2);
        if (name == "-h" || name == "--help") {
            wants_help_ = true;
            return;
        }
        if (name == "--version" && !command_->version.empty()) {
            wants_version_ = true;
            return;
        }
        const Option* option = command_->find_option(name);
        if (!option)
            throw unexpected(word);
        if (name != word)
            give(*option, word.substr(name.size() + is_long));
        else if (option->is_flag())
            give(*option, "true");
        else if (!words_.empty())
            give(*option, next());
        else
            throw Error(Exit::Usage, name + ": its value is missing");
    }

    void take_positional(const std::string& word) {
        for (const Option& option : command_->options)
            if (option.is_positional() && has_room(option))
                return give(option, word);
        throw unexpected(word);
    }

    bool has_room(const Option& option) const {
        return !given_.contains(&option) || std::holds_alternative<Words*>(option.target);
    }

    void give(const Option& option, std::string text) {
        if (!has_room(option) && !option.is_flag())
            throw Error(Exit::Usage, option.names + ": it may be given only once");
        given_.insert(&option);
        // A script's unset variable must not pass for the default, such as the whole glass. Words
        // of a text or of a command may be empty.
        if (text.empty() &&
            !(option.is_positional() && std::holds_alternative<Words*>(option.target)))
            throw Error(Exit::Usage, option.names + ": its value is empty");
        if (option.only_values)
            text = check_word(option.names, text, option.values);
        store(option, text);
        if (option.noted)
            option.noted(text);
    }

    static Error unexpected(const std::string& word) {
        return {Exit::Usage, "The following argument was not expected: " + word};
    }

    std::string what_is_missing() const {
        for (const Option& option : command_->options)
            if (option.is_required && !given_.contains(&option))
                return option.spellings().back() + " is required";
        if (command_->run)
            return "";
        std::string fault = "expected one of:";
        for (const Command& sub : command_->subcommands)
            fault += " " + sub.name;
        return fault;
    }

    const Command& root_;
    std::span<const std::string> words_;
    const Command* command_;
    std::string path_;
    std::set<const Option*> given_;
    bool options_ended_ = false;
    bool wants_help_ = false;
    bool wants_version_ = false;
};

void dispatch(const Command& root, std::span<const std::string> words) {
    if (!words.empty() && words.front() == "__complete") {
        for (const std::string& word : complete(root, words.subspan(1)))
            std::puts(word.c_str());
    } else if (const Command* command = parse(root, words)) {
        command->run();
    }
    if (std::fflush(stdout))
        throw os_error("cannot write standard output");
}

}  // namespace

const Command* parse(const Command& root, std::span<const std::string> words) {
    return Parser(root, words).parse();
}

int run(Command (*commands)(), int argc, const char* const* argv) {
    std::string program;
    try {
        const Command root = commands();
        program = root.name;
        dispatch(root, Words(argv + (argc > 0), argv + argc));
        return 0;
    } catch (const std::exception& failure) {
        std::fflush(stdout);
        std::fprintf(stderr, "%s: %s\n", program.c_str(), failure.what());
        const auto* error = dynamic_cast<const Error*>(&failure);
        return static_cast<int>(error ? error->code() : Exit::Failure);
    }
}

}  // namespace epaper::cli
