// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface. Panels, frames and options are libepaper's handles, and opaque here too.
#include <epaper/picture.h>

#include <algorithm>
#include <cstring>

#include "api/boundary.h"
#include "api/places.h"
#include "common/file.h"
#include "frame/ink_colours.h"
#include "picture/folder.h"
#include "picture/open.h"
#include "picture/picture.h"
#include "picture/pixels.h"
#include "picture/text.h"

using namespace epaper;
using namespace epaper::api;

struct epaper_folder {
    epaper_panel* panel;
    Folder pictures;
};

namespace {

using OwnedFrame = std::unique_ptr<epaper_frame, void (*)(epaper_frame*)>;

OwnedFrame owned_frame(epaper_frame* frame) {
    return {checked(frame), epaper_frame_free};
}

using OwnedOptions = std::unique_ptr<epaper_options, void (*)(epaper_options*)>;

OwnedOptions with_saved(epaper_panel* panel, const epaper_options* options) {
    return {checked(epaper_panel_options(panel, options)), epaper_options_free};
}

/// A null one repeats the error that made it, as libepaper's own handles do.
epaper_folder& opened(epaper_folder* folder) {
    checked(folder ? 0 : epaper_panel_size(nullptr, nullptr, nullptr));
    return *given(folder, "the folder");
}

Inks palette_of(epaper_panel* panel, const epaper_options* options) {
    return Inks::from_bits(checked(epaper_panel_inks(panel, options)));
}

Region region_on(epaper_panel* panel, const OptionReader& read) {
    Size size;
    checked(epaper_panel_size(panel, &size.width, &size.height));
    return {read.text("region"), size};
}

int quarter_turns(const OptionReader& read) {
    return read.choice<int>("rotate", {{"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}});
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
    options.area = within_margins(read.text("margin"), size);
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

/// The way of every picture to a frame.
class Framer {
public:
    Framer(epaper_panel* panel, const epaper_options* options)
        : panel_(panel),
          options_(with_saved(panel, options)),
          read_(options_.get()),
          inks_(palette_of(panel, options)),
          region_(region_on(panel, read_)),
          layout_(load_options(read_, region_.room.size(), inks_)),
          padding_(pad_ink(read_, inks_)) {
        if (!region_.sized) {
            layout_.as_it_is = true;
            layout_.area.reset();
            layout_.rotate = layout_.rotate.value_or(0);
            padding_.reset();
        }
    }

    epaper_frame* from_file(const std::string& path) {
        return finished(load_picture(path, region_.room.size(), layout_, &shown_));
    }

    /// Only a fault of the file itself passes it over: one of the options would be every file's.
    epaper_frame* from_folder(Folder& folder, const Folder::PassedOver& passed_over) {
        std::optional<Picture> picture;
        const auto attempt = [&](const std::string& file) -> std::string {
            try {
                picture = load_picture(file, region_.room.size(), layout_, &shown_);
                return {};
            } catch (const Error& error) {
                return error.what();
            }
        };
        folder.advance(read_.flag("shuffle"), attempt, passed_over);
        return finished(picture.value());
    }

    epaper_frame* from_bytes(const Input& input) {
        return from([&] { return open_picture(input, layout_.salvage); });
    }

    epaper_frame* from_pixels(const epaper_pixels& pixels) {
        const Size size{pixels.width, pixels.height};
        const bool in_place = size == region_.room.size() &&
                              size == layout_.area.value_or(Rect{}).size() &&
                              layout_.rotate.value_or(0) == 0 && pixels.orientation == 1;
        if (in_place && pixels.format == EPAPER_FORMAT_RGB && !pixels.profile)
            return dithered({pixels.data, size, pixels.stride}).release();
        return from([&] { return open_pixels(pixels); });
    }

private:
    epaper_frame* from(const std::function<std::unique_ptr<Decoder>()>& open) {
        return finished(load_picture("the picture", open, region_.room.size(), layout_, &shown_));
    }

    OwnedFrame dithered(PictureView picture) const {
        return owned_frame(epaper_frame_from_pixels(panel_, picture.bytes, picture.size.width,
                                                    picture.size.height, picture.stride,
                                                    options_.get()));
    }

    epaper_frame* finished(const Picture& picture) const {
        OwnedFrame frame = dithered(picture);
        // Afterwards, so that the picture's dots are the same whatever is around it.
        if (padding_)
            pad(frame.get(), picture.size.width, layout_.area.value(), shown_, *padding_);
        return frame.release();
    }

    epaper_panel* panel_;
    OwnedOptions options_;
    OptionReader read_;
    Inks inks_;
    Region region_;
    LoadOptions layout_;
    std::optional<Ink> padding_;
    Rect shown_;
};

Frame copy_of(epaper_frame* handle) {
    Size size;
    checked(epaper_frame_size(handle, &size.width, &size.height));
    Frame frame(size, Ink::White);
    std::memcpy(frame.pixels.data(), epaper_frame_inks(handle), frame.pixels.size());
    return frame;
}

OwnedFrame handle_of(const Frame& frame) {
    const auto [width, height] = frame.size;
    return owned_frame(epaper_frame_from_inks(
        reinterpret_cast<const std::uint8_t*>(frame.pixels.data()), width, height, width));
}

}  // namespace

epaper_frame* epaper_picture_load(epaper_panel* panel, const char* path,
                                  const epaper_options* options) {
    return guarded([&] { return Framer(panel, options).from_file(given(path, "the path")); });
}

epaper_frame* epaper_picture_from_memory(epaper_panel* panel, const void* bytes, size_t length,
                                         const epaper_options* options) {
    return guarded([&] {
        Framer framer(panel, options);
        if (length > Input::kMaxBytes)
            throw Error(Exit::BadInput, "the picture is longer than the limit of " +
                                            std::to_string(Input::kMaxBytes) + " bytes");
        const auto* first = static_cast<const char*>(length ? given(bytes, "the picture") : "");
        return framer.from_bytes({.bytes = std::string(first, length)});
    });
}

epaper_frame* epaper_picture_from_pixels(epaper_panel* panel, const epaper_pixels* pixels,
                                         const epaper_options* options) {
    return guarded([&] {
        return Framer(panel, options).from_pixels(completed(*given(pixels, "the picture")));
    });
}

epaper_folder* epaper_folder_open(epaper_panel* panel, const char* path) {
    return guarded([&] {
        const auto get = [&](const char* name) { return checked(epaper_panel_get(panel, name)); };
        get("panel");  // for the error of a null one
        return new epaper_folder{panel, Folder(given(path, "the path"), get)};
    });
}

epaper_frame* epaper_folder_next(epaper_folder* folder, const epaper_options* options,
                                 void (*passed_over)(const char*, const char*, void*), void* data) {
    return guarded([&] {
        const auto tell = [&](const std::string& file, const std::string& reason) {
            if (passed_over)
                passed_over(file.c_str(), reason.c_str(), data);
        };
        return Framer(opened(folder).panel, options).from_folder(folder->pictures, tell);
    });
}

const char* epaper_folder_file(epaper_folder* folder) {
    return guarded([&] { return opened(folder).pictures.file().c_str(); });
}

int epaper_folder_keep_place(epaper_folder* folder) {
    return guarded([&] { opened(folder).pictures.keep_place(); });
}

void epaper_folder_close(epaper_folder* folder) {
    delete folder;
}

epaper_frame* epaper_picture_text(epaper_panel* panel, const char* text, size_t length,
                                  const epaper_options* options) {
    return guarded([&] {
        const OwnedOptions all = with_saved(panel, options);
        const OptionReader read(all.get());
        const Inks inks = palette_of(panel, options);
        TextOptions style = text_options(read);
        // It fails if the panel lacks the ink.
        owned_frame(epaper_frame_new(panel, static_cast<int>(style.ink)));
        // Four greys would make each new word flash.
        if (is_grey(style.ink) && (inks == inks::sixteen_greys || read.flag("grey")))
            style.levels = inks.levels();
        if (read.flag("invert"))
            std::swap(style.ink, style.paper);
        // A saved "auto" is for pictures.
        const int turn =
            quarter_turns(read.text("rotate") == "auto" ? OptionReader(options) : read);
        const std::string bytes(given(text, "the text"), length);
        Frame frame(region_on(panel, read).room.size(), style.paper);
        const Rect area = within_margins(read.text("margin"), frame.size);
        paste(frame, rotated(render_text(bytes, area.size().turned(turn), style), turn), area.x,
              area.y);
        return handle_of(frame).release();
    });
}

int epaper_picture_save(epaper_panel* panel, epaper_frame* frame, const char* path,
                        const epaper_options* options) {
    return guarded([&] {
        const int rotation = checked(epaper_panel_rotation(panel));
        std::optional<Appearance> looks;
        if (OptionReader(options).flag("as-seen")) {
            const OwnedOptions all = with_saved(panel, options);
            const OptionReader read(all.get());
            const Inks glass = parse_inks(checked(epaper_panel_get(panel, "colors"))).value();
            looks = appearance_of(glass, read_ink_colours(read.text("ink-colours"), glass));
        }
        const std::string png = encode_png(rotated(copy_of(frame), rotation), looks);
        write_file(given(path, "the path"), png);
    });
}
