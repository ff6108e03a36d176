// SPDX-License-Identifier: LGPL-2.1-or-later
// Text as editors and shells save it.
#pragma once

#include <string>
#include <string_view>

namespace epaper {

struct Decoded {
    std::string text;
    bool cut = false;  ///< the input ended in the middle of a character, which was dropped
};

/// Turns UTF-16, with or without a byte-order mark, and UTF-32 with one, into UTF-8. Other bytes
/// pass unchecked. The mark is removed, and half a surrogate pair becomes U+FFFD.
Decoded to_utf8(std::string_view bytes);

/// Removes the first character from `text`, which must not be empty. A byte that begins no UTF-8
/// sequence is taken as Latin-1.
char32_t take_character(std::string_view& text);

void append_utf8(std::string& text, char32_t code);

}  // namespace epaper
