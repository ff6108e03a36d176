// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <map>
#include <string>

#include "frame/light.h"

namespace epaper {

/// How some inks look on the user's own glass.
using InkColours = std::map<Ink, Rgb>;

/// Reads lines such as "red 76140a"; no path gives no colours. Throws Error with Exit::BadInput.
InkColours read_ink_colours(const std::string& path, Inks glass);

/// The estimates for that glass, but for the inks that were measured.
Appearance appearance_of(Inks glass, const InkColours& measured);

}  // namespace epaper
