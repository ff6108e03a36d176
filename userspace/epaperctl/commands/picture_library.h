// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <epaper/picture.h>

namespace epaper {

/// The functions of libepaper-picture.
struct PictureLibrary {
    decltype(&epaper_picture_load) load;
    decltype(&epaper_picture_text) text;
    decltype(&epaper_picture_save) save;
};

/// Loads it on first use. It brings a hundred other libraries, which most commands do not need.
const PictureLibrary& picture_library();

}  // namespace epaper
