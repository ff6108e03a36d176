// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/jpeg.h"

#include <jpeglib.h>
// jerror.h depends on the configuration that jpeglib.h brings.
#include <jerror.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdlib>

#include "picture/exif.h"
#include "picture/jpeg_padding.h"
#include "picture/limits.h"
#include "picture/profile.h"

namespace epaper {
namespace {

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
        info_.buffered_image = jpeg_has_multiple_scans(&info_);
        guarded([&] { jpeg_start_decompress(&info_); });
        if (info_.buffered_image)
            read_scans();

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
        // The decoder stops at a marker, which may lie within what it has read ahead.
        if (!salvage_ && !info_.unread_marker && !jpeg_input_complete(&info_) &&
            !is_sound_jpeg_end(file_.get(), position(), info_.restart_interval != 0))
            throw Error(Exit::Failure, "its data does not end where its pixels do");
    }

private:
    /// Stops after the last scan, since libjpeg would go on to read a trailer as markers.
    void read_scans() {
        for (int event = 0;
             event != JPEG_REACHED_EOI && !(event == JPEG_SCAN_COMPLETED && has_every_scan());)
            guarded([&] { event = jpeg_consume_input(&info_); });
        if (ran_out_ && !salvage_ && !has_every_scan())
            throw Error(Exit::Failure, "the file ends early");
        guarded([&] { jpeg_start_output(&info_, info_.input_scan_number); });
    }

    bool has_every_scan() const {
        for (int i = 0; i < info_.num_components; ++i)
            if (!info_.comp_info[i].quant_table ||
                (info_.coef_bits && std::ranges::count(info_.coef_bits[i], 0) != DCTSIZE2))
                return false;
        return true;
    }

    off_t position() const {
        return ftello(file_.get()) - static_cast<off_t>(info_.src->bytes_in_buffer);
    }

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
        auto& self = *static_cast<JpegDecoder*>(info->client_data);
        self.ran_out_ |= info->err->msg_code == JWRN_JPEG_EOF;
        if (level < 0 && !self.salvage_ && !self.is_quirk())
            fail(info);
    }

    /// Whether the current warning is about a camera's habit, which leaves the pixels whole.
    bool is_quirk() const {
        // Huffman's decoder reads ahead, and warns again if it needed what is missing.
        if (errors_.msg_code == JWRN_JPEG_EOF)
            return info_.input_scan_number > 0 && !info_.arith_code;
        if (errors_.msg_code == JWRN_EXTRANEOUS_DATA) {
            const int count = errors_.msg_parm.i[0];
            // Between restart markers, the count may include the padding of earlier ones.
            return info_.input_scan_number == 0 || count <= kMostStrayBytes ||
                   (!ran_out_ &&
                    is_jpeg_padding(file_.get(), position(), info_.restart_interval ? 1 : count));
        }
        return errors_.msg_code == JWRN_JFIF_MAJOR || errors_.msg_code == JWRN_NOT_SEQUENTIAL ||
               errors_.msg_code == JWRN_ADOBE_XFORM || errors_.msg_code == JWRN_BOGUS_ICC;
    }

    File file_;
    bool salvage_;
    bool ran_out_ = false;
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
