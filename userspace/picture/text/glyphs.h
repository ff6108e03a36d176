// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <pango/pango.h>

#include "picture/text.h"

namespace epaper {

/// Throws Error with Exit::BadInput, naming a character that no font has and a font for it.
void require_glyphs(PangoLayout* layout);

/// Draws the layout with its origin at `x` and `y`. Without greys, a colour emoji becomes a line
/// drawing in the ink.
void draw_glyphs(PangoLayout* layout, int x, int y, const TextOptions& options, Frame& frame);

}  // namespace epaper
