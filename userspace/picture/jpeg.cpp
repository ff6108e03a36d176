// SPDX-License-Identifier: GPL-2.0-only
#include "picture/jpeg.h"

#include <jpeglib.h>
// jerror.h depends on the configuration that jpeglib.h brings.
#include <jerror.h>

#include <array>
#include <csetjmp>
#include <cstdlib>

#include "picture/exif.h"
#include "picture/limits.h"
#include "picture/profile.h"

namespace epaper {
namespace {

// Webcams leave a few bytes of padding after the pixels.
constexpr int kMostPadding = 4;
// Reducing less than this as it is decoded saves little, and would blur the bars of a code.
constexpr std::int64_t kLeastReduced = 1'000'000;
constexpr int kExifMarker = JPEG_APP0 + 1;
constexpr int kProfileMarker = JPEG_APP0 + 2;
constexpr std::string_view kExifPrefix{"Exif\0\0", 6};

class JpegDecoder : public Decoder {
public:
    JpegDecoder(const Input& input, bool salvage) : file_(input.open()), salvage_(salvage) {
        info_.err = jpeg_std_error(&errors_);
        info_.client_data = this;
        errors_.error_exit = fail;
        errors_.emit_message = warn;
        guarded([&] {
            jpeg_create_decompress(&info_);
            jpeg_stdio_src(&info_, file_.get());
            jpeg_save_markers(&info_, kExifMarker, 0xffff);
            jpeg_save_markers(&info_, kProfileMarker, 0xffff);
            jpeg_read_header(&info_, TRUE);
        });
        header_.size = {static_cast<int>(info_.image_width), static_cast<int>(info_.image_height)};
        check_limits(header_.size, jpeg_has_multiple_scans(&info_) ? 2 * info_.num_components : 0);
        read_metadata();
    }

    void decode(const Placement& wanted, Rows& rows) override {
        const double scale = scale_to(header_.size, wanted.whole);
        while (header_.size.area() >= kLeastReduced && info_.scale_denom < 8 &&
               2 * info_.scale_denom * scale <= 1)
            info_.scale_denom *= 2;
        if (!press_)
            info_.out_color_space = JCS_RGB;
        guarded([&] { jpeg_start_decompress(&info_); });

        std::vector<Rgb> row(info_.output_width);
        std::vector<JSAMPLE> inks(press_ ? 4 * row.size() : 0);
        JSAMPROW samples = press_ ? inks.data() : reinterpret_cast<JSAMPROW>(row.data());
        rows.begin({static_cast<int>(info_.output_width), static_cast<int>(info_.output_height)});
        while (info_.output_scanline < info_.output_height) {
            guarded([&] { jpeg_read_scanlines(&info_, &samples, 1); });
            if (press_)
                press_->to_srgb(samples, row);
            rows.put(row);
        }
        if (!salvage_)
            guarded([&] { jpeg_finish_decompress(&info_); });
    }

private:
    void read_metadata() {
        for (jpeg_saved_marker_ptr marker = info_.marker_list; marker; marker = marker->next) {
            const std::string_view data(reinterpret_cast<char*>(marker->data), marker->data_length);
            if (marker->marker == kExifMarker && data.starts_with(kExifPrefix)) {
                header_.orientation = exif_orientation(data.substr(kExifPrefix.size()));
                break;
            }
        }
        JOCTET* data = nullptr;
        unsigned length = 0;
        guarded([&] { jpeg_read_icc_profile(&info_, &data, &length); });
        const std::unique_ptr<JOCTET, void (*)(void*)> owner(data, std::free);
        const std::string_view profile(reinterpret_cast<char*>(data), length);
        // Photoshop stores CMYK inverted, and everyone has followed.
        if (info_.out_color_space == JCS_CMYK)
            press_.emplace(profile, Profile::Pixels::InvertedCmyk);
        else
            header_.profile = profile;
    }

    /// An exception cannot cross libjpeg's C frames, so errors come back here by longjmp.
    /// `steps` must therefore create nothing that has a destructor.
    template <typename Steps>
    void guarded(const Steps& steps) {
        if (setjmp(resume_)) {
            if (errors_.msg_code == JERR_OUT_OF_MEMORY)
                throw std::bad_alloc();
            throw Error(Exit::Failure, message_.data());
        }
        steps();
    }

    static void fail(j_common_ptr info) {
        auto& self = *static_cast<JpegDecoder*>(info->client_data);
        info->err->format_message(info, self.message_.data());
        std::longjmp(self.resume_, 1);
    }

    static void warn(j_common_ptr info, int level) {
        const auto& self = *static_cast<JpegDecoder*>(info->client_data);
        if (level < 0 && !self.salvage_ && !self.is_quirk())
            fail(info);
    }

    /// Whether the current warning is about a camera's habit, which leaves the pixels whole.
    bool is_quirk() const {
        if (errors_.msg_code == JWRN_EXTRANEOUS_DATA)
            return info_.input_scan_number == 0 || errors_.msg_parm.i[0] <= kMostPadding;
        return errors_.msg_code == JWRN_JFIF_MAJOR || errors_.msg_code == JWRN_NOT_SEQUENTIAL ||
               errors_.msg_code == JWRN_ADOBE_XFORM || errors_.msg_code == JWRN_BOGUS_ICC;
    }

    File file_;
    bool salvage_;
    std::optional<Profile> press_;
    jpeg_decompress_struct info_{};
    std::unique_ptr<jpeg_decompress_struct, void (*)(j_decompress_ptr)> destroy_{
        &info_, jpeg_destroy_decompress};
    jpeg_error_mgr errors_{};
    std::jmp_buf resume_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
};

}  // namespace

std::unique_ptr<Decoder> open_jpeg(const Input& input, bool salvage) {
    return std::make_unique<JpegDecoder>(input, salvage);
}

}  // namespace epaper
