// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/png_file.h"

#include <png.h>

#include <algorithm>
#include <cstring>

#include "picture/exif.h"
#include "picture/limits.h"
#include "picture/profile.h"

namespace epaper {
namespace {

class PngDecoder : public Decoder {
public:
    PngDecoder(const Input& input, bool salvage) : file_(input.open()), salvage_(salvage) {
        state_.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail,
                                            [](png_structp, png_const_charp) {});
        state_.info = png_create_info_struct(state_.png);
        if (!state_.info)
            throw std::bad_alloc();
        guarded([&] {
            png_init_io(state_.png, file_.get());
            png_set_user_limits(state_.png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
            png_read_info(state_.png, state_.info);
        });
        header_.size = {static_cast<int>(png_get_image_width(state_.png, state_.info)),
                        static_cast<int>(png_get_image_height(state_.png, state_.info))};
        check_limits(header_.size, 0);
        read_metadata();
        read_other_chunks(input.open().get());
    }

    void decode(const Placement& /*wanted*/, Rows& rows) override {
        int passes = 1;
        guarded([&] {
            png_set_expand(state_.png);
            png_set_strip_16(state_.png);
            png_set_gray_to_rgb(state_.png);
            passes = png_set_interlace_handling(state_.png);
            png_read_update_info(state_.png, state_.info);
        });
        const auto [width, height] = header_.size;
        const int channels = png_get_channels(state_.png, state_.info);
        const std::size_t pitch = static_cast<std::size_t>(channels) * width;
        // An interlaced picture has no row complete before the last pass.
        const bool whole = passes > 1;
        check_limits(header_.size, whole ? channels : 0);
        std::vector<png_byte> samples(pitch * (whole ? height : 1), 255);
        std::vector<Rgb> row(width);
        const unsigned behind = backdrop;

        rows.begin(header_.size);
        for (int pass = 1; pass <= passes; ++pass) {
            for (int y = 0; y < height; ++y) {
                png_byte* in = samples.data() + (whole ? y * pitch : 0);
                if (!read_row(in) && !whole)
                    std::ranges::fill(samples, 255);
                if (pass < passes)
                    continue;
                if (channels == sizeof(Rgb))
                    std::memcpy(row.data(), in, pitch);
                else
                    for (Rgb& pixel : row) {
                        pixel = {blended(in[0], in[3], behind), blended(in[1], in[3], behind),
                                 blended(in[2], in[3], behind)};
                        in += channels;
                    }
                rows.put(row);
            }
        }
    }

private:
    struct State {
        State() = default;
        State(const State&) = delete;
        State& operator=(const State&) = delete;
        ~State() { png_destroy_read_struct(&png, &info, nullptr); }

        png_structp png = nullptr;
        png_infop info = nullptr;
    };

    /// An exception cannot cross libpng's C frames, so errors come back here by longjmp.
    /// `steps` must therefore create nothing that has a destructor.
    template <typename Steps>
    void guarded(const Steps& steps) {
        if (setjmp(png_jmpbuf(state_.png))) {
            if (std::strstr(message_.data(), " memory"))
                throw std::bad_alloc();
            throw Error(Exit::Failure,
                        std::feof(file_.get()) ? "the file ends early" : message_.data());
        }
        steps();
    }

    static void fail(png_structp png, png_const_charp message) {
        auto& text = static_cast<PngDecoder*>(png_get_error_ptr(png))->message_;
        std::snprintf(text.data(), text.size(), "%s", message);
        png_longjmp(png, 1);
    }

    void read_metadata() {
        header_.transparent = png_get_color_type(state_.png, state_.info) & PNG_COLOR_MASK_ALPHA ||
                              png_get_valid(state_.png, state_.info, PNG_INFO_tRNS);
        png_charp name = nullptr;
        int compression = 0;
        png_bytep data = nullptr;
        png_uint_32 length = 0;
        if (png_get_iCCP(state_.png, state_.info, &name, &compression, &data, &length))
            header_.profile.assign(reinterpret_cast<const char*>(data), length);
    }

    /// libpng knows no cICP before 1.6.45, and would find a late eXIf only after the pixels.
    void read_other_chunks(std::FILE* file) {
        constexpr png_uint_32 kMostRead = 65536;
        constexpr off_t kCrcSize = 4;
        std::array<png_byte, 8> head{};
        for (off_t at = head.size();
             fseeko(file, at, SEEK_SET) == 0 && std::fread(head.data(), head.size(), 1, file);) {
            const png_uint_32 length = png_get_uint_32(head.data());
            const std::string_view type(reinterpret_cast<const char*>(&head[4]), 4);
            if (type == "IEND" || type[0] == '\0')
                return;
            at += kCrcSize + std::ssize(head) + length;
            if (type != "eXIf" && type != "cICP")
                continue;
            std::string data(std::min(length, kMostRead), '\0');
            data.resize(std::fread(data.data(), 1, data.size(), file));
            if (type == "eXIf")
                header_.orientation = exif_orientation(data);
            else if (data.size() == 4)
                header_.profile = coded_profile(data[0], data[1]);
        }
    }

    /// False from the damage on, when salvaging.
    bool read_row(png_byte* row) {
        try {
            if (!broken_)
                guarded([&] { png_read_row(state_.png, nullptr, row); });
        } catch (const Error&) {
            if (!salvage_)
                throw;
            broken_ = true;
        }
        return !broken_;
    }

    File file_;
    bool salvage_;
    bool broken_ = false;
    State state_;
    std::array<char, 128> message_{};
};

}  // namespace

std::unique_ptr<Decoder> open_png(const Input& input, bool salvage) {
    return std::make_unique<PngDecoder>(input, salvage);
}

}  // namespace epaper
