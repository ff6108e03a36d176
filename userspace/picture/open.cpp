// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/open.h"

#include <algorithm>

#include "common/encoding.h"
#include "picture/bmp.h"
#include "picture/helper/client.h"
#include "picture/jpeg.h"
#include "picture/parts.h"
#include "picture/png_file.h"
#include "picture/svg_text.h"
#include "picture/web.h"

namespace epaper {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kStartSize = 256;

struct Signature {
    const char* format;
    std::size_t offset;
    std::string_view bytes;
};

/// Only for telling a user without libvips what they lack. libvips makes its own choice.
constexpr auto kVipsSignatures = std::to_array<Signature>({
    {"WebP", 8, "WEBP"},        {"GIF", 0, "GIF8"},
    {"TIFF", 0, "II*\0"sv},     {"TIFF", 0, "MM\0*"sv},
    {"TIFF", 0, "II+\0"sv},     {"TIFF", 0, "MM\0+"sv},
    {"HEIF", 4, "ftyphe"},      {"HEIF", 4, "ftypmif1"},
    {"HEIF", 4, "ftypmsf1"},    {"AVIF", 4, "ftypavi"},
    {"JPEG XL", 0, "\xff\x0a"}, {"JPEG XL", 4, "JXL "},
    {"JPEG 2000", 4, "jP  "},   {"JPEG 2000", 0, "\xff\x4f\xff\x51"},
    {"PDF", 0, "%PDF-"},        {"Photoshop", 0, "8BPS"},
    {"OpenEXR", 0, "v/1\1"},    {"Radiance", 0, "#?RADIANCE"},
    {"ICO", 0, "\0\0\1\0"sv},   {"FITS", 0, "SIMPLE  ="},
    {"XPM", 0, "/* XPM"},
});

const char* vips_format(std::string_view start) {
    for (const auto& [format, offset, bytes] : kVipsSignatures)
        if (start.substr(std::min(offset, start.size())).starts_with(bytes))
            return format;
    const bool netpbm = start.starts_with('P') && start.find_first_of("1234567Ff") == 1 &&
                        start.find_first_of(" \t\r\n") == 2;
    return netpbm ? "Netpbm" : nullptr;
}

[[noreturn]] void refuse_unknown(const std::string& start) {
    const bool text =
        std::ranges::none_of(to_utf8(start).text, [](unsigned char byte) { return byte < '\t'; });
    throw Error(Exit::BadInput, text ? "not a picture, but text"
                                     : "not a picture, or in a rare format\nlibvips reads some of "
                                       "those. " +
                                           kVipsPart.how_to_get());
}

}  // namespace

std::unique_ptr<Decoder> open_picture(const Input& input, bool salvage) {
    const std::string start = input.first_bytes(kStartSize);
    if (start.empty())
        throw Error(Exit::BadInput, "it is empty");
    if (is_jpeg(start))
        return open_jpeg(input, salvage);
    if (is_png(start))
        return open_png(input, salvage);
    if (is_bmp(start))
        return open_bmp(input, salvage);
    refuse_html(input);
    if (is_svg(input)) {
        kSvgPart.require("the SVG format");
        return helper::open_with(kSvgPart.path(), input, salvage);
    }
    if (const char* format = vips_format(start))
        kVipsPart.require("the " + std::string(format) + " format");
    else if (!kVipsPart.installed())
        refuse_unknown(start);
    return helper::open_with(kVipsPart.path(), input, salvage);
}

}  // namespace epaper
