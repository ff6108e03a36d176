// SPDX-License-Identifier: GPL-2.0-only
#include "picture/jpeg.h"

#include <jpeglib.h>
// jerror.h depends on the configuration that jpeglib.h brings.
#include <jerror.h>

#include <array>
#include <csetjmp>

#include "picture/limits.h"

namespace epaper {
namespace {

// Webcams leave a few bytes of padding after the pixels.
constexpr int kMostPadding = 4;

class Decoder {
public:
    explicit Decoder(bool salvage) : salvage_(salvage) {
        info_.err = jpeg_std_error(&errors_);
        info_.client_data = this;
        errors_.error_exit = fail;
        errors_.emit_message = warn;
    }
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    ~Decoder() { jpeg_destroy_decompress(&info_); }

    vips::Image decode(std::FILE* file, double scale) {
        guarded([&] {
            jpeg_create_decompress(&info_);
            jpeg_stdio_src(&info_, file);
            jpeg_read_header(&info_, TRUE);
            while (info_.scale_denom < 8 && 2 * info_.scale_denom * scale <= 1)
                info_.scale_denom *= 2;
            jpeg_calc_output_dimensions(&info_);
        });
        const Size size{static_cast<int>(info_.output_width),
                        static_cast<int>(info_.output_height)};
        check_limits(size, info_.output_components);
        const vips::Image image = vips::blank(size, info_.output_components);

        guarded([&] {
            jpeg_start_decompress(&info_);
            while (info_.output_scanline < info_.output_height) {
                JSAMPROW row = VIPS_IMAGE_ADDR(image.get(), 0, info_.output_scanline);
                jpeg_read_scanlines(&info_, &row, 1);
            }
            if (!salvage_)
                jpeg_finish_decompress(&info_);
        });
        // Photoshop stores CMYK inverted, and everyone has followed.
        return vips::call(info_.out_color_space == JCS_CMYK ? vips_invert : vips_copy, image);
    }

private:
    /// An exception cannot cross libjpeg's C frames, so errors come back here by longjmp.
    /// `steps` must therefore create nothing that has a destructor.
    template <typename Steps>
    void guarded(const Steps& steps) {
        if (setjmp(resume_))
            throw Error(Exit::Failure, message_.data());
        steps();
    }

    static void fail(j_common_ptr info) {
        auto& self = *static_cast<Decoder*>(info->client_data);
        info->err->format_message(info, self.message_.data());
        std::longjmp(self.resume_, 1);
    }

    static void warn(j_common_ptr info, int level) {
        const auto& self = *static_cast<Decoder*>(info->client_data);
        if (level < 0 && !self.salvage_ && !self.is_quirk())
            fail(info);
    }

    /// Whether the current warning is about a camera's habit, which leaves the pixels whole.
    bool is_quirk() const {
        if (errors_.msg_code == JWRN_EXTRANEOUS_DATA)
            return info_.input_scan_number == 0 || errors_.msg_parm.i[0] <= kMostPadding;
        return errors_.msg_code == JWRN_JFIF_MAJOR || errors_.msg_code == JWRN_NOT_SEQUENTIAL ||
               errors_.msg_code == JWRN_ADOBE_XFORM;
    }

    bool salvage_;
    jpeg_decompress_struct info_{};
    jpeg_error_mgr errors_{};
    std::jmp_buf resume_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
};

}  // namespace

vips::Image decode_jpeg(std::FILE* file, double scale, bool salvage) {
    return Decoder(salvage).decode(file, scale);
}

}  // namespace epaper
