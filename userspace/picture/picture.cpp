// SPDX-License-Identifier: GPL-2.0-only
#include "picture/picture.h"

#include <algorithm>
#include <cmath>

#include "picture/colour.h"
#include "picture/limits.h"
#include "picture/source.h"

namespace epaper {
namespace {

using vips::call;
using vips::Image;
using vips::size_of;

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

Image resized(Image image, Size to) {
    // Enlarging by repeating pixels keeps icons and QR codes sharp.
    const int across = (to.width + image->Xsize - 1) / image->Xsize;
    const int down = (to.height + image->Ysize - 1) / image->Ysize;
    const bool enlarged = across > 1 || down > 1;
    if (enlarged)
        image = call(vips_zoom, image, across, down);
    if (size_of(image) == to)
        return image;
    return call(vips_resize, image, ratio(to.width, image->Xsize), "vscale",
                ratio(to.height, image->Ysize), "kernel",
                enlarged ? VIPS_KERNEL_LINEAR : VIPS_KERNEL_LANCZOS3);
}

Image middle(const Image& image, Size size) {
    return call(vips_gravity, image, VIPS_COMPASS_DIRECTION_CENTRE, size.width, size.height,
                "extend", VIPS_EXTEND_WHITE);
}

/// Reads every pixel, also those that will be cropped, so that no damage goes unnoticed.
Image decoded(const Source& source, Size wanted) {
    const Size stored = source.size();
    Image image = to_opaque_8_bit(source.open(
        std::max(ratio(wanted.width, stored.width), ratio(wanted.height, stored.height))));
    if (const Size size = size_of(image); size.area() > kMaxUnscaledPixels) {
        // Narrowing the rows first keeps the many that the vertical pass needs small.
        const int width = std::min(wanted.width, size.width);
        image = call(vips_sequential, resized(std::move(image), {width, size.height}));
        image = resized(std::move(image), {width, std::min(wanted.height, size.height)});
    }
    image = vips::in_memory(image);
    source.check_decoded();
    return image;
}

/// Scales to `whole` and takes the display's size from the middle.
Image placed(Image image, Size whole, Size display) {
    // Dropping the overhang first bounds the work, however narrow the picture is.
    const auto visible = [](int have, int all, int shown) {
        return have - 2 * std::max(0, static_cast<int>(have * (1 - ratio(shown, all)) / 2));
    };
    const Size size = size_of(image);
    const Size part{visible(size.width, whole.width, display.width),
                    visible(size.height, whole.height, display.height)};
    const Size to{scaled(part.width, ratio(whole.width, size.width)),
                  scaled(part.height, ratio(whole.height, size.height))};
    if (part != size)
        image = middle(image, part);
    return middle(to_srgb(resized(std::move(image), to)), display);
}

Picture load(const Input& input, Size display, const LoadOptions& options) {
    const Source source(input, options.salvage);
    const int stored_turn = source.orientation() > 4 ? 90 : 0;
    const Size upright = source.size().turned(stored_turn);
    const int turn = options.rotate.value_or(best_turn(upright, display));
    const Size whole = fitted(upright.turned(turn), display, options.fit);

    Image image = call(vips_autorot, decoded(source, whole.turned(stored_turn + turn)));
    if (turn)
        image = call(vips_rot, image, static_cast<VipsAngle>(VIPS_ANGLE_D0 + turn / 90));
    return vips::to_picture(placed(std::move(image), whole, display));
}

}  // namespace

Picture load_picture(const std::string& path, Size size, const LoadOptions& options) {
    vips::start();
    const std::string name = path == "-" ? "standard input" : path;
    const Input input(path);
    try {
        return load(input, size, options);
    } catch (const Error& error) {
        const std::string message = error.what();
        if (error.code() == Exit::Failure)
            throw Error(Exit::BadInput, name + ": the picture is truncated or corrupt" +
                                            (message.empty() ? "" : " (" + message + ")"));
        throw Error(error.code(), name + ": " + message);
    }
}

std::string encode_png(const Frame& frame) {
    vips::start();
    Picture picture(frame.size, Rgb{});
    std::ranges::transform(frame.pixels, picture.pixels.begin(),
                           [](Ink ink) { return rgb_of(ink); });
    const Image image = vips::from_picture(picture);
    void* data = nullptr;
    std::size_t length = 0;
    // Dither hardly compresses better for more effort.
    if (vips_pngsave_buffer(image.get(), &data, &length, "compression", 1, nullptr))
        throw Error(Exit::Failure, "cannot make a PNG file: " + vips::take_messages());
    const std::unique_ptr<char, void (*)(void*)> bytes(static_cast<char*>(data), g_free);
    return {bytes.get(), length};
}

}  // namespace epaper
