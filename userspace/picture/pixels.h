// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <epaper/picture.h>

#include "picture/decoder.h"

namespace epaper {

/// A copy with its stride and orientation filled in. Throws Error if they cannot be read.
epaper_pixels completed(const epaper_pixels& pixels);

/// Gives a caller's completed() pixels as a file's would come. They must outlive the decoder.
std::unique_ptr<Decoder> open_pixels(const epaper_pixels& pixels);

}  // namespace epaper
