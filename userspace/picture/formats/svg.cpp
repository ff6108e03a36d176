// SPDX-License-Identifier: GPL-2.0-only
#include <librsvg/rsvg.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>

#include "epaper/encoding.h"
#include "epaper/file.h"
#include "picture/formats/svg_links.h"
#include "picture/limits.h"

namespace epaper {
namespace {

using Surface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

/// A licence comment can come before the first element.
constexpr std::size_t kPreamble = 32768;
constexpr int kShapeSide = 1 << 20;
/// Also the end of a drawing that includes itself.
constexpr int kMostNesting = 3;
constexpr double kDotsPerInch = 96;
/// librsvg aborts or draws nothing when memory runs out, so there must be room for its tree, and
/// for the layers of groups and filters.
constexpr int kBytesPerCharacter = 8;
constexpr int kBytesPerPixel = 24;

/// Up to about `most` bytes of what gzip has packed; other bytes as they are.
std::string unpacked(std::string bytes, std::size_t most) {
    if (!bytes.starts_with("\x1f\x8b"))
        return bytes;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_streamp)> end(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = bytes.size();
    std::string text;
    for (int status = Z_OK; status == Z_OK && text.size() < most;) {
        text.resize(stream.total_out + kPreamble);
        stream.next_out = reinterpret_cast<Bytef*>(text.data()) + stream.total_out;
        stream.avail_out = kPreamble;
        status = inflate(&stream, Z_NO_FLUSH);
        text.resize(stream.total_out);
    }
    return text;
}

/// A drawing at the size that it is shown, with its pictures.
class Drawing {
public:
    /// `longest` is the most pixels that a side of a picture in it needs; 0 leaves them out.
    Drawing(const std::string& text, const std::string& path, bool salvage, int longest,
            int depth) {
        require_memory(kBytesPerCharacter * std::ssize(text));
        std::int64_t pixels = 0;
        const auto inset_of = [&](const Input& input) {
            Inset inset = load_inset(input, salvage, longest, depth);
            pixels += std::min(inset.size.area(), std::int64_t{longest} * longest);
            return inset;
        };
        const std::string whole = longest ? self_contained(text, path, salvage, inset_of) : text;
        needed_ = kBytesPerCharacter * std::ssize(whole) + kBytesPerPixel * pixels;
        require_memory(needed_);

        const vips::Ref<GInputStream> stream(
            g_memory_input_stream_new_from_data(whole.data(), std::ssize(whole), nullptr));
        const vips::Ref<GFile> base(path.empty() ? nullptr : g_file_new_for_path(path.c_str()));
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
        const auto [whole, window] = place;
        require_memory(needed_ + kBytesPerPixel * window.area());
        Surface surface(
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, window.width, window.height),
            cairo_surface_destroy);
        const std::unique_ptr<cairo_t, void (*)(cairo_t*)> context(cairo_create(surface.get()),
                                                                   cairo_destroy);
        const int left = (window.width - whole.width) / 2;
        const int top = (window.height - whole.height) / 2;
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
        const std::optional<std::string> text = svg_text(input);
        if (!text)
            return vips_inset(input, longest);
        if (depth == kMostNesting)
            throw Error(Exit::BadInput, "drawings are nested too deeply");
        const Drawing drawing(*text, input.path, salvage, longest, depth + 1);
        const Size size = drawing.fitted_to(longest / 2 + 1);
        require_memory(kBytesPerPixel * size.area());
        Inset inset{{}, drawing.size()};
        inset.png.reserve(2 * sizeof(std::uint32_t) * size.area() + kPreamble);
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

    vips::Ref<RsvgHandle> handle_;
    RsvgRectangle area_{};
    std::int64_t needed_ = 0;
};

class SvgDecoder : public Decoder {
public:
    SvgDecoder(const std::string& text, const std::string& path, bool salvage)
        : text_(text), path_(path), salvage_(salvage) {
        const Drawing bare(text, path, salvage, 0, 0);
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

std::optional<std::string> svg_text(const Input& input) {
    const std::string start = to_utf8(unpacked(input.first_bytes(kPreamble), kPreamble)).text;
    const std::size_t first = start.find_first_not_of(" \t\r\n");
    if (first == std::string::npos || start[first] != '<' ||
        (start.find("<svg") == std::string::npos && start.find(":svg") == std::string::npos))
        return {};
    const std::string bytes =
        unpacked(input.path.empty() ? input.bytes : read_file(input.path, Input::kMaxBytes),
                 Input::kMaxBytes);
    std::string text = to_utf8(bytes).text.substr(first);
    // Editors and shells change a file's encoding and leave its declaration as it was.
    const std::size_t end = text.starts_with("<?xml ") ? text.find("?>") : std::string::npos;
    if (end != std::string::npos && g_utf8_validate(text.data(), std::ssize(text), nullptr))
        text.erase(0, end + 2);
    return text;
}

std::unique_ptr<Decoder> open_svg(const std::string& text, const std::string& path, bool salvage) {
    return std::make_unique<SvgDecoder>(text, path, salvage);
}

}  // namespace epaper
