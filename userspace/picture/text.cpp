// SPDX-License-Identifier: GPL-2.0-only
#include "picture/text.h"

#include <fmt/core.h>

#include <algorithm>

#include "epaper/encoding.h"
#include "picture/image.h"

namespace epaper {
namespace {

using GlibString = std::unique_ptr<char, void (*)(void*)>;

constexpr int kSmallestSize = 7;
// Rather than go below this size for the sake of one long word, break the word.
constexpr int kSmallestUnbrokenSize = 12;

std::string checked_utf8(const std::string& bytes) {
    const auto [text, cut] = to_utf8(bytes);
    if (cut)
        throw Error(Exit::BadInput, "the text ends in the middle of a character");
    const char* end = nullptr;
    if (!g_utf8_validate(text.data(), std::ssize(text), &end))
        throw Error(
            Exit::BadInput,
            fmt::format("the text is not UTF-8 (byte 0x{:02x} on line {})\nConvert it, for "
                        "example with 'iconv -f cp1252 -t utf-8'.",
                        static_cast<std::uint8_t>(*end), 1 + std::count(text.c_str(), end, '\n')));
    return text;
}

/// Pango reads markup, so the text is escaped. Control characters would be drawn as boxes.
std::string to_markup(const std::string& input) {
    const std::string raw = checked_utf8(input);
    std::string text;
    for (std::size_t i = 0; i < raw.size(); ++i) {
        if (raw[i] == '\n' || (raw[i] == '\r' && raw[i + 1] != '\n')) {
            // Spaces at the end of a line would push it off centre.
            text.erase(text.find_last_not_of(" \t") + 1);
            text += '\n';
        } else if (raw[i] == '\t' || !g_ascii_iscntrl(raw[i])) {
            text += raw[i];
        }
    }
    text.erase(text.find_last_not_of(" \t\n") + 1);
    if (text.empty())
        throw Error(Exit::BadInput,
                    "there is no text to show\n'epaperctl clear' blanks the panel.");
    return GlibString(g_markup_escape_text(text.data(), std::ssize(text)), g_free).get();
}

class Typesetter {
public:
    Typesetter(const std::string& text, Size box, const TextOptions& options)
        : markup_(to_markup(text)), box_(box), options_(options) {}

    /// The coverage of the glyphs, cropped to them; nothing if they overflow the box.
    vips::Image set(int pixels, VipsTextWrap wrap) const {
        const std::string font = fmt::format("{} {}px", options_.font, pixels);
        const auto align = options_.align == Align::Left    ? VIPS_ALIGN_LOW
                           : options_.align == Align::Right ? VIPS_ALIGN_HIGH
                                                            : VIPS_ALIGN_CENTRE;
        VipsImage* out = nullptr;
        const int failed = vips_text(&out, markup_.c_str(), "font", font.c_str(), "width",
                                     box_.width, "align", align, "wrap", wrap, nullptr);
        vips::Image image(failed ? nullptr : out);
        vips_error_clear();
        if (image && (image->Xsize > box_.width || image->Ysize > box_.height))
            image.reset();
        return image;
    }

    /// The largest setting that fits, by bisection from `low` up to the height of the box.
    vips::Image largest(int low, VipsTextWrap wrap) const {
        vips::Image best = set(low, wrap);
        for (int high = box_.height; best && low < high;) {
            // Growing at most twofold spares drawing a long text at a huge size.
            const int pixels = std::min((low + high + 1) / 2, 2 * low);
            if (vips::Image image = set(pixels, wrap)) {
                best = std::move(image);
                low = pixels;
            } else {
                high = pixels - 1;
            }
        }
        return best;
    }

    vips::Image fit() const {
        if (options_.size)
            return set(*options_.size,
                       options_.wrap ? VIPS_TEXT_WRAP_WORD_CHAR : VIPS_TEXT_WRAP_NONE);
        if (!options_.wrap)
            return largest(kSmallestSize, VIPS_TEXT_WRAP_NONE);
        if (vips::Image image = largest(kSmallestUnbrokenSize, VIPS_TEXT_WRAP_WORD))
            return image;
        return largest(kSmallestSize, VIPS_TEXT_WRAP_WORD_CHAR);
    }

private:
    std::string markup_;
    Size box_;
    const TextOptions& options_;
};

}  // namespace

Frame render_text(const std::string& text, Size size, const TextOptions& options) {
    vips::start();
    const int margin = std::min(size.width, size.height) / 30;
    const Size box{size.width - 2 * margin, size.height - 2 * margin};
    const vips::Image fitted = Typesetter(text, box, options).fit();
    if (!fitted && !Typesetter("x", box, {}).set(kSmallestUnbrokenSize, VIPS_TEXT_WRAP_WORD))
        throw Error(Exit::Failure, "cannot draw text\nInstall a font, such as fonts-dejavu-core.");
    if (!fitted)
        throw Error(Exit::BadInput,
                    fmt::format("the text does not fit on {}x{} pixels at size {}", size.width,
                                size.height, options.size.value_or(kSmallestSize)));

    const vips::Image glyphs = vips::in_memory(fitted);
    const int left = margin + (box.width - glyphs->Xsize) * static_cast<int>(options.align) / 2;
    const int top = margin + (box.height - glyphs->Ysize) / 2;
    Frame frame(size, options.paper);
    // Dithered edges would fray. The threshold is under a half so that thin strokes survive.
    for (int y = 0; y < glyphs->Ysize; ++y)
        for (int x = 0; x < glyphs->Xsize; ++x)
            if (*VIPS_IMAGE_ADDR(glyphs.get(), x, y) >= 112)
                frame.at(left + x, top + y) = options.ink;
    return frame;
}

}  // namespace epaper
