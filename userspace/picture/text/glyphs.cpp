// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/text/glyphs.h"

#include <fmt/format.h>
#include <pango/pangocairo.h>

#include <algorithm>
#include <memory>

#include "common/error.h"
#include "frame/light.h"

namespace epaper {
namespace {

using Iterator = std::unique_ptr<PangoLayoutIter, void (*)(PangoLayoutIter*)>;

struct Package {
    gunichar first;
    gunichar last;
    const char* name;
};

/// Debian's. The first range that holds a character counts.
constexpr auto kPackages = std::to_array<Package>({
    {0x0000, 0x052f, "fonts-dejavu-core"},
    {0x1100, 0x11ff, "fonts-noto-cjk"},
    {0x231a, 0x23ff, "fonts-noto-color-emoji"},
    {0x2600, 0x27bf, "fonts-noto-color-emoji"},
    {0x2b1b, 0x2b55, "fonts-noto-color-emoji"},
    {0x2e80, 0x9fff, "fonts-noto-cjk"},
    {0xac00, 0xd7ff, "fonts-noto-cjk"},
    {0xe000, 0xf8ff, "fonts-font-awesome or the icon font that it comes from"},
    {0xf900, 0xfaff, "fonts-noto-cjk"},
    {0xff00, 0xffef, "fonts-noto-cjk"},
    {0x1f000, 0x1faff, "fonts-noto-color-emoji"},
    {0x20000, 0x3ffff, "fonts-noto-cjk"},
    {0x0000, 0x10ffff, "fonts-noto-core"},
});

[[noreturn]] void refuse(gunichar code) {
    std::array<char, 8> character{};
    g_unichar_to_utf8(code, character.data());
    const auto package = std::ranges::find_if(
        kPackages, [&](const Package& range) { return code >= range.first && code <= range.last; });
    throw Error(
        Exit::BadInput,
        fmt::format("no installed font has the character '{}' (U+{:04X})\nInstall one, such as {}.",
                    character.data(), code, package->name));
}

/// The layout as cairo draws it in black, premultiplied.
Grid<std::uint32_t> drawn(PangoLayout* layout, int x, int y, Size size) {
    Grid<std::uint32_t> argb(size, 0);
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(argb.pixels.data()),
                                            CAIRO_FORMAT_ARGB32, size.width, size.height,
                                            size.width * static_cast<int>(sizeof(std::uint32_t))),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> context(cairo_create(surface.get()),
                                                               cairo_destroy);
    cairo_move_to(context.get(), x, y);
    pango_cairo_show_layout(context.get(), layout);
    cairo_surface_flush(surface.get());
    if (const cairo_status_t status = cairo_status(context.get()))
        throw Error(Exit::Failure,
                    std::string("cannot draw text: ") + cairo_status_to_string(status));
    return argb;
}

int luma_in(std::uint32_t pixel) {
    const auto code = [&](int shift) { return static_cast<std::uint8_t>(pixel >> shift); };
    return luma({code(16), code(8), code(0)});
}

/// Each pixel takes the nearest grey, since dots would fray the edges.
void draw_smoothly(const Grid<std::uint32_t>& argb, const TextOptions& options, Frame& frame) {
    const int step = 255 / (options.levels - 1);
    std::array<Ink, 16> greys{};
    for (const Ink grey : Inks::greys(options.levels).list())
        greys[rgb_of(grey)[0] / step] = grey;
    const int ink = rgb_of(options.ink)[0];
    const int paper = rgb_of(options.paper)[0];
    std::ranges::transform(argb.pixels, frame.pixels.begin(), [&](std::uint32_t pixel) {
        const int cover = std::max(static_cast<int>(pixel >> 24) - luma_in(pixel), 0);
        return greys[(paper + (ink - paper) * cover / 255 + step / 2) / step];
    });
}

/// A luma for each pixel, or kBare.
constexpr int kBare = -1;
using Lumas = Grid<std::int16_t>;

Lumas lumas_of(const Grid<std::uint32_t>& argb) {
    Lumas lumas(argb.size, kBare);
    std::ranges::transform(argb.pixels, lumas.pixels.begin(), [](std::uint32_t pixel) {
        const auto alpha = static_cast<int>(pixel >> 24);
        return alpha < 128 ? kBare : luma_in(pixel) * 255 / alpha;
    });
    return lumas;
}

/// Inks the darker parts of one character, and the outline of the lighter ones.
void trace(const Lumas& lumas, const PangoRectangle& box, Ink ink, Frame& frame) {
    const auto [width, height] = frame.size;
    const auto each_pixel = [&, width = width, height = height](auto visit) {
        for (int y = std::max(box.y, 0); y < std::min(box.y + box.height, height); ++y)
            for (int x = std::max(box.x, 0); x < std::min(box.x + box.width, width); ++x)
                if (lumas.at(x, y) != kBare)
                    visit(x, y);
    };
    std::vector<int> sorted;
    each_pixel([&](int x, int y) { sorted.push_back(lumas.at(x, y)); });
    std::ranges::sort(sorted);
    if (sorted.empty() || sorted.back() == 0)
        return;
    constexpr int kLeastContrast = 70;
    constexpr int kPale = 170;
    const int dark = sorted[sorted.size() / 25];
    const int light = sorted[sorted.size() * 24 / 25];
    const int limit = light - dark >= kLeastContrast ? (dark + light) / 2 : dark < kPale ? 255 : 0;

    const int line = 1 + box.height / 40;
    const auto bare = [&](int x, int y) {
        return x < 0 || y < 0 || x >= frame.size.width || y >= frame.size.height ||
               lumas.at(x, y) == kBare;
    };
    each_pixel([&](int x, int y) {
        bool inked = lumas.at(x, y) <= limit;
        for (int step = 1; step <= line && !inked; ++step)
            inked =
                bare(x - step, y) || bare(x + step, y) || bare(x, y - step) || bare(x, y + step);
        if (inked)
            frame.at(x, y) = ink;
    });
}

}  // namespace

void require_glyphs(PangoLayout* layout) {
    const Iterator runs(pango_layout_get_iter(layout), pango_layout_iter_free);
    do {
        const PangoLayoutRun* run = pango_layout_iter_get_run_readonly(runs.get());
        for (int i = 0; run && i < run->glyphs->num_glyphs; ++i) {
            const PangoGlyph glyph = run->glyphs->glyphs[i].glyph;
            const gunichar code = glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
            if (glyph != PANGO_GLYPH_EMPTY && glyph != code && g_unichar_validate(code) &&
                !g_unichar_isspace(code) && !pango_is_zero_width(code))
                refuse(code);
        }
    } while (pango_layout_iter_next_run(runs.get()));
}

void draw_glyphs(PangoLayout* layout, int x, int y, const TextOptions& options, Frame& frame) {
    if (options.levels > 2)
        return draw_smoothly(drawn(layout, x, y, frame.size), options, frame);
    const Ink ink = options.ink;
    const Lumas lumas = lumas_of(drawn(layout, x, y, frame.size));
    for (std::size_t i = 0; i < lumas.pixels.size(); ++i)
        if (lumas.pixels[i] == 0)
            frame.pixels[i] = ink;
    if (std::ranges::max(lumas.pixels) <= 0)
        return;
    const Iterator clusters(pango_layout_get_iter(layout), pango_layout_iter_free);
    do {
        PangoRectangle box{};
        pango_layout_iter_get_cluster_extents(clusters.get(), &box, nullptr);
        pango_extents_to_pixels(&box, nullptr);
        trace(lumas, {x + box.x - 1, y + box.y - 1, box.width + 2, box.height + 2}, ink, frame);
    } while (pango_layout_iter_next_cluster(clusters.get()));
}

}  // namespace epaper
