// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <pango/pangocairo.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "common/error.h"
#include "picture/text/glyphs.h"
#include "picture/text/plain.h"

namespace epaper {
namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;
template <typename T>
using Object = std::unique_ptr<T, void (*)(void*)>;

constexpr int kSmallestSize = 7;
// Rather than go below this size for the sake of one long word, break the word.
constexpr int kSmallestUnbrokenSize = 12;

enum class Breaks : std::uint8_t { Never, BetweenWords, Anywhere };

/// A map searches in a thread of its own, which a child of fork() lacks, so each process makes
/// one. Callers take turns, in render_text().
PangoFontMap* font_map() {
    static pid_t owner = 0;
    static PangoFontMap* map = nullptr;
    if (std::exchange(owner, getpid()) != getpid())
        map = pango_cairo_font_map_new();
    return map;
}

Object<PangoLayout> new_layout(bool smooth) {
    const Object<PangoContext> context(pango_font_map_create_context(font_map()), g_object_unref);
    // Hinting for one bit fits each stem and dot to the pixels, where a threshold would merge them.
    const Owned<cairo_font_options_t> hinting(cairo_font_options_create(),
                                              cairo_font_options_destroy);
    cairo_font_options_set_antialias(hinting.get(),
                                     smooth ? CAIRO_ANTIALIAS_GRAY : CAIRO_ANTIALIAS_NONE);
    cairo_font_options_set_hint_style(hinting.get(),
                                      smooth ? CAIRO_HINT_STYLE_SLIGHT : CAIRO_HINT_STYLE_FULL);
    cairo_font_options_set_hint_metrics(hinting.get(), CAIRO_HINT_METRICS_ON);
    pango_cairo_context_set_font_options(context.get(), hinting.get());

    Object<PangoLayout> layout(pango_layout_new(context.get()), g_object_unref);
    const Owned<PangoAttrList> attributes(pango_attr_list_new(), pango_attr_list_unref);
    pango_attr_list_insert(attributes.get(), pango_attr_insert_hyphens_new(FALSE));
    // Digits of one width keep a clock's other digits in their places.
    pango_attr_list_insert(attributes.get(), pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout.get(), attributes.get());
    return layout;
}

/// Sizes and places text by its font's metrics and not by its ink, so that a changed character
/// moves no other.
class Typesetter {
public:
    Typesetter(const std::string& text, Size size, const TextOptions& options)
        : size_(size), options_(options) {
        const int margin = std::min(size.width, size.height) / 30;
        box_ = {margin, margin, size.width - 2 * margin, size.height - 2 * margin};
        pango_layout_set_text(layout_.get(), text.data(), static_cast<int>(text.size()));
        pango_layout_set_alignment(layout_.get(), options.align == Align::Left ? PANGO_ALIGN_LEFT
                                                  : options.align == Align::Right
                                                      ? PANGO_ALIGN_RIGHT
                                                      : PANGO_ALIGN_CENTER);
    }

    Frame draw() {
        const bool fitted = fit();
        require_glyphs(layout_.get());
        if (!fitted)
            throw Error(Exit::BadInput,
                        fmt::format("the text does not fit on {}x{} pixels at size {}", size_.width,
                                    size_.height, options_.size.value_or(kSmallestSize)));
        const int x =
            box_.x + (box_.width - lines_.width) * static_cast<int>(options_.align) / 2 - lines_.x;
        const int y = box_.y + (box_.height - lines_.height) / 2 - lines_.y;
        Frame frame(size_, options_.paper);
        // Only ink that would be cut off moves the text.
        draw_glyphs(layout_.get(), std::clamp(x, -ink_.x, size_.width - ink_.x - ink_.width),
                    std::clamp(y, -ink_.y, size_.height - ink_.y - ink_.height), options_, frame);
        return frame;
    }

private:
    /// Returns whether the ink has room on the display.
    bool set(int pixels, Breaks breaks) {
        const Owned<PangoFontDescription> font(
            pango_font_description_from_string(options_.font.c_str()), pango_font_description_free);
        pango_font_description_set_absolute_size(font.get(), pixels * PANGO_SCALE);
        pango_layout_set_font_description(layout_.get(), font.get());
        pango_layout_set_width(layout_.get(),
                               breaks == Breaks::Never ? -1 : box_.width * PANGO_SCALE);
        pango_layout_set_wrap(layout_.get(),
                              breaks == Breaks::Anywhere ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
        pango_layout_get_pixel_extents(layout_.get(), &ink_, &lines_);
        return ink_.width <= size_.width && ink_.height <= size_.height;
    }

    bool fits(int pixels, Breaks breaks) {
        return set(pixels, breaks) && lines_.width <= box_.width && lines_.height <= box_.height;
    }

    /// Sets the largest size that fits, by bisection from `low` up to the height of the box.
    bool set_largest(int low, Breaks breaks) {
        if (!fits(low, breaks))
            return false;
        for (int high = box_.height; low < high;) {
            // Growing at most twofold spares setting a long text at a huge size.
            const int pixels = std::min((low + high + 1) / 2, 2 * low);
            if (fits(pixels, breaks))
                low = pixels;
            else
                high = pixels - 1;
        }
        return set(low, breaks);
    }

    bool fit() {
        const Breaks most = options_.wrap ? Breaks::Anywhere : Breaks::Never;
        if (options_.size)
            return set(*options_.size, most);
        return (options_.wrap && set_largest(kSmallestUnbrokenSize, Breaks::BetweenWords)) ||
               set_largest(kSmallestSize, most) || set(kSmallestSize, most);
    }

    Size size_;
    const TextOptions& options_;
    Rect box_;
    Object<PangoLayout> layout_ = new_layout(options_.levels > 2);
    PangoRectangle ink_{};
    PangoRectangle lines_{};
};

Frame typeset(const std::string& text, Size size, const TextOptions& options) {
    return Typesetter(plain_text(text), size, options).draw();
}

}  // namespace
}  // namespace epaper

extern "C" decltype(epaper::render_text)* const epaper_entry = epaper::typeset;
