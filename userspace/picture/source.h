// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "picture/image.h"

namespace epaper {

/// A file that can be read more than once, or else everything that came through a pipe.
struct Input {
    /// "-" is standard input.
    explicit Input(const std::string& file);

    std::string path;
    std::string bytes;
};

/// A picture file, recognised by its content, whose header has been read and found acceptable.
class Source {
public:
    /// `input` must outlive the source and its images.
    Source(const Input& input, bool salvage);

    /// As stored, before any orientation.
    Size size() const { return vips::size_of(header_); }
    /// The EXIF orientation, 1 to 8.
    int orientation() const { return vips::field(header_, VIPS_META_ORIENTATION, 1); }

    /// The pixels, to be read once from top to bottom. Where the format can, they come already
    /// reduced (or, from a drawing, enlarged) towards `scale`, but never to less than that.
    vips::Image open(double scale) const;

    /// Throws if the decoder complained while the pixels were read.
    void check_decoded() const;

private:
    vips::Image load(double scale) const;
    vips::Image open_jpeg(double scale) const;
    bool is(std::string_view format) const { return loader_.starts_with(format); }
    bool is_drawing() const { return is("svg") || is("pdf"); }
    int decoder_bytes_per_pixel() const;

    const Input& input_;
    bool salvage_;
    vips::Ref<VipsSource> source_;
    vips::Image header_;
    int header_scale_ = 1;
    std::string loader_;
};

}  // namespace epaper
