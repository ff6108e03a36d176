// SPDX-License-Identifier: LGPL-2.1-or-later
#include "cli/command.h"

#include "common/spelling.h"

namespace epaper::cli {

std::vector<std::string> Option::spellings() const {
    std::vector<std::string> list(1);
    for (const char c : names) {
        if (c == ',')
            list.emplace_back();
        else
            list.back() += c;
    }
    return list;
}

const Option* Command::find_option(const std::string& spelling) const {
    for (const Option& option : options)
        for (const std::string& known : option.spellings())
            if (same_word(known, spelling) && !option.is_positional())
                return &option;
    return nullptr;
}

const Command* Command::find_subcommand(const std::string& word) const {
    for (const Command& sub : subcommands)
        if (same_word(sub.name, word))
            return &sub;
    return nullptr;
}

std::string join(const std::vector<std::string>& words, const char* separator) {
    std::string text;
    for (const std::string& word : words)
        text.append(&word == words.data() ? "" : separator).append(word);
    return text;
}

}  // namespace epaper::cli
