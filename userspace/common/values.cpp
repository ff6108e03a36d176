// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/values.h"

#include <array>
#include <charconv>

#include "common/error.h"
#include "common/spelling.h"

namespace epaper {

std::string spelt_number(double number) {
    std::array<char, 32> text;
    return {text.data(),
            std::to_chars(text.begin(), text.end(), number, std::chars_format::general, 15).ptr};
}

std::string check_word(const std::string& name, const std::string& text,
                       const std::vector<std::string>& words) {
    std::string list;
    for (const std::string& word : words) {
        if (same_word(word, text))
            return word;
        list.append(list.empty() ? "" : ", ").append(word);
    }
    throw Error(Exit::Usage, name + ": '" + text + "' is not one of " + list);
}

double checked_number(const std::string& name, const std::string& text, bool whole, double least,
                      double most) {
    double value = 0;
    const char* last = text.data() + text.size();
    const auto [end, fault] = std::from_chars(text.data(), last, value);
    // The list of characters keeps out "nan" and "inf".
    if (fault != std::errc() || end != last ||
        text.find_first_not_of(whole ? "-0123456789" : "-0123456789+.eE") != std::string::npos)
        throw Error(Exit::Usage,
                    name + ": '" + text + "' is not a " + (whole ? "whole number" : "number"));
    if (value < least || value > most)
        throw Error(Exit::Usage, name + ": " + text + " is not between " + spelt_number(least) +
                                     " and " + spelt_number(most));
    return value;
}

}  // namespace epaper
