// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "picture/decoder.h"
#include "picture/formats/image.h"

namespace epaper {

/// The input's text in UTF-8 or its declared encoding, unpacked, if it is an SVG drawing.
std::optional<std::string> svg_text(const Input& input);

/// `path` is where the drawing's links start from; empty if nowhere.
std::unique_ptr<Decoder> open_svg(const std::string& text, const std::string& path, bool salvage);

/// Whatever libvips reads.
OpenDecoder open_vips;

/// A picture for a drawing to include.
struct Inset {
    /// With its transparency, and perhaps scaled.
    std::string png;
    /// The picture's own.
    Size size;
};

/// Whatever libvips reads, reduced to `longest` pixels a side.
Inset vips_inset(const Input& input, int longest);

}  // namespace epaper
