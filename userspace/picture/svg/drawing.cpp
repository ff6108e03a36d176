// SPDX-License-Identifier: LGPL-2.1-or-later
#include <librsvg/rsvg.h>

#include <algorithm>
#include <cmath>

#include "picture/helper/server.h"
#include "picture/limits.h"
#include "picture/svg/links.h"
#include "picture/svg_text.h"

namespace epaper {
namespace {

struct Unref {
    void operator()(void* object) const { g_object_unref(object); }
};
template <typename T>
using Ref = std::unique_ptr<T, Unref>;
using Surface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

constexpr int kShapeSide = 1 << 20;
/// Also the end of a drawing that includes itself.
constexpr int kMostNesting = 3;
constexpr double kDotsPerInch = 96;
/// librsvg aborts or draws nothing when memory runs out, so there must be room for its tree, and
/// for the layers of groups and filters.
constexpr int kBytesPerCharacter = 8;
constexpr int kBytesPerElement = 1600;
constexpr int kBytesPerPixel = 24;
constexpr int kPngOverhead = 32768;

/// The text for librsvg, if there is room for its tree.
std::string drawing_text(const Input& input) {
    std::string text = svg_text(input);
    std::int64_t elements = 0;
    for (std::size_t at = 0; (at = text.find('<', at)) != std::string::npos;)
        elements += text[++at] != '/';
    require_memory(kBytesPerCharacter * std::ssize(text) + kBytesPerElement * elements);
    // Editors and shells change a file's encoding and leave its declaration as it was.
    const std::size_t end = text.starts_with("<?xml ") ? text.find("?>") : std::string::npos;
    if (end != std::string::npos && g_utf8_validate(text.data(), std::ssize(text), nullptr))
        text.erase(0, end + 2);
    return text;
}

/// A drawing at the size that it is shown, with its pictures.
class Drawing {
public:
    /// `longest` is the most pixels that a side of a picture in it needs; 0 leaves them out.
    Drawing(const std::string& text, const std::string& path, bool salvage, int longest,
            int depth) {
        std::int64_t pixels = 0;
        const auto inset_of = [&](const Input& input) {
            Inset inset = load_inset(input, salvage, longest, depth);
            pixels += std::min(inset.size.area(), std::int64_t{longest} * longest);
            return inset;
        };
        const std::string whole = longest ? self_contained(text, path, salvage, inset_of) : text;
        needed_ = kBytesPerCharacter * std::ssize(whole) + kBytesPerPixel * pixels;
        require_memory(needed_);

        const Ref<GInputStream> stream(
            g_memory_input_stream_new_from_data(whole.data(), std::ssize(whole), nullptr));
        const Ref<GFile> base(path.empty() ? nullptr : g_file_new_for_path(path.c_str()));
        GError* error = nullptr;
        handle_.reset(rsvg_handle_new_from_stream_sync(
            stream.get(), base.get(),
            may_lift_limits(whole) ? RSVG_HANDLE_FLAG_UNLIMITED : RSVG_HANDLE_FLAGS_NONE, nullptr,
            &error));
        check(error);
        rsvg_handle_set_dpi(handle_.get(), kDotsPerInch);
        measure();
    }

    Size size() const { return times(1); }
    Size fitted_to(int side) const { return times(side / std::max(area_.width, area_.height)); }

    /// Transparent where nothing is drawn.
    Surface draw(const Placement& place) const {
        const Size whole = place.whole;
        const Size window = place.window;
        require_memory(needed_ + kBytesPerPixel * window.area());
        Surface surface(
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, window.width, window.height),
            cairo_surface_destroy);
        const std::unique_ptr<cairo_t, void (*)(cairo_t*)> context(cairo_create(surface.get()),
                                                                   cairo_destroy);
        const int left = -place.left();
        const int top = -place.top();
        cairo_translate(context.get(), left, top);
        cairo_scale(context.get(), whole.width / area_.width, whole.height / area_.height);
        cairo_translate(context.get(), -area_.x, -area_.y);
        GError* error = nullptr;
        const RsvgRectangle viewport{0, 0, area_.width, area_.height};
        if (cairo_status(context.get()) == CAIRO_STATUS_SUCCESS)
            rsvg_handle_render_document(handle_.get(), context.get(), &viewport, &error);
        check(error);
        if (const cairo_status_t status = cairo_status(context.get()))
            fail(cairo_status_to_string(status));
        cairo_surface_flush(surface.get());
        return surface;
    }

private:
    static Inset load_inset(const Input& input, bool salvage, int longest, int depth) {
        if (!is_svg(input))
            return raster_inset(input, longest);
        if (depth == kMostNesting)
            throw Error(Exit::BadInput, "drawings are nested too deeply");
        const Drawing drawing(drawing_text(input), input.path, salvage, longest, depth + 1);
        const Size size = drawing.fitted_to(longest / 2 + 1);
        require_memory(kBytesPerPixel * size.area());
        Inset inset{{}, drawing.size()};
        inset.png.reserve(2 * sizeof(std::uint32_t) * size.area() + kPngOverhead);
        const auto append = [](void* png, const unsigned char* data, unsigned length) {
            static_cast<std::string*>(png)->append(reinterpret_cast<const char*>(data), length);
            return CAIRO_STATUS_SUCCESS;
        };
        if (cairo_surface_write_to_png_stream(drawing.draw({size, size}).get(), append, &inset.png))
            throw std::bad_alloc();
        inset.png.shrink_to_fit();
        return inset;
    }

    /// Its stated size, or else its view box, or else whatever it draws.
    void measure() {
        gboolean has_box = FALSE;
        RsvgRectangle box{};
        rsvg_handle_get_intrinsic_dimensions(handle_.get(), nullptr, nullptr, nullptr, nullptr,
                                             &has_box, &box);
        if (!rsvg_handle_get_intrinsic_size_in_pixels(handle_.get(), &area_.width, &area_.height)) {
            if (has_box)
                area_ = {0, 0, box.width, box.height};
            else if (rsvg_handle_get_geometry_for_element(handle_.get(), nullptr, &box, nullptr,
                                                          nullptr))
                rsvg_handle_get_geometry_for_layer(handle_.get(), nullptr,
                                                   &(box = {0, 0, box.width, box.height}), &area_,
                                                   nullptr, nullptr);
        }
        if (!(area_.width > 0 && area_.height > 0))
            throw Error(Exit::BadInput, "the drawing has no size");
    }

    Size times(double factor) const {
        const auto side = [&](double length) {
            return static_cast<int>(std::clamp(std::round(length * factor), 1.0, 1e9));
        };
        return {side(area_.width), side(area_.height)};
    }

    void check(GError* error) const {
        if (const std::unique_ptr<GError, void (*)(GError*)> owner{error, g_error_free})
            fail(g_strstrip(error->message));
    }

    [[noreturn]] void fail(const std::string& why) const {
        if (why.find("emory") != std::string::npos)
            throw std::bad_alloc();
        throw Error(Exit::Failure, why);
    }

    Ref<RsvgHandle> handle_;
    RsvgRectangle area_{};
    std::int64_t needed_ = 0;
};

class SvgDecoder : public Decoder {
public:
    SvgDecoder(const Input& input, bool salvage)
        : text_(drawing_text(input)), path_(input.path), salvage_(salvage) {
        const Drawing bare(text_, path_, salvage, 0, 0);
        header_.size = bare.size();
        header_.shape = bare.fitted_to(kShapeSide);
    }

    void decode(const Placement& wanted, Rows& rows) override {
        const auto [width, height] = wanted.window;
        // A picture may be cropped, so it gets more pixels than the display has.
        const int longest = std::max(2 * std::max(width, height), kLeastInset);
        const Surface surface = Drawing(text_, path_, salvage_, longest, 0).draw(wanted);
        const unsigned char* data = cairo_image_surface_get_data(surface.get());
        std::vector<Rgb> row(width);
        rows.begin(wanted.window);
        for (int y = 0; y < height; ++y, data += cairo_image_surface_get_stride(surface.get())) {
            const auto* in = reinterpret_cast<const std::uint32_t*>(data);
            std::transform(in, in + width, row.begin(), [](std::uint32_t pixel) {
                // The channels are already multiplied by alpha.
                const auto code = [&](int shift) {
                    return static_cast<std::uint8_t>((pixel >> shift) + 255 - (pixel >> 24));
                };
                return Rgb{code(16), code(8), code(0)};
            });
            rows.put(row);
        }
    }

private:
    static constexpr int kLeastInset = 1024;

    std::string text_;
    std::string path_;
    bool salvage_;
};

}  // namespace

std::unique_ptr<Decoder> helper::open_served(const Input& input, bool salvage) {
    return std::make_unique<SvgDecoder>(input, salvage);
}

}  // namespace epaper
