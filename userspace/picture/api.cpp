// SPDX-License-Identifier: GPL-2.0-only
// The C interface. It reaches libepaper only through libepaper's own.
#include <epaper/picture.h>

#include <cstring>

#include "api/boundary.h"
#include "epaper/file.h"
#include "picture/picture.h"
#include "picture/text.h"

using namespace epaper;
using namespace epaper::api;

namespace {

int quarter_turns(const OptionReader& read) {
    return read.choice<int>("rotate", {{"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}});
}

LoadOptions load_options(const OptionReader& read, Inks inks) {
    LoadOptions options;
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
        const Picture picture =
            load_picture(given(path, "the path"), size, load_options(OptionReader(options), inks));
        return checked(epaper_frame_from_pixels(panel, picture.pixels.data(), size.width,
                                                size.height, sizeof(Rgb) * size.width, options));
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
        const Frame frame = rotated(render_text(bytes, size_of(panel).turned(turn), style), turn);
        std::memcpy(epaper_frame_inks(result.get()), frame.pixels.data(), frame.pixels.size());
        return result.release();
    });
}

int epaper_picture_save(epaper_panel* panel, epaper_frame* frame, const char* path,
                        const epaper_options* options) {
    return guarded([&] {
        const int rotation = std::stoi(checked(epaper_panel_get(panel, "rotation")));
        std::optional<Inks> seen_on;
        if (OptionReader(options).flag("as-seen"))
            seen_on = parse_inks(checked(epaper_panel_get(panel, "colors")));
        const std::string png = encode_png(rotated(copy_of(frame), rotation), seen_on);
        write_file(given(path, "the path"), png);
    });
}
