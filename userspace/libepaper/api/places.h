// SPDX-License-Identifier: LGPL-2.1-or-later
// The options that hold several numbers of pixels. Faults throw Error with Exit::Usage.
#pragma once

#include <array>
#include <string>

#include "frame/frame.h"

namespace epaper::api {

/// Top, right, bottom and left, from one number or four. A message starts with `label`.
std::array<int, 4> parse_margins(const std::string& label, const std::string& value);

/// The part of a panel or region that such margins leave.
Rect within_margins(const std::string& value, Size size);

/// Where on a panel a frame goes.
struct Region {
    /// From X,Y,WIDTH,HEIGHT or X,Y. No text is the whole panel.
    Region(const std::string& value, Size panel);

    /// Only the form of `value`.
    static void check(const std::string& label, const std::string& value);

    /// Where something of this size goes. `what` is its name, for the message.
    Rect place(Size size, const std::string& what) const;

    /// Without a size, it reaches to the panel's bottom right corner, and need not be filled.
    Rect room;
    bool sized = true;
    bool whole;
};

}  // namespace epaper::api
