// SPDX-License-Identifier: LGPL-2.1-or-later
// c++ badge.cpp $(pkg-config --cflags --libs epaper-picture) -o badge && ./badge photo.jpg Ada
#include <epaper/epaper.hpp>

#include <cstdio>

int main(int argc, char** argv) try {
    auto panel = libepaper::Panel::open();
    const auto [width, height] = panel.size();
    const int strip = height / 4;

    auto frame = panel.load(argc > 1 ? argv[1] : "-", {{EPAPER_OPTION_FIT, "cover"}});
    const auto name = panel.text(
        argc > 2 ? argv[2] : "Hello",
        {{EPAPER_OPTION_REGION, {0, height - strip, width, strip}}, {EPAPER_OPTION_INVERT, true}});
    frame.paste(name, 0, height - strip);
    panel.show(frame);
} catch (const libepaper::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return error.code();
}
