// SPDX-License-Identifier: GPL-2.0-only
#include "cli/complete.h"

#include <algorithm>
#include <sstream>

namespace epaper::cli {
namespace {

using Words = std::vector<std::string>;

Words spellings(const Option& option) {
    Words names;
    std::istringstream list(option.names);
    for (std::string name; std::getline(list, name, ',');)
        names.push_back(name);
    return names;
}

const Option* option_taking_value(const Command& command, const std::string& word) {
    for (const Option& option : command.options)
        if (!std::holds_alternative<bool*>(option.target) &&
            std::ranges::count(spellings(option), word))
            return &option;
    return nullptr;
}

const Option* first_positional(const Command& command) {
    for (const Option& option : command.options)
        if (!option.names.starts_with('-'))
            return &option;
    return nullptr;
}

Words long_options(const Command& command) {
    Words names{"--help"};
    for (const Option& option : command.options)
        for (const std::string& name : spellings(option))
            if (name.starts_with("--"))
                names.push_back(name);
    return names;
}

}  // namespace

std::vector<std::string> complete(const Command& root, std::span<const std::string> words) {
    if (words.empty())
        return {};
    const Command* command = &root;
    const Option* pending = nullptr;
    for (const std::string& word : words.first(words.size() - 1)) {
        const auto sub = std::ranges::find(command->subcommands, word, &Command::name);
        if (word == "=")  // bash makes three words of --fit=cover
            continue;
        if (pending)
            pending = nullptr;
        else if (word.starts_with('-'))
            pending = option_taking_value(*command, word);
        else if (sub != command->subcommands.end())
            command = &*sub;
    }

    const std::string typed = words.back() == "=" ? "" : words.back();
    if (!pending && !typed.starts_with('-'))
        pending = first_positional(*command);
    if (pending && pending->placeholder.ends_with("FILE"))
        return {kCompleteFiles};

    Words candidates;
    if (pending)
        candidates = pending->values;
    else if (typed.starts_with('-') || command->subcommands.empty())
        candidates = long_options(*command);
    else
        for (const Command& sub : command->subcommands)
            candidates.push_back(sub.name);
    std::erase_if(candidates, [&](const std::string& word) { return !word.starts_with(typed); });
    return candidates;
}

}  // namespace epaper::cli
