// SPDX-License-Identifier: LGPL-2.1-or-later
#include <algorithm>
#include <charconv>

#include "picture/exif.h"
#include "picture/formats/colour.h"
#include "picture/helper/server.h"
#include "picture/limits.h"
#include "picture/profile.h"

namespace epaper {
namespace {

using vips::call;
using vips::Image;

constexpr int kStripHeight = 16;

/// The bytes for each pixel that the loaders take which hold a whole picture.
constexpr auto kHeldWhole = std::to_array<std::pair<std::string_view, int>>(
    {{"gif", 8}, {"heif", 12}, {"jxl", 16}, {"magick", 16}, {"webp", 4}});

std::string find_loader(const Input& input, VipsSource* source) {
    const char* type = vips_foreign_find_load_source(source);
    if (!type) {
        vips::load_plugins();
        type = vips_foreign_find_load_source(source);
    }
    // Some loaders take only a file name or only a buffer.
    if (!type)
        type = input.path.empty()
                   ? vips_foreign_find_load_buffer(input.bytes.data(), input.bytes.size())
                   : vips_foreign_find_load(input.path.c_str());
    vips_error_clear();
    if (!type) {
        blame_memory_if_short(0, "no loader for its format could be started");
        throw Error(Exit::BadInput,
                    "not a picture, or in a format that libvips cannot read\nPNG, JPEG, WebP, GIF, "
                    "TIFF, SVG and BMP all work.");
    }
    return vips_nickname_find(g_type_from_name(type));
}

/// libvips passes over the code points by which a HEIF or AVIF file may name its colours.
std::string nclx_profile(std::string_view file) {
    constexpr std::string_view kBox = "colrnclx";
    const std::string_view boxes = file.substr(0, file.find("mdat"));
    const std::size_t at = boxes.find(kBox);
    const std::string_view numbers = at == std::string::npos ? "" : boxes.substr(at + kBox.size());
    // Each has two bytes, of which the first is zero.
    return numbers.size() >= 4 ? coded_profile(numbers[1], numbers[3]) : "";
}

class VipsDecoder : public Decoder {
public:
    VipsDecoder(const Input& input, bool salvage) : path_(input.path), salvage_(salvage) {
        vips::start();
        vips_error_clear();
        source_.reset(path_.empty()
                          ? vips_source_new_from_memory(input.bytes.data(), input.bytes.size())
                          : vips_source_new_from_file(path_.c_str()));
        if (!source_)
            throw Error(Exit::BadInput, vips::take_messages());
        loader_ = find_loader(input, source_.get());
        minding_memory([&] {
            const Image image = load(1);
            header_.size = vips::size_of(image);
            header_.orientation = vips_image_get_orientation(image.get());
            header_.transparent = vips_image_hasalpha(image.get());
            if (vips::field(image, "interlaced", 0))
                bytes_per_pixel_ = 2 * VIPS_IMAGE_SIZEOF_PEL(image);
        });
        for (const auto& [format, bytes] : kHeldWhole)
            if (is(format))
                bytes_per_pixel_ = bytes;
        // A page costs what it is drawn at, whatever size it claims.
        if (!is("pdf"))
            check_limits(header_.size, bytes_per_pixel_);
        vips_error_clear();
    }

    void decode(const Placement& wanted, Rows& rows) override {
        minding_memory([&] {
            const Image image =
                to_opaque_8_bit(as_tagged(open(scale_to(header_.size, wanted.whole))), backdrop);
            header_.profile = vips::profile_of(image);
            if (header_.profile.empty() && is("heif"))
                header_.profile = nclx_profile(contents());
            copy_rows(image, rows);
            check_decoded();
        });
    }

private:
    bool is(std::string_view format) const { return loader_.starts_with(format); }

    std::string_view contents() const {
        std::size_t length = 0;
        const void* data = vips_source_map(source_.get(), &length);
        vips_error_clear();
        return {static_cast<const char*>(data), data ? length : 0};
    }

    /// Floating-point samples are linear to libvips and to most writers. ImageMagick's are encoded
    /// like any others, and its files can be told by their stating the primaries.
    Image as_tagged(Image image) const {
        constexpr unsigned kPrimariesTag = 319;
        if (!is("tiff") || image->Type != VIPS_INTERPRETATION_scRGB ||
            !tiff_tag(contents(), kPrimariesTag))
            return image;
        return call(vips_copy, call(vips_linear1, image, 255.0, 0.5, "uchar", TRUE),
                    "interpretation", VIPS_INTERPRETATION_sRGB);
    }

    template <typename Steps>
    void minding_memory(const Steps& steps) const {
        try {
            steps();
        } catch (const Error& error) {
            if (error.code() != Exit::Failure)
                throw;
            const std::string words = error.what();
            blame_memory_if_short(header_.size.area() * bytes_per_pixel_, words);
            if (words.find("upported") != std::string::npos)
                throw Error(Exit::BadInput, "libvips does not read this kind of the format (" +
                                                words + ")\nConvert it to PNG or JPEG.");
            throw;
        }
    }

    Image load(double scale) const {
        // Warnings concern metadata.
        std::string options =
            salvage_ ? "[access=sequential,fail_on=none" : "[access=sequential,fail_on=error";
        if (std::array<char, 32> number{}; scale != 1)
            options.append(",scale=").append(
                number.data(),
                std::to_chars(number.data(), number.data() + number.size(), scale).ptr);
        options += ']';
        if (!path_.empty() && !loader_.ends_with("_source"))
            return vips::checked(vips_image_new_from_file((path_ + options).c_str(), nullptr));
        return vips::checked(vips_image_new_from_source(source_.get(), options.c_str(), nullptr));
    }

    Image open(double scale) const {
        // WebP is decoded whole, so a big one is best reduced by its decoder.
        if (is("webp") && header_.size.area() > kMaxUnscaledPixels)
            return load(std::min(1.0, 2 * scale));
        Image image = load(is("pdf") ? scale : 1);
        check_limits(vips::size_of(image), 0);
        return image;
    }

    static void copy_rows(const Image& image, Rows& rows) {
        const auto [width, height] = vips::size_of(image);
        const vips::Ref<VipsRegion> region(vips_region_new(image.get()));
        const int next = image->Bands / 3;  // grey has one sample for all three
        std::vector<Rgb> row(width);
        rows.begin({width, height});
        for (int y = 0; y < height; ++y) {
            const VipsRect strip{0, y, width, std::min(kStripHeight, height - y)};
            if (y % kStripHeight == 0 && (!region || vips_region_prepare(region.get(), &strip)))
                throw Error(Exit::Failure, vips::take_messages());
            const VipsPel* in = VIPS_REGION_ADDR(region.get(), 0, y);
            for (Rgb& pixel : row) {
                pixel = {in[0], in[next], in[next + next]};
                in += image->Bands;
            }
            rows.put(row);
        }
    }

    /// Not every decoder's error makes the pipeline fail, but each leaves a message. HEIF leaves
    /// one for sound files too, as it looks past their end.
    void check_decoded() const {
        const std::string messages = vips::take_messages();
        if (!messages.empty() && !salvage_ && !is("heif"))
            throw Error(Exit::Failure, messages);
    }

    std::string path_;
    bool salvage_;
    vips::Ref<VipsSource> source_;
    std::string loader_;
    int bytes_per_pixel_ = 0;
};

}  // namespace

std::unique_ptr<Decoder> helper::open_served(const Input& input, bool salvage) {
    return std::make_unique<VipsDecoder>(input, salvage);
}

}  // namespace epaper
