// SPDX-License-Identifier: GPL-2.0-only
#include "picture/picture.h"

#include <algorithm>
#include <cmath>

#include "epaper/error.h"
#include "picture/exif.h"
#include "picture/open.h"
#include "picture/pixel_art.h"
#include "picture/profile.h"
#include "picture/resample.h"

namespace epaper {
namespace {

double ratio(int a, int b) {
    return static_cast<double>(a) / b;
}

int scaled(int length, double factor) {
    return static_cast<int>(std::clamp(std::round(length * factor), 1.0, 1e9));
}

/// The size of the whole picture on the display; with Fit::Cover it overhangs.
Size fitted(Size picture, Size display, Fit fit) {
    if (fit == Fit::Stretch)
        return display;
    const double across = ratio(display.width, picture.width);
    const double down = ratio(display.height, picture.height);
    const double factor = fit == Fit::Cover ? std::max(across, down) : std::min(across, down);
    return {scaled(picture.width, factor), scaled(picture.height, factor)};
}

int best_turn(Size picture, Size display) {
    const auto area = [&](int degrees) {
        return fitted(picture.turned(degrees), display, Fit::Contain).area();
    };
    return area(90) > area(0) ? 90 : 0;
}

Picture centred_on_white(Picture picture, Size display) {
    if (picture.size == display)
        return picture;
    Picture result(display, rgb_of(Ink::White));
    const auto [width, height] = picture.size;
    for (int y = 0; y < height; ++y)
        std::copy_n(&picture.at(0, y), width,
                    &result.at((display.width - width) / 2, (display.height - height) / 2 + y));
    return result;
}

Picture load(const Input& input, Size display, const LoadOptions& options) {
    const std::unique_ptr<Decoder> decoder = open_picture(input, options.salvage);
    const Header& header = decoder->header();
    const int stored_turn = header.orientation > 4 ? 90 : 0;
    const Size shape = header.shape.value_or(header.size).turned(stored_turn);
    const int turn = options.rotate.value_or(best_turn(shape, display));
    const Size own_size = header.size.turned(stored_turn + turn);
    const Size whole =
        options.fit == Fit::None ? own_size : fitted(shape.turned(turn), display, options.fit);
    const Size window{std::min(whole.width, display.width), std::min(whole.height, display.height)};

    bool placed = false;
    Picture picture = collect(
        *decoder, {whole.turned(stored_turn + turn), window.turned(stored_turn + turn)}, placed);
    picture =
        oriented(oriented(std::move(picture), header.orientation), orientation_for_turn(turn));

    std::optional<Picture> sharp;
    if (options.modules_in && whole != own_size)
        sharp = in_whole_modules(picture, display, options.fit, *options.modules_in);
    if (sharp)
        picture = std::move(*sharp);
    else if (!placed)
        picture = resampled(std::move(picture), {whole, window});
    // Last, when the pixels are fewest.
    Profile(header.profile, Profile::Pixels::GreyOrRgb).to_srgb(picture.pixels);
    return centred_on_white(std::move(picture), display);
}

}  // namespace

Picture load_picture(const std::string& path, Size size, const LoadOptions& options) {
    const std::string name = path == "-" ? "standard input" : path;
    const Input input = Input::from(path);
    try {
        return load(input, size, options);
    } catch (const std::bad_alloc&) {
        throw Error(Exit::BadInput, name + ": there is not enough memory to decode it");
    } catch (const Error& error) {
        const std::string message = error.what();
        if (error.code() == Exit::Failure)
            throw Error(Exit::BadInput, name + ": the picture is truncated or corrupt" +
                                            (message.empty() ? "" : " (" + message + ")"));
        throw Error(error.code(), name + ": " + message);
    }
}

}  // namespace epaper
