// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/svg_text.h"

#include <zlib.h>

#include <filesystem>

#include "common/encoding.h"
#include "common/file.h"
#include "picture/limits.h"

namespace epaper {
namespace {

/// A licence comment can come before the first element.
constexpr std::size_t kPreamble = 32768;
/// A string that grows, and its copies on the way to the parser.
constexpr int kCopiesOfText = 4;
constexpr const char* kBlanks = " \t\r\n";

/// Up to about `most` bytes of what gzip has packed; other bytes as they are.
std::string unpacked(std::string bytes, std::size_t most) {
    if (!bytes.starts_with("\x1f\x8b"))
        return bytes;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_streamp)> end(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = bytes.size();
    std::string text;
    for (int status = Z_OK; status == Z_OK && text.size() < most;) {
        if (!text.empty() && text.size() + kPreamble > text.capacity())
            require_memory(kCopiesOfText * std::ssize(text));
        text.resize(stream.total_out + kPreamble);
        stream.next_out = reinterpret_cast<Bytef*>(text.data()) + stream.total_out;
        stream.avail_out = kPreamble;
        status = inflate(&stream, Z_NO_FLUSH);
        text.resize(stream.total_out);
    }
    return text;
}

}  // namespace

bool is_svg(const Input& input) {
    const std::string start = to_utf8(unpacked(input.first_bytes(kPreamble), kPreamble)).text;
    const std::size_t first = start.find_first_not_of(kBlanks);
    return first != std::string::npos && start[first] == '<' &&
           (start.find("<svg") != std::string::npos || start.find(":svg") != std::string::npos);
}

std::string svg_text(const Input& input) {
    std::error_code no_file;
    if (const std::uintmax_t size = std::filesystem::file_size(input.path, no_file);
        !no_file && size <= Input::kMaxBytes)
        require_memory(kCopiesOfText * static_cast<std::int64_t>(size));
    std::string bytes = input.path.empty() ? input.bytes : read_file(input.path, Input::kMaxBytes);
    std::string text = to_utf8(unpacked(std::move(bytes), Input::kMaxBytes)).text;
    text.erase(0, text.find_first_not_of(kBlanks));
    return text;
}

}  // namespace epaper
