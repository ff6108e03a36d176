// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "frame/frame.h"
#include "frame/light.h"

namespace epaper {

class Decoder;

enum class Fit : std::uint8_t { Contain, Cover, Stretch, None };

struct LoadOptions {
    Fit fit = Fit::Contain;
    /// Degrees clockwise. Without a value, 90 if the picture then fills more of the display.
    std::optional<int> rotate = 0;
    /// Use whatever can be decoded of a damaged file.
    bool salvage = false;
    /// With these, each module of a code or of pixel art gets the same whole number of pixels, and
    /// a code gets two of the inks. On sixteen greys, other pictures are enlarged smoothly.
    std::optional<Inks> modules_in = {};
    /// The part of the display to fill, if not all.
    std::optional<Rect> area = {};
    /// Pad with a blurred copy instead of white.
    bool blur = false;
    /// As in Placement. Without it, a crop keeps the middle, or the head of a portrait.
    std::optional<std::array<int, 2>> focus = {};
    /// The result is the picture at its own size, which must be no larger than the display.
    bool as_it_is = false;
};

/// Decodes a whole file ("-" for standard input) and lays it out, upright and on white, at `size`.
/// `shown` receives its place without the padding.
/// Throws Error with Exit::BadInput if it is no picture, damaged or too large.
Picture load_picture(const std::string& path, Size size, const LoadOptions& options = {},
                     Rect* shown = nullptr);

/// The same for what `open` gives. Messages call it `name`.
Picture load_picture(const std::string& name, const std::function<std::unique_ptr<Decoder>()>& open,
                     Size size, const LoadOptions& options, Rect* shown);

/// The bytes of a PNG file with a palette: in the nominal colours, or as the inks look.
std::string encode_png(const Frame& frame, const std::optional<Appearance>& looks = {});

}  // namespace epaper
