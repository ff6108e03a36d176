// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/diagnosis.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <functional>

namespace epaper::sim {
namespace {

struct Move {
    bool vertical;
    bool mirrored;
    int shift;
};

/// Where the two overlap, which must hold some detail.
bool explains(const Move& move, const Picture& shown, const Picture& expected) {
    const int length = move.vertical ? shown.height : shown.width;
    const int breadth = move.vertical ? shown.width : shown.height;
    bool detail = false;
    for (int i = std::max(move.shift, 0); i < length + std::min(move.shift, 0); ++i) {
        const int from = move.mirrored ? length - 1 - (i - move.shift) : i - move.shift;
        for (int j = 0; j < breadth; ++j) {
            const Color wanted = move.vertical ? expected.at(j, from) : expected.at(from, j);
            if (wanted != (move.vertical ? shown.at(j, i) : shown.at(i, j)))
                return false;
            detail = detail || wanted != expected.pixels.front();
        }
    }
    return detail;
}

std::string describe(const Move& move) {
    if (move.mirrored) {
        return move.vertical ? "wrong gate scan direction: the picture is upside down"
                             : "wrong source scan direction: the picture is mirrored";
    }
    if (move.vertical) {
        return fmt::format("wrong first row or gate count: the picture is {} px too {}",
                           std::abs(move.shift), move.shift < 0 ? "high" : "low");
    }
    return fmt::format("wrong source offset: the picture is {} px too far {}", std::abs(move.shift),
                       move.shift < 0 ? "left" : "right");
}

}  // namespace

std::string misplacement(const Picture& shown, const Picture& expected) {
    if (shown.width != expected.width || shown.height != expected.height ||
        std::ranges::adjacent_find(expected.pixels, std::not_equal_to()) == expected.pixels.end())
        return {};
    for (int distance = 0; distance < std::max(shown.width, shown.height) / 2; ++distance) {
        for (int kind = 0; kind < 8; ++kind) {
            const Move move{(kind & 1) != 0, (kind & 2) != 0, kind & 4 ? -distance : distance};
            if ((move.mirrored || distance != 0) &&
                distance < (move.vertical ? shown.height : shown.width) / 2 &&
                explains(move, shown, expected))
                return describe(move);
        }
    }
    return {};
}

}  // namespace epaper::sim
