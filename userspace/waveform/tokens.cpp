// SPDX-License-Identifier: GPL-2.0-only
#include "tokens.h"

#include "epaper/waveform/record.h"

#include <fmt/core.h>

#include <algorithm>

namespace epaper::waveform {
namespace {

using namespace std::string_view_literals;

/// Stands for any character outside ASCII. Those belong in comments, so the code page is moot.
constexpr char foreign = '\x7f';

struct Encoding {
    std::string_view mark;
    std::size_t unit;
    bool big_endian;
};

Encoding detect_encoding(std::string_view file) {
    constexpr std::array marked{
        Encoding{"\xef\xbb\xbf"sv, 1, false}, Encoding{"\xff\xfe\0\0"sv, 4, false},
        Encoding{"\0\0\xfe\xff"sv, 4, true},  Encoding{"\xff\xfe"sv, 2, false},
        Encoding{"\xfe\xff"sv, 2, true},
    };
    for (const auto& encoding : marked) {
        if (file.starts_with(encoding.mark))
            return encoding;
    }
    // UTF-16 without a mark: the high byte of every ASCII character is zero.
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < file.size(); ++i)
        zeros.at(i % 2) += file[i] == '\0' ? 1U : 0U;
    if (std::max(zeros[0], zeros[1]) > file.size() / 4)
        return {"", 2, zeros[0] > zeros[1]};
    return {"", 1, false};
}

/// Removes the next character from the file. Bytes that are not UTF-8 are taken as Latin-1.
char32_t take_character(std::string_view& file, const Encoding& encoding) {
    if (file.size() < encoding.unit)
        throw Refused("the text ends in the middle of a character");
    const auto byte = [&](std::size_t i) -> char32_t {
        return i < file.size() ? static_cast<unsigned char>(file[i]) : 0;
    };
    char32_t code = 0;
    std::size_t size = encoding.unit;
    for (std::size_t i = 0; i < size; ++i)
        code = code << 8 | byte(encoding.big_endian ? i : size - 1 - i);

    const auto continues = [&](std::size_t i) { return (byte(i) & 0xc0) == 0x80; };
    if (size == 1 && (code & 0xe0) == 0xc0 && code >= 0xc2 && continues(1)) {
        code = (code & 0x1f) << 6 | (byte(1) & 0x3f);
        size = 2;
    } else if (size == 1 && (code & 0xf0) == 0xe0 && continues(1) && continues(2)) {
        code = std::max<char32_t>((code & 0x0f) << 12 | (byte(1) & 0x3f) << 6 | (byte(2) & 0x3f),
                                  0x800);
        size = 3;
    }
    file.remove_prefix(size);
    return code;
}

/// Includes the spaces that text picks up from web pages and PDF files, and the DOS end mark.
bool is_blank(char32_t code) {
    return U"\t\v\f\x1a \u00a0\u2002\u2003\u2009\u200b\u202f\u3000\ufeff"sv.find(code) !=
           std::u32string_view::npos;
}

std::string to_ascii(std::string_view file) {
    const auto encoding = detect_encoding(file);
    file.remove_prefix(encoding.mark.size());

    std::string text;
    char32_t previous = 0;
    while (!file.empty()) {
        const auto code = take_character(file, encoding);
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
            if (first == '"' || first == '\'')
                length = string_length(text);
        }
        line += static_cast<int>(std::ranges::count(text.substr(0, length), '\n'));
        text.remove_prefix(length);
    }
    return tokens;
}

}  // namespace epaper::waveform
