// SPDX-License-Identifier: LGPL-2.1-or-later
#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <csetjmp>

#include "picture/picture.h"

namespace epaper {
namespace {

/// A frame as PNG stores it, in the fewest bits that its inks need.
struct Indexed {
    Indexed(const Frame& frame, const Appearance& colours) {
        std::array<png_byte, kInkInfo.size()> indices{};
        for (const Ink ink : inks_in(frame.pixels).list()) {
            const auto [red, green, blue] = colours[static_cast<std::size_t>(ink)];
            indices[static_cast<std::size_t>(ink)] = palette.size();
            palette.push_back({red, green, blue});
        }
        while (palette.size() > 1U << bits)
            bits *= 2;
        pitch = (frame.size.width * bits + 7) / 8;
        bytes.resize(pitch * frame.size.height);
        const auto pack = bits == 1   ? pack_row<1>
                          : bits == 2 ? pack_row<2>
                          : bits == 4 ? pack_row<4>
                                      : pack_row<8>;
        for (int y = 0; y < frame.size.height; ++y)
            pack(&frame.at(0, y), frame.size.width, indices.data(), &bytes[y * pitch]);
    }

    template <int kBits>
    static void pack_row(const Ink* in, int width, const png_byte* indices, png_byte* out) {
        constexpr int kInByte = 8 / kBits;
        const auto packed = [&](int count) {
            unsigned byte = 0;
#pragma GCC unroll 8
            for (int i = 0; i < count; ++i)
                byte |= indices[static_cast<std::size_t>(*in++)] << (8 - kBits - i * kBits);
            return byte;
        };
        for (; width > kInByte; width -= kInByte)
            *out++ = packed(kInByte);
        *out = packed(width);
    }

    std::vector<png_color> palette;
    int bits = 1;
    std::size_t pitch;
    std::vector<png_byte> bytes;
};

class PngWriter {
public:
    PngWriter() {
        if (!info_) {
            png_destroy_write_struct(&png_, nullptr);
            throw std::bad_alloc();
        }
    }
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter() { png_destroy_write_struct(&png_, &info_); }

    std::string write(const Indexed& picture, Size size) {
        // With a valid header and no file, only memory can be lacking.
        if (setjmp(png_jmpbuf(png_)))
            throw std::bad_alloc();
        png_set_write_fn(png_, &bytes_, append, [](png_structp) {});
        png_set_IHDR(png_, info_, size.width, size.height, picture.bits, PNG_COLOR_TYPE_PALETTE,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_set_PLTE(png_, info_, picture.palette.data(), static_cast<int>(picture.palette.size()));
        png_set_check_for_invalid_index(png_, 0);
        png_set_sRGB(png_, info_, PNG_sRGB_INTENT_PERCEPTUAL);
        // Dither hardly compresses better for more effort.
        png_set_filter(png_, 0, PNG_FILTER_NONE);
        png_set_compression_level(png_, Z_BEST_SPEED);
        png_write_info(png_, info_);
        for (int y = 0; y < size.height; ++y)
            png_write_row(png_, &picture.bytes[y * picture.pitch]);
        png_write_end(png_, nullptr);
        return std::move(bytes_);
    }

private:
    /// An exception cannot cross libpng's C frames.
    static void append(png_structp png, png_bytep data, std::size_t length) {
        try {
            static_cast<std::string*>(png_get_io_ptr(png))
                ->append(reinterpret_cast<char*>(data), length);
            return;
        } catch (
            const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): the jump must leave it first
        }
        png_longjmp(png, 1);
    }

    std::string bytes_;
    png_structp png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info_ = png_create_info_struct(png_);
};

}  // namespace

std::string encode_png(const Frame& frame, const std::optional<Appearance>& looks) {
    Appearance nominal;
    std::ranges::transform(kInkInfo, nominal.begin(), &InkInfo::nominal);
    return PngWriter().write(Indexed(frame, looks.value_or(nominal)), frame.size);
}

}  // namespace epaper
