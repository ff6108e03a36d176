// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/frame.h"
#include "frame/light.h"

namespace epaper {

/// Dither::Auto, whose stages docs/dithering.md explains.
Frame dither_automatically(PictureView picture, Inks inks, const Appearance& looks,
                           std::optional<double> gamma);

}  // namespace epaper
