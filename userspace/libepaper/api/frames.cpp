// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: frames.
#include <cstring>

#include "api/handles.h"
#include "api/places.h"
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
        held(panel).require({ink_numbered(ink)});
        return new epaper_frame{Frame(panel->size(), ink_numbered(ink))};
    });
}

epaper_frame* epaper_frame_from_inks(const uint8_t* inks, int width, int height, size_t stride) {
    return guarded([&] {
        const Size size = checked_size(width, height);
        if (stride < static_cast<std::size_t>(width))
            throw Error(Exit::Usage, "the stride is less than a byte for each pixel of a row");
        Frame frame(size, Ink::White);
        for (int y = 0; inks && y < height; ++y)
            std::memcpy(&frame.at(0, y), inks + y * stride, width);
        return new epaper_frame{std::move(frame)};
    });
}

epaper_frame* epaper_frame_from_pixels(epaper_panel* panel, const void* pixels, int width,
                                       int height, size_t stride, const epaper_options* options) {
    return guarded([&] {
        const Inks palette = held(panel).palette(options);
        const epaper_options all = panel->with_saved(options);
        const OptionReader read(&all);
        Region(read.text("region"), panel->size()).place({width, height}, "the picture");
        if (stride < sizeof(Rgb) * width)
            throw Error(Exit::Usage, "the stride is less than three bytes for each pixel of a row");
        const PictureView picture(given(pixels, "the picture"), {width, height}, stride);
        return new epaper_frame{
            dither(picture, panel->inks, dither_options(read, panel->inks, palette))};
    });
}

epaper_frame* epaper_frame_from_pattern(epaper_panel* panel, const char* name,
                                        const epaper_options* options) {
    return guarded([&] {
        const Inks palette = held(panel).palette(options);
        const OptionReader read(options);
        const Size size = Region(read.text("region"), panel->size()).room.size();
        return new epaper_frame{pattern(given(name, "the pattern's name"), size, palette, read)};
    });
}

void epaper_frame_free(epaper_frame* frame) {
    delete frame;
}

int epaper_frame_size(const epaper_frame* frame, int* width, int* height) {
    return called([&] { store(held(frame).frame.size, width, height); });
}

uint8_t* epaper_frame_inks(epaper_frame* frame) {
    return called([&] { return reinterpret_cast<uint8_t*>(held(frame).frame.pixels.data()); });
}

int epaper_frame_paste(epaper_frame* frame, const epaper_frame* part, int x, int y) {
    return called([&] {
        if (&held(frame) == &held(part))
            paste(frame->frame, Frame(part->frame), x, y);
        else
            paste(frame->frame, part->frame, x, y);
    });
}
