// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <span>

#include "frame/frame.h"
#include "picture/input.h"

namespace epaper {

/// What a file says of its picture, as it is stored.
struct Header {
    Size size;
    /// As in EXIF, 1 to 8.
    int orientation = 1;
    /// The ICC profile of the decoded pixels, or a coded_profile(), if they are not sRGB.
    std::string profile = {};
    /// Only a drawing has this: its proportions, more exactly than `size` can tell them.
    std::optional<Size> shape = {};
    /// Whether the backdrop may show. A drawing does not say, and is always given on white.
    bool transparent = false;
};

/// Dots hide the blocks of a crisp enlargement, and would fray the edges of a smooth one.
enum class Enlarging { Crisp, Smooth };

/// The picture is to be scaled to `whole`, of which `window` is seen.
struct Placement {
    Size whole;
    Size window;
    /// Of what is cut off across and down, the percentage that is before the window.
    std::array<int, 2> focus{50, 50};
    Enlarging enlarging = Enlarging::Crisp;

    int left() const {
        return static_cast<int>((whole.width - window.width) * 1LL * focus[0] / 100);
    }
    int top() const {
        return static_cast<int>((whole.height - window.height) * 1LL * focus[1] / 100);
    }
};

/// Takes a picture from top to bottom.
class Rows {
public:
    virtual ~Rows() = default;
    virtual void begin(Size size) = 0;
    virtual void put(std::span<const Rgb> row) = 0;
};

/// A file whose header has been read and found acceptable. Its input must outlive it.
/// Damage throws Error with Exit::Failure and the decoder's own words.
class Decoder {
public:
    virtual ~Decoder() = default;

    const Header& header() const { return header_; }

    /// Gives every row once, blended onto the backdrop. Where the format can, the picture comes
    /// reduced towards `wanted.whole`, but never to less. A drawing gives just the window.
    virtual void decode(const Placement& wanted, Rows& rows) = 0;

    /// The grey that shows through transparent pixels.
    std::uint8_t backdrop = 255;

protected:
    Header header_;
};

/// With `salvage`, a decoder gives what it can of a damaged file.
using OpenDecoder = std::unique_ptr<Decoder>(const Input& input, bool salvage);

/// The factor that makes `size` at least `wanted` both ways.
inline double scale_to(Size size, Size wanted) {
    return std::max(static_cast<double>(wanted.width) / size.width,
                    static_cast<double>(wanted.height) / size.height);
}

constexpr std::uint8_t blended(unsigned code, unsigned alpha, unsigned backdrop) {
    return (code * alpha + backdrop * (255 - alpha) + 127) / 255;
}

}  // namespace epaper
