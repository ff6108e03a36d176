// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <epaper/picture.h>

namespace epaper {

/// The functions of libepaper-picture.
struct PictureLibrary {
    decltype(&epaper_picture_load) load = epaper_picture_load;
    decltype(&epaper_picture_text) text = epaper_picture_text;
    decltype(&epaper_picture_save) save = epaper_picture_save;
};

inline PictureLibrary picture_library() {
    return {};
}

}  // namespace epaper
