// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "picture/input.h"

namespace epaper {

/// Whether it starts like an SVG drawing, in any encoding, packed by gzip or not.
bool is_svg(const Input& input);

/// Such a drawing's text from its first tag on, unpacked, in UTF-8 or its declared encoding.
std::string svg_text(const Input& input);

}  // namespace epaper
