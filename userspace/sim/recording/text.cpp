// SPDX-License-Identifier: GPL-2.0-only
#include "recording/text.h"

#include <algorithm>

namespace epaper::sim {
namespace {

/// Nothing outside ASCII carries meaning in these files.
std::string narrow(std::string_view bytes, std::size_t low_byte) {
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2)
        text += bytes[i + 1 - low_byte] == 0 ? bytes[i + low_byte] : '?';
    return text;
}

}  // namespace

std::string plain_text(std::string_view bytes) {
    std::string wide;
    if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff"))
        bytes = wide = narrow(bytes.substr(2), bytes[0] == '\xff' ? 0 : 1);
    else if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        bytes = wide = narrow(bytes, bytes[0] == 0 ? 1 : 0);
    else if (bytes.starts_with("\xef\xbb\xbf"))
        bytes.remove_prefix(3);

    std::string text;
    text.reserve(bytes.size());
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (bytes[i] != '\r')
            text += bytes[i];
        else if (i + 1 == bytes.size() || bytes[i + 1] != '\n')
            text += '\n';
    }
    return text;
}

std::string lower(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
    return result;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blank = " \t\n\f\x1a";
    text.remove_prefix(std::min(text.find_first_not_of(blank), text.size()));
    return text.substr(0, text.find_last_not_of(blank) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find(separator);
        parts.push_back(text.substr(0, end));
    }
    return parts;
}

}  // namespace epaper::sim
