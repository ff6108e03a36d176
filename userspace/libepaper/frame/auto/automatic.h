// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame/frame.h"
#include "frame/light.h"

namespace epaper {

/// Dither::Auto, whose stages docs/dithering.md explains.
Frame dither_automatically(PictureView picture, Inks inks, const Appearance& looks,
                           std::optional<double> gamma);

}  // namespace epaper
