// SPDX-License-Identifier: LGPL-2.1-or-later
// What is behind the opaque handles. Only libepaper itself sees this.
#pragma once

#include <memory>
#include <string>

#include "api/boundary.h"
#include "panels/panels.h"

namespace epaper {

class Display;

/// Greys need a slow refresh, so asking for a quick one forbids them too.
bool forbids_greys(const epaper_options* options);

/// Either pointer may be null.
inline void store(Size size, int* width, int* height) {
    if (width)
        *width = size.width;
    if (height)
        *height = size.height;
}

}  // namespace epaper

struct epaper_frame {
    epaper::Frame frame;
};

/// The facts that decide what a frame may hold, and the display if the panel is attached.
struct epaper_panel {
    epaper_panel();
    ~epaper_panel();

    std::string name;
    epaper::Inks inks;  ///< without the greys, which are a mode
    epaper::Support grey = epaper::Support::none;
    int rotation = 0;
    epaper::Size preview_size;
    std::string preview_modes;
    std::string preview_optional_modes;
    std::unique_ptr<epaper::Display> display;
    std::string last_value;  ///< what epaper_panel_get() returned

    epaper::Size size() const;
    /// The inks for a picture.
    epaper::Inks palette(const epaper_options* options) const;
    /// Throws unless the glass can show the ink with this number.
    epaper::Ink require(int ink) const;
    /// Throws unless `what` has the panel's size.
    void require(epaper::Size actual, const std::string& what) const;
    /// Throws for a preview.
    epaper::Display& attached() const;
};
