// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tokens.h"

#include "common/encoding.h"
#include "waveform/record.h"

#include <fmt/format.h>

#include <algorithm>

namespace epaper::waveform {
namespace {

using namespace std::string_view_literals;

/// Stands for any character outside ASCII. Those belong in comments, so the code page is moot.
constexpr char foreign = '\x7f';

/// Includes the spaces that text picks up from web pages and PDF files, and the DOS end mark.
bool is_blank(char32_t code) {
    return U"\t\v\f\x1a \u00a0\u2002\u2003\u2009\u200b\u202f\u3000\ufeff"sv.find(code) !=
           std::u32string_view::npos;
}

std::string to_ascii(std::string_view bytes) {
    const Decoded decoded = to_utf8(bytes);
    if (decoded.cut)
        throw Refused("the text ends in the middle of a character");

    std::string_view file = decoded.text;
    std::string text;
    char32_t previous = 0;
    while (!file.empty()) {
        const auto code = take_character(file);
        if (code == '\r' || code == '\n') {
            if (code == '\r' || previous != '\r')
                text += '\n';
        } else if (is_blank(code)) {
            text += ' ';
        } else if (code < ' ') {
            throw Refused("not text: expected a C array or hexadecimal bytes");
        } else {
            text += code < foreign ? static_cast<char>(code) : foreign;
        }
        previous = code;
    }
    return text;
}

bool is_word_character(char c) {
    return c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::size_t word_length(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_word_character) -
                                    text.begin());
}

/// The length of a directive that matters here; any other # starts a comment or may as well.
std::size_t directive_length(std::string_view text) {
    constexpr std::array known{"define"sv, "if"sv,   "ifdef"sv, "ifndef"sv,
                               "elif"sv,   "else"sv, "endif"sv};
    if (!text.starts_with('#'))
        return 0;
    const auto word = text.substr(1, word_length(text.substr(1)));
    return std::ranges::count(known, word) > 0 ? 1 + word.size() : 0;
}

/// The length of the comment at the start of the text, or 0.
std::size_t comment_length(std::string_view text, int line) {
    for (const auto& [open, close] :
         {std::pair{"/*"sv, "*/"sv}, {R"(""")", R"(""")"}, {"'''", "'''"}}) {
        if (!text.starts_with(open))
            continue;
        const auto end = text.find(close, open.size());
        if (end == std::string_view::npos)
            throw Refused(fmt::format("line {}: the comment never ends", line));
        return end + close.size();
    }
    if (text.starts_with("//") || (text.starts_with('#') && directive_length(text) == 0))
        return std::min(text.find('\n'), text.size());
    return 0;
}

/// The length of the string literal at the start of the text; 1 for a lone quote.
std::size_t string_length(std::string_view text) {
    for (std::size_t i = 1; i < text.size() && text[i] != '\n'; ++i) {
        if (text[i] == text[0])
            return i + 1;
        if (text[i] == '\\')
            ++i;
    }
    return 1;
}

}  // namespace

bool Token::is_word() const {
    return is_word_character(text.front());
}

bool Token::is_any_of(std::string_view characters) const {
    return text.size() == 1 && characters.find(text.front()) != std::string_view::npos;
}

std::vector<Token> tokenise(std::string_view file) {
    const auto ascii = to_ascii(file);
    std::string_view text = ascii;
    std::vector<Token> tokens;
    int line = 1;

    while (!text.empty()) {
        auto length = comment_length(text, line);
        if (length == 0) {
            const char first = text.front();
            length = std::max({word_length(text), directive_length(text), std::size_t{1}});
            if (first == foreign)
                tokens.push_back({"(a character outside ASCII)", line});
            else if (first != ' ' && first != '\n')
                tokens.push_back({std::string(text.substr(0, length)), line});
            if (first == '"' || first == '\'') {
                length = string_length(text);
                tokens.back().quoted = text.substr(1, std::max<std::size_t>(length, 2) - 2);
            }
        }
        line += static_cast<int>(std::ranges::count(text.substr(0, length), '\n'));
        text.remove_prefix(length);
    }
    return tokens;
}

}  // namespace epaper::waveform
