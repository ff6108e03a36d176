// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/picture.h"

#include <algorithm>

#include "common/error.h"
#include "picture/exif.h"
#include "picture/layout.h"
#include "picture/open.h"
#include "picture/pixel_art.h"
#include "picture/profile.h"
#include "picture/resample.h"
#include "picture/web.h"

namespace epaper {
namespace {

/// A place in the upright picture, in percent, as one in the stored picture.
std::array<int, 2> as_stored(std::array<int, 2> place, int orientation, int turn) {
    Picture corners({2, 2}, Rgb{});
    corners.pixels = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    corners = oriented(oriented(corners, orientation), orientation_for_turn(turn));
    const auto along = [&](std::size_t axis) {
        const int origin = corners.at(0, 0)[axis];
        return 100 * origin + place[0] * (corners.at(1, 0)[axis] - origin) +
               place[1] * (corners.at(0, 1)[axis] - origin);
    };
    return {along(0), along(1)};
}

/// The result is no larger than `display`.
Picture load(Decoder& decoder, Size display, const LoadOptions& options) {
    const Header& header = decoder.header();
    const int stored_turn = header.orientation > 4 ? 90 : 0;
    const Size shape = header.shape.value_or(header.size).turned(stored_turn);
    const int turn = options.rotate.value_or(best_turn(shape, display));
    const Size own_size = header.size.turned(stored_turn + turn);
    if (options.as_it_is && (own_size.width > display.width || own_size.height > display.height))
        throw Error(Exit::Usage, "it is " + to_string(own_size) + ", but the room from there is " +
                                     to_string(display));
    const Size whole = options.as_it_is || options.fit == Fit::None
                           ? own_size
                           : fitted(shape.turned(turn), display, options.fit);
    const Size window{std::min(whole.width, display.width), std::min(whole.height, display.height)};

    const std::array focus = crop_shares(whole, options);

    // Not if one side is reduced: many rows are then in the making, and each could be very long.
    const bool grows = whole.width >= own_size.width && whole.height >= own_size.height;
    const bool has_tones = options.modules_in && options.modules_in->levels() > 4;
    const Enlarging enlarging = grows && has_tones ? Enlarging::Smooth : Enlarging::Crisp;

    bool placed = false;
    Picture picture = collect(decoder,
                              {whole.turned(stored_turn + turn), window.turned(stored_turn + turn),
                               as_stored(focus, header.orientation, turn), enlarging},
                              placed);
    picture =
        oriented(oriented(std::move(picture), header.orientation), orientation_for_turn(turn));

    std::optional<Picture> sharp;
    if (options.modules_in && whole != own_size)
        sharp = in_whole_modules(picture, display, options.fit, focus, *options.modules_in);
    if (sharp)
        picture = std::move(*sharp);
    else if (!placed)
        picture = resampled(std::move(picture), {whole, window, focus, enlarging});
    // Last, when the pixels are fewest.
    Profile(header.profile, Profile::Pixels::GreyOrRgb).to_srgb(picture.pixels);
    return picture;
}

}  // namespace

Picture load_picture(const std::string& path, Size size, const LoadOptions& options, Rect* shown) {
    refuse_url(path);
    const Input input = Input::from(path);
    return load_picture(
        path == "-" ? "standard input" : path, [&] { return open_picture(input, options.salvage); },
        size, options, shown);
}

Picture load_picture(const std::string& name, const std::function<std::unique_ptr<Decoder>()>& open,
                     Size size, const LoadOptions& options, Rect* shown) {
    const Rect area = options.area.value_or(Rect{0, 0, size.width, size.height});
    try {
        Picture picture = load(*open(), area.size(), options);
        if (options.as_it_is)
            return picture;
        if (shown)
            *shown = centred(picture.size, area);
        return laid_out(std::move(picture), size, area, options.blur);
    } catch (const std::bad_alloc&) {
        throw Error(Exit::BadInput, name + ": there is not enough memory to decode it");
    } catch (const Error& error) {
        const std::string message = error.what();
        if (error.code() == Exit::Failure)
            throw Error(
                Exit::BadInput,
                name + ": the picture is truncated or corrupt" +
                    (message.empty() ? "" : " (" + message + ")") +
                    (options.salvage ? ""
                                     : "\nWith the option 'salvage', what can be read is shown."));
        throw Error(error.code(), name + ": " + message);
    }
}

}  // namespace epaper
