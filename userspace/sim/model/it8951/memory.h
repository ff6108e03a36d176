// SPDX-License-Identifier: LGPL-2.1-or-later
// The IT8951's picture: how it is loaded, and what each mode makes of it on the glass.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "base/bytes.h"
#include "model/glass.h"
#include "spec/spec.h"

namespace epaper::sim {

struct Area {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
};

/// A waveform in the board's flash. Each set of greys has a bit for each level.
struct DisplayMode {
    std::string_view name;
    Mode kind;
    std::uint16_t from;
    std::uint16_t to;  ///< none: it ends in white, whatever the memory holds
    bool drives_all;   ///< also the pixels that the controller believes to be right
};

/// Null for a number that this board is not known to have.
const DisplayMode* find_display_mode(const Insides& board, int number);

class PictureMemory {
public:
    /// What a refresh will leave, and the flaws of the request.
    struct Plan {
        Area area;
        std::vector<std::uint8_t> levels;
        int unloaded = 0;   ///< pixels that were not written since the memory was lost
        int uncovered = 0;  ///< pixels whose start or end the mode lacks
    };

    PictureMemory(int width, int height, bool mirrored);

    bool holds(const Area& area) const;
    void lose();
    /// The controller takes the glass for white, whatever it shows.
    void forget_glass();

    /// Unless they are `kept`, the pixels go to some other buffer.
    void begin_load(std::uint16_t format, const Area& area, bool kept);
    bool loading() const { return load_.has_value(); }
    /// Whole words.
    void load(Bytes bytes);
    /// Returns how many words too many there were, which is negative for too few.
    long end_load();

    /// `one_bit_greys` is register 1250, if the one-bit mode is on.
    Plan plan(const Area& area, const DisplayMode& mode, std::optional<std::uint16_t> one_bit_greys,
              Noise& noise);
    void show(const Plan& plan, Glass& glass) const;

private:
    struct Load {
        Area area;
        bool big_endian;
        int bits;
        bool kept;
        int first_x;  ///< where a row's first word begins
        long row_words;
        long words = 0;
    };

    std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width_ + x; }

    int width_;
    int height_;
    bool mirrored_;
    std::vector<std::uint16_t> bytes_;    ///< a byte for each pixel, or kLost
    std::vector<std::uint8_t> believed_;  ///< the level that the controller last drove it to
    std::optional<Load> load_;
};

}  // namespace epaper::sim
