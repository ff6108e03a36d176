// SPDX-License-Identifier: LGPL-2.1-or-later
#include "cli/complete.h"

namespace epaper::cli {
namespace {

using Words = std::vector<std::string>;

const Option* first_positional(const Command& command) {
    for (const Option& option : command.options)
        if (option.is_positional())
            return &option;
    return nullptr;
}

Words long_options(const Command& command) {
    Words names{"--help"};
    for (const Option& option : command.options)
        for (const std::string& name : option.spellings())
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
        const Command* sub = command->find_subcommand(word);
        if (word == "=")  // bash makes three words of --fit=cover
            continue;
        if (pending)
            pending = nullptr;
        else if (const Option* option = command->find_option(word))
            pending = option->is_flag() ? nullptr : option;
        else if (sub)
            command = sub;
    }

    const std::string typed = words.back() == "=" ? "" : words.back();
    if (!pending && !typed.starts_with('-'))
        pending = first_positional(*command);
    if (pending && (pending->placeholder.ends_with("FILE") || pending->placeholder == "FOLDER"))
        return {kCompleteFiles};

    Words candidates;
    if (pending)
        candidates = pending->offered ? pending->offered() : pending->values;
    else if (typed.starts_with('-') || command->subcommands.empty())
        candidates = long_options(*command);
    else
        for (const Command& sub : command->subcommands)
            candidates.push_back(sub.name);
    std::erase_if(candidates, [&](const std::string& word) { return !word.starts_with(typed); });
    return candidates;
}

}  // namespace epaper::cli
