// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>

#include "frame/frame.h"

// Finds the modules of which a bar code, a QR code or pixel art is made.
namespace epaper {

/// Along one axis, modules meet at `origin` and every `pitch` pixels from there.
struct Lattice {
    double origin;
    double pitch;
};

struct Modules {
    /// Across and down. A bar code has one of them.
    std::array<std::optional<Lattice>, 2> axes;
    /// The dark and the light of a code.
    std::optional<std::array<Rgb, 2>> tones = {};
    /// Whether smoothing or JPEG has moved the edges, so that the lattice is an estimate.
    bool blurred = false;
};

std::optional<Modules> find_modules(const Picture& picture);

}  // namespace epaper
