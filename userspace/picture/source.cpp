// SPDX-License-Identifier: GPL-2.0-only
#include "picture/source.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <filesystem>

#include "epaper/file.h"
#include "picture/bmp.h"
#include "picture/jpeg.h"
#include "picture/limits.h"

namespace epaper {
namespace {

constexpr std::size_t kSvgPreamble = 16384;
// A drawing is measured at about this size, since a tiny one would be rounded out of shape.
constexpr int kDrawingSize = 4096;
constexpr std::size_t kMaxPipedBytes = std::size_t{256} << 20;

std::string_view whole(VipsSource* source) {
    std::size_t length = 0;
    const void* data = vips_source_map(source, &length);
    if (!data)
        throw Error(Exit::BadInput, vips::take_messages());
    return {static_cast<const char*>(data), length};
}

std::string_view first_bytes(VipsSource* source, std::size_t most) {
    unsigned char* data = nullptr;
    const auto count = vips_source_sniff_at_most(source, &data, most);
    return {reinterpret_cast<const char*>(data), count > 0 ? static_cast<std::size_t>(count) : 0};
}

std::string find_loader(VipsSource* source) {
    const char* type = vips_foreign_find_load_source(source);
    if (!type) {
        // libvips gives up after a kilobyte, which a licence comment can fill.
        if (first_bytes(source, kSvgPreamble).find("<svg") != std::string_view::npos)
            return "svgload_source";
        vips::load_plugins();
        type = vips_foreign_find_load_source(source);
    }
    // Some loaders take only a file name or only a buffer.
    const char* path = vips_connection_filename(VIPS_CONNECTION(source));
    if (!type && path)
        type = vips_foreign_find_load(path);
    if (!type && !path)
        type = vips_foreign_find_load_buffer(whole(source).data(), whole(source).size());
    vips_error_clear();
    if (!type)
        throw Error(Exit::BadInput,
                    "not a picture, or in a format that libvips cannot read\nPNG, JPEG, WebP, GIF, "
                    "TIFF, SVG and BMP all work.");
    return vips_nickname_find(g_type_from_name(type));
}

}  // namespace

Input::Input(const std::string& file) {
    std::error_code unreadable;
    if (file != "-" && std::filesystem::is_regular_file(file, unreadable) &&
        open_file(file, O_RDONLY))
        path = file;
    else
        bytes = read_file(file, kMaxPipedBytes);
}

Source::Source(const Input& input, bool salvage) : input_(input), salvage_(salvage) {
    vips_error_clear();
    if (!input.path.empty())
        source_.reset(vips_source_new_from_file(input.path.c_str()));
    else if (!input.bytes.empty())
        source_.reset(vips_source_new_from_memory(input.bytes.data(), input.bytes.size()));
    if (!source_ || first_bytes(source_.get(), 1).empty())
        throw Error(Exit::BadInput, "it is empty");

    if (is_bmp(first_bytes(source_.get(), kBmpSignatureSize))) {
        loader_ = "bmp";
        header_ = vips::from_picture(decode_bmp(whole(source_.get())));
        return;
    }
    loader_ = find_loader(source_.get());
    header_ = load(1);
    // A drawing costs what it is drawn at, whatever size it claims.
    if (is_drawing()) {
        header_scale_ = std::max(1, kDrawingSize / std::max(size().width, size().height));
        header_ = load(header_scale_);
    } else {
        check_limits(size(), decoder_bytes_per_pixel());
    }
    vips_error_clear();
}

int Source::decoder_bytes_per_pixel() const {
    if (vips::field(header_, "interlaced", 0))
        return is("jpeg") ? 2 * header_->Bands : VIPS_IMAGE_SIZEOF_PEL(header_);
    return is("gif") || is("heif") || is("jxl") || is("magick") ? 8 : 0;
}

vips::Image Source::load(double scale) const {
    if (is("svg")) {
        VipsImage* out = nullptr;
        const int failed = vips_call(loader_.c_str(), source_.get(), &out, "scale", scale, nullptr);
        return vips::checked(failed ? nullptr : out);
    }
    // Warnings concern metadata, and decode_jpeg() judges its own files.
    const char* strictness = salvage_ || is("jpeg") ? "none" : "error";
    const std::string all = fmt::format("[access=sequential,fail_on={}{}]", strictness,
                                        scale == 1 ? "" : fmt::format(",scale={:.9f}", scale));
    const char* path = vips_connection_filename(VIPS_CONNECTION(source_.get()));
    if (path && !loader_.ends_with("_source"))
        return vips::checked(vips_image_new_from_file((path + all).c_str(), nullptr));
    return vips::checked(vips_image_new_from_source(source_.get(), all.c_str(), nullptr));
}

vips::Image Source::open_jpeg(double scale) const {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
        input_.path.empty()
            ? fmemopen(const_cast<char*>(input_.bytes.data()), input_.bytes.size(), "r")
            : std::fopen(input_.path.c_str(), "re"),
        std::fclose);
    if (!file)
        throw os_error("cannot read it again", Exit::BadInput);
    vips::Image image = vips::call(vips_copy, decode_jpeg(file.get(), scale, salvage_),
                                   "interpretation", header_->Type);
    if (const auto profile = vips::profile_of(header_); !profile.empty())
        vips_image_set_blob_copy(image.get(), VIPS_META_ICC_NAME, profile.data(), profile.size());
    vips_image_set_int(image.get(), VIPS_META_ORIENTATION, orientation());
    return image;
}

vips::Image Source::open(double scale) const {
    if (is("bmp"))
        return vips::call(vips_copy, header_);
    if (is("jpeg"))
        return open_jpeg(scale);
    // WebP is decoded whole, so a big one is best reduced by its decoder.
    if (is("webp") && size().area() > kMaxUnscaledPixels)
        return load(std::min(1.0, 2 * scale));
    if (!is_drawing())
        return load(1);
    vips::Image image = load(scale * header_scale_);
    check_limits(vips::size_of(image), 0);
    return image;
}

void Source::check_decoded() const {
    // Not every decoder's error makes the pipeline fail, but each leaves a message. HEIF leaves one
    // for sound files too, as it looks past their end.
    const std::string messages = vips::take_messages();
    if (!messages.empty() && !salvage_ && !is("heif"))
        throw Error(Exit::Failure, messages);
}

}  // namespace epaper
