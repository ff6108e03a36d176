// SPDX-License-Identifier: LGPL-2.1-or-later
#include "frame/ink_colours.h"

#include <algorithm>
#include <charconv>
#include <functional>
#include <sstream>

#include "common/encoding.h"
#include "common/error.h"
#include "common/file.h"

namespace epaper {
namespace {

constexpr std::size_t kMostBytes = 65536;
constexpr std::size_t kHexDigits = 6;

std::optional<unsigned> number_in(std::string_view word, int base) {
    unsigned value = 0;
    const char* last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data(), last, value, base);
    return end == last && error == std::errc() ? std::optional(value) : std::nullopt;
}

/// In lower case, without a comment, and without the punctuation of tables and settings.
std::vector<std::string> words_of(std::string_view line) {
    constexpr std::u32string_view kPunctuation = U"\t\r ,;:=|\"'()[]{}\u00a0\u201c\u201d";
    std::string plain;
    while (!line.empty()) {
        const char32_t code = take_character(line);
        const bool colour = line.size() >= kHexDigits && number_in(line.substr(0, kHexDigits), 16);
        if (code == '#' && !colour)
            break;
        if (code == '#' || kPunctuation.find(code) != kPunctuation.npos)
            plain += ' ';
        else
            append_utf8(plain, code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code);
    }
    std::vector<std::string> words;
    std::istringstream stream(plain);
    for (std::string word; stream >> word;)
        words.push_back(word);
    return words;
}

/// The colour that a line ends with, in so many words: one of hex digits, or three of decimal ones.
std::optional<Rgb> colour_in(const std::vector<std::string>& words, std::size_t count) {
    // A spreadsheet may write 118 as 118.00.
    const auto whole = [](std::string_view word) {
        const std::size_t last = word.find_last_not_of('0');
        return last != word.npos && word[last] == '.' ? word.substr(0, last) : word;
    };
    Rgb colour;
    const bool hex = count == 1 && words.back().size() == kHexDigits;
    if (words.size() < count || (!hex && count != colour.size()))
        return {};
    for (std::size_t i = 0; i < colour.size(); ++i) {
        const auto code = hex ? number_in(words.back().substr(2 * i, 2), 16)
                              : number_in(whole(words[words.size() - count + i]), 10);
        if (!code || *code > 255)
            return {};
        colour[i] = *code;
    }
    return colour;
}

/// A table may have a title and headings. Headings must not put the channels in another order.
bool is_heading(const std::vector<std::string>& words, const std::string& where) {
    std::string initials;
    for (std::size_t i = 1; i < words.size(); ++i)
        initials += words[i][0];
    const auto names_channels = [](std::string_view letters) {
        return std::ranges::is_permutation(letters, std::string_view("rgb"));
    };
    if ((initials != "rgb" && names_channels(initials)) ||
        (words.size() > 2 && find_ink(words[0]) &&
         names_channels(words[0][0] + initials.substr(0, 2))))
        throw Error(Exit::BadInput, where + "the columns must be the ink, red, green and blue");
    return !find_ink(words[0]) && !colour_in(words, 1) && !colour_in(words, 3);
}

InkColours parse(std::string text) {
    if (text.find('\n') == text.npos)
        std::ranges::replace(text, '\r', '\n');
    InkColours colours;
    std::istringstream lines(text);
    int number = 0;
    for (std::string line; std::getline(lines, line);) {
        const std::string where = "line " + std::to_string(++number) + ": ";
        const std::vector<std::string> words = words_of(line);
        if (words.empty() || (colours.empty() && is_heading(words, where)))
            continue;
        const std::optional<Ink> ink = find_ink(words[0]);
        const std::optional<Rgb> colour = colour_in(words, words.size() - 1);
        if (!ink)
            throw Error(Exit::BadInput, where + "it does not start with the name of an ink");
        if (!colour)
            throw Error(
                Exit::BadInput,
                where + words[0] + " needs a colour and nothing more, such as 76140a or 118,20,10");
        if (!colours.emplace(*ink, *colour).second)
            throw Error(Exit::BadInput, where + words[0] + " has a colour already");
    }
    if (colours.empty())
        throw Error(Exit::BadInput, "it has no line such as 'red 76140a'");
    return colours;
}

}  // namespace

InkColours read_ink_colours(const std::string& path, Inks glass) {
    if (path.empty())
        return {};
    if (path == "-")
        throw Error(Exit::Usage, "the inks' colours cannot come from standard input");
    const std::string bytes = read_file(path, kMostBytes);
    try {
        InkColours colours = parse(to_utf8(bytes).text);
        const Appearance looks = appearance_of(glass, colours);
        if (!std::ranges::equal(looks[static_cast<std::size_t>(Ink::White)],
                                looks[static_cast<std::size_t>(Ink::Black)], std::greater()))
            throw Error(Exit::BadInput, "white must have more red, green and blue than black");
        return colours;
    } catch (const Error& error) {
        throw Error(error.code(), path + ": " + error.what());
    }
}

Appearance appearance_of(Inks glass, const InkColours& measured) {
    Appearance looks = appearance_of(glass);
    for (const auto& [ink, colour] : measured)
        looks[static_cast<std::size_t>(ink)] = colour;
    return looks;
}

}  // namespace epaper
