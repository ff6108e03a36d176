// SPDX-License-Identifier: LGPL-2.1-or-later
// Splits C, C++, Python or Rust source into words, just well enough to find tables in it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace epaper::waveform {

struct Token {
    /// A word (a name or a number), a directive such as "#define", or one other character.
    /// A string literal is reduced to its opening quote.
    std::string text;
    int line;
    /// What stands between a string literal's quotes.
    std::string quoted{};

    [[nodiscard]] bool is_word() const;
    [[nodiscard]] bool is_any_of(std::string_view characters) const;
};

/// Takes a file's bytes in any common encoding and drops the comments. Throws Refused if it is not
/// text.
std::vector<Token> tokenise(std::string_view file);

}  // namespace epaper::waveform
