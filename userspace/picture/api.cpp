// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface. It reaches panels, frames and options only through libepaper's own.
#include <epaper/picture.h>

#include <algorithm>
#include <cstring>

#include "api/boundary.h"
#include "api/margin.h"
#include "common/file.h"
#include "frame/ink_colours.h"
#include "picture/picture.h"
#include "picture/text.h"

using namespace epaper;
using namespace epaper::api;

namespace {

int quarter_turns(const OptionReader& read) {
    return read.choice<int>("rotate", {{"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}});
}

/// The part of the panel that the margins leave.
Rect within_margins(const OptionReader& read, Size size) {
    const auto [top, right, bottom, left] = parse_margins("margin", read.text("margin"));
    const Rect area{left, top, size.width - left - right, size.height - top - bottom};
    if (area.width < 1 || area.height < 1)
        throw Error(Exit::Usage, "the margins leave nothing of " + std::to_string(size.width) +
                                     "x" + std::to_string(size.height) + " pixels");
    return area;
}

std::optional<Ink> pad_ink(const OptionReader& read, Inks inks) {
    const std::optional<Ink> ink = find_ink(read.text("pad"));
    if (ink && !inks.has(*ink))
        throw Error(Exit::Unsupported, "cannot pad with " + read.text("pad") +
                                           ", since the inks are " + to_string(inks));
    return ink;
}

/// Paints the part of `area` that is around `hole`.
void pad(epaper_frame* frame, int width, Rect area, Rect hole, Ink ink) {
    const auto code = static_cast<int>(ink);
    for (int y = area.y; y < area.y + area.height; ++y) {
        std::uint8_t* row = epaper_frame_inks(frame) + std::ptrdiff_t{y} * width;
        const bool beside = y >= hole.y && y < hole.y + hole.height;
        std::fill(row + area.x, row + hole.x, code);
        std::fill(row + hole.x + (beside ? hole.width : 0), row + area.x + area.width, code);
    }
}

LoadOptions load_options(const OptionReader& read, Size size, Inks inks) {
    using Shares = std::array<int, 2>;
    LoadOptions options;
    options.area = within_margins(read, size);
    options.blur = read.text("pad") == "blur";
    if (read.text("focus") != "auto")
        options.focus = read.choice<Shares>("focus", {{"centre", {50, 50}},
                                                      {"top", {50, 0}},
                                                      {"bottom", {50, 100}},
                                                      {"left", {0, 50}},
                                                      {"right", {100, 50}}});
    options.fit = read.choice<Fit>("fit", {{"contain", Fit::Contain},
                                           {"cover", Fit::Cover},
                                           {"stretch", Fit::Stretch},
                                           {"none", Fit::None}});
    if (read.text("rotate") == "auto")
        options.rotate.reset();
    else
        options.rotate = quarter_turns(read);
    options.salvage = read.flag("salvage");
    if (read.text("dither") == "auto")
        options.modules_in = inks;
    return options;
}

TextOptions text_options(const OptionReader& read) {
    TextOptions options;
    options.font = read.text("font");
    if (const auto size = read.number("size"))
        options.size = static_cast<int>(*size);
    options.align = read.choice<Align>(
        "align", {{"centre", Align::Centre}, {"left", Align::Left}, {"right", Align::Right}});
    options.wrap = !read.flag("no-wrap");
    options.ink = find_ink(read.text("colour")).value();
    return options;
}

Frame copy_of(epaper_frame* handle) {
    Size size;
    checked(epaper_frame_size(handle, &size.width, &size.height));
    Frame frame(size, Ink::White);
    std::memcpy(frame.pixels.data(), epaper_frame_inks(handle), frame.pixels.size());
    // The caller may have written any byte.
    for (const Ink ink : frame.pixels)
        if (static_cast<std::size_t>(ink) >= kInkInfo.size())
            throw Error(Exit::Usage, "there is no ink " + std::to_string(static_cast<int>(ink)));
    return frame;
}

}  // namespace

epaper_frame* epaper_picture_load(epaper_panel* panel, const char* path,
                                  const epaper_options* options) {
    return guarded([&] {
        const Inks inks = inks_of(checked(epaper_panel_inks(panel, options)));
        const Size size = size_of(panel);
        const OptionReader read(options);
        const LoadOptions layout = load_options(read, size, inks);
        const std::optional<Ink> padding = pad_ink(read, inks);
        Rect shown;
        const Picture picture = load_picture(given(path, "the path"), size, layout, &shown);
        auto frame =
            owned(epaper_frame_from_pixels(panel, picture.pixels.data(), size.width, size.height,
                                           sizeof(Rgb) * size.width, options));
        // Afterwards, so that the picture's dots are the same whatever is around it.
        if (padding)
            pad(frame.get(), size.width, layout.area.value(), shown, *padding);
        return frame.release();
    });
}

epaper_frame* epaper_picture_text(epaper_panel* panel, const char* text, size_t length,
                                  const epaper_options* options) {
    return guarded([&] {
        const OptionReader read(options);
        TextOptions style = text_options(read);
        auto result = owned(epaper_frame_new(panel, static_cast<int>(style.ink)));
        if (read.flag("invert"))
            std::swap(style.ink, style.paper);
        const int turn = quarter_turns(read);
        const std::string bytes(given(text, "the text"), length);
        const Size size = size_of(panel);
        const Rect area = within_margins(read, size);
        const Frame frame =
            rotated(render_text(bytes, Size{area.width, area.height}.turned(turn), style), turn);
        std::uint8_t* inks = epaper_frame_inks(result.get());
        std::fill_n(inks, size.area(), static_cast<int>(style.paper));
        for (std::ptrdiff_t y = 0; y < area.height; ++y)
            std::memcpy(inks + (area.y + y) * size.width + area.x,
                        &frame.at(0, static_cast<int>(y)), area.width);
        return result.release();
    });
}

int epaper_picture_save(epaper_panel* panel, epaper_frame* frame, const char* path,
                        const epaper_options* options) {
    return guarded([&] {
        const int rotation = std::stoi(checked(epaper_panel_get(panel, "rotation")));
        std::optional<Appearance> looks;
        if (const OptionReader read(options); read.flag("as-seen")) {
            const Inks glass = parse_inks(checked(epaper_panel_get(panel, "colors"))).value();
            looks = appearance_of(glass, read_ink_colours(read.text("ink-colours"), glass));
        }
        const std::string png = encode_png(rotated(copy_of(frame), rotation), looks);
        write_file(given(path, "the path"), png);
    });
}
