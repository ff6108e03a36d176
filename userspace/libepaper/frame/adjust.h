// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "frame/dither.h"

namespace epaper {

/// The picture with the user's ink colours, saturation, contrast and inversion applied; nothing if
/// the options ask for none. For fine greys it applies the gamma too.
std::optional<Picture> adjusted(PictureView picture, Inks inks, const DitherOptions& options);

}  // namespace epaper
