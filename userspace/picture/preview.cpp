// SPDX-License-Identifier: LGPL-2.1-or-later
#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <csetjmp>

#include "picture/picture.h"

namespace epaper {
namespace {

class PngWriter {
public:
    explicit PngWriter(Size size) : size_(size), row_(size.width) {
        if (!info_) {
            png_destroy_write_struct(&png_, nullptr);
            throw std::bad_alloc();
        }
    }
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter() { png_destroy_write_struct(&png_, &info_); }

    std::string write(const Frame& frame, const Appearance& colours) {
        // With a valid header and no file, only memory can be lacking.
        if (setjmp(png_jmpbuf(png_)))
            throw std::bad_alloc();
        png_set_write_fn(png_, &bytes_, append, [](png_structp) {});
        png_set_IHDR(png_, info_, size_.width, size_.height, 8, PNG_COLOR_TYPE_RGB,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_set_sRGB(png_, info_, PNG_sRGB_INTENT_PERCEPTUAL);
        // Dither hardly compresses better for more effort.
        png_set_filter(png_, 0, PNG_FILTER_NONE);
        png_set_compression_level(png_, Z_BEST_SPEED);
        png_write_info(png_, info_);
        for (int y = 0; y < size_.height; ++y) {
            std::transform(&frame.at(0, y), &frame.at(0, y) + size_.width, row_.begin(),
                           [&](Ink ink) { return colours[static_cast<std::size_t>(ink)]; });
            png_write_row(png_, reinterpret_cast<png_bytep>(row_.data()));
        }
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

    Size size_;
    std::vector<Rgb> row_;
    std::string bytes_;
    png_structp png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info_ = png_create_info_struct(png_);
};

}  // namespace

std::string encode_png(const Frame& frame, const std::optional<Appearance>& looks) {
    Appearance nominal;
    std::ranges::transform(kInkInfo, nominal.begin(), &InkInfo::nominal);
    return PngWriter(frame.size).write(frame, looks.value_or(nominal));
}

}  // namespace epaper
