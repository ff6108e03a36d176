// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/text/plain.h"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>

#include "common/encoding.h"
#include "common/error.h"

namespace epaper {
namespace {

constexpr char32_t kEscape = 0x1b;
/// The one-character form of ESC [.
constexpr char32_t kControlSequence = 0x9b;

std::string checked_utf8(const std::string& bytes) {
    const auto [text, cut] = to_utf8(bytes);
    if (cut)
        throw Error(Exit::BadInput, "the text ends in the middle of a character");
    const char* end = nullptr;
    if (!g_utf8_validate(text.data(), std::ssize(text), &end))
        throw Error(
            Exit::BadInput,
            fmt::format("the text is not UTF-8 (byte 0x{:02x} on line {})\nConvert it, for "
                        "example with 'iconv -f cp1252 -t utf-8'.",
                        static_cast<std::uint8_t>(*end), 1 + std::count(text.c_str(), end, '\n')));
    return text;
}

void skip_range(std::string_view& text, char first, char last, std::size_t most) {
    for (; most > 0 && !text.empty() && text[0] >= first && text[0] <= last; --most)
        text.remove_prefix(1);
}

/// Removes the rest of an ECMA-48 sequence that began with `start`.
void skip_sequence(std::string_view& text, char32_t start) {
    if (start == kControlSequence || text.starts_with('[')) {
        text.remove_prefix(start == kEscape);
        skip_range(text, ' ', '?', text.size());
        skip_range(text, '@', '~', 1);
    } else if (text.find_first_of("]PX^_") == 0) {
        // A title or a link's address. It ends with BEL, or with ESC \ as the next sequence.
        text.remove_prefix(std::min(text.find_first_of("\a\x1b\n"), text.size()));
    } else {
        skip_range(text, ' ', '/', text.size());
        skip_range(text, '0', '~', 1);
    }
}

}  // namespace

std::string plain_text(const std::string& bytes) {
    const std::string all = checked_utf8(bytes);
    std::string text;
    for (std::string_view rest = all; !rest.empty();) {
        const char32_t code = take_character(rest);
        if (code == kEscape || code == kControlSequence) {
            skip_sequence(rest, code);
        } else if (code == '\n' || (code == '\r' && !rest.starts_with('\n'))) {
            // Spaces at the end of a line would push it off centre.
            text.erase(text.find_last_not_of(" \t") + 1);
            text += '\n';
        } else if (code == '\b' && !text.empty() && text.back() != '\n') {
            // Manual pages strike a letter over to make it bold.
            text.resize(g_utf8_prev_char(text.data() + text.size()) - text.data());
        } else if (code == '\t' || !g_unichar_iscntrl(code)) {
            append_utf8(text, code);
        }
    }
    text.erase(text.find_last_not_of(" \t\n") + 1);
    if (text.empty())
        throw Error(Exit::BadInput,
                    "there is no text to show\n'epaperctl clear' blanks the panel.");
    return text;
}

}  // namespace epaper
