// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: frames.
#include "api/handles.h"
#include "frame/dither.h"
#include "frame/pattern.h"

using namespace epaper;
using namespace epaper::api;

namespace {

DitherOptions dither_options(const OptionReader& read, Inks glass, Inks palette) {
    DitherOptions options;
    options.method = read.choice<Dither>("dither", {{"auto", Dither::Auto},
                                                    {"floyd-steinberg", Dither::FloydSteinberg},
                                                    {"atkinson", Dither::Atkinson},
                                                    {"ordered", Dither::Ordered},
                                                    {"none", Dither::None}});
    options.gamma = read.number("gamma");
    options.only = palette;
    options.invert = read.flag("invert");
    options.saturation = read.number("saturation").value();
    options.contrast = read.number("contrast").value();
    options.measured = read_ink_colours(read.text("ink-colours"), glass);
    return options;
}

Frame pattern(const std::string& name, Size size, Inks palette, const OptionReader& read) {
    check_word("pattern", name, {"ruler", "checkerboard", "bars"});
    if (name == "ruler")
        return ruler_pattern(size);
    if (name == "checkerboard")
        return checkerboard_pattern(size, static_cast<int>(read.number("cell").value()));
    return bars_pattern(size, palette);
}

}  // namespace

epaper_frame* epaper_frame_new(epaper_panel* panel, int ink) {
    return guarded([&] {
        const Ink known = checked(panel)->require(ink);
        return new epaper_frame{Frame(panel->size(), known)};
    });
}

epaper_frame* epaper_frame_from_pixels(epaper_panel* panel, const void* pixels, int width,
                                       int height, size_t stride, const epaper_options* options) {
    return guarded([&] {
        const Inks palette = checked(panel)->palette(options);
        panel->require(Size{width, height}, "the picture");
        if (stride < sizeof(Rgb) * width)
            throw Error(Exit::Usage, "the stride is less than three bytes for each pixel of a row");
        const PictureView picture(given(pixels, "the picture"), {width, height}, stride);
        return new epaper_frame{dither(
            picture, panel->inks, dither_options(OptionReader(options), panel->inks, palette))};
    });
}

epaper_frame* epaper_frame_from_pattern(epaper_panel* panel, const char* name,
                                        const epaper_options* options) {
    return guarded([&] {
        const Inks palette = checked(panel)->palette(options);
        return new epaper_frame{pattern(given(name, "the pattern's name"), panel->size(), palette,
                                        OptionReader(options))};
    });
}

void epaper_frame_free(epaper_frame* frame) {
    delete frame;
}

int epaper_frame_size(const epaper_frame* frame, int* width, int* height) {
    return guarded([&] { store(checked(frame)->frame.size, width, height); });
}

uint8_t* epaper_frame_inks(epaper_frame* frame) {
    return guarded([&] { return reinterpret_cast<uint8_t*>(checked(frame)->frame.pixels.data()); });
}
