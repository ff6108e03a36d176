// SPDX-License-Identifier: LGPL-2.1-or-later
#include "common/encoding.h"

#include <array>

namespace epaper {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xfffd;
/// The first code that needs a UTF-8 sequence of one, two, three and four bytes.
constexpr std::array<char32_t, 4> kFirstOfLength{0, 0x80, 0x800, 0x10000};

struct Encoding {
    std::string_view mark;
    std::size_t unit;
    bool big_endian;
};

constexpr std::array kMarked{
    Encoding{"\xef\xbb\xbf"sv, 1, false}, Encoding{"\xff\xfe\0\0"sv, 4, false},
    Encoding{"\0\0\xfe\xff"sv, 4, true},  Encoding{"\xff\xfe"sv, 2, false},
    Encoding{"\xfe\xff"sv, 2, true},
};

Encoding detect(std::string_view bytes) {
    for (const Encoding& encoding : kMarked)
        if (bytes.starts_with(encoding.mark))
            return encoding;
    // UTF-16 without a mark: the high byte of every ASCII character is zero.
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i)
        zeros[i % 2] += bytes[i] == '\0';
    const bool big_endian = zeros[0] > zeros[1];
    return {"", zeros[big_endian ? 0 : 1] > bytes.size() / 4 ? 2U : 1U, big_endian};
}

char32_t first_unit(std::string_view bytes, const Encoding& encoding) {
    char32_t code = 0;
    for (std::size_t i = 0; i < encoding.unit; ++i)
        code = code << 8 |
               static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
    return code;
}

bool is_character(char32_t code) {
    return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

}  // namespace

Decoded to_utf8(std::string_view bytes) {
    const Encoding encoding = detect(bytes);
    bytes.remove_prefix(encoding.mark.size());
    if (encoding.unit == 1)
        return {std::string(bytes)};

    std::string text;
    while (bytes.size() >= encoding.unit) {
        char32_t code = first_unit(bytes, encoding);
        bytes.remove_prefix(encoding.unit);
        if (code >> 10 == 0xd800 >> 10) {
            if (bytes.size() < encoding.unit)
                return {text, true};
            if (const char32_t low = first_unit(bytes, encoding); low >> 10 == 0xdc00 >> 10) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                bytes.remove_prefix(encoding.unit);
            }
        }
        append_utf8(text, is_character(code) ? code : kReplacement);
    }
    return {text, !bytes.empty()};
}

char32_t take_character(std::string_view& text) {
    const auto byte = [&](std::size_t i) -> char32_t {
        return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
    };
    const char32_t lead = byte(0);
    const std::size_t more = lead >= 0xf8 ? 0 : (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
    char32_t code = lead & (0x3f >> more);
    bool sound = more > 0;
    for (std::size_t i = 1; i <= more; ++i) {
        sound &= (byte(i) & 0xc0) == 0x80;
        code = code << 6 | (byte(i) & 0x3f);
    }
    sound &= code >= kFirstOfLength[more] && is_character(code);
    text.remove_prefix(sound ? more + 1 : 1);
    return sound ? code : lead;
}

void append_utf8(std::string& text, char32_t code) {
    int more = 3;
    while (code < kFirstOfLength[more])
        --more;
    text += static_cast<char>((more ? 0xff80 >> more : 0) | code >> 6 * more);
    while (more-- > 0)
        text += static_cast<char>(0x80 | (code >> 6 * more & 0x3f));
}

}  // namespace epaper
