// SPDX-License-Identifier: GPL-2.0-only
// Usage: epaper-bench-memory 1|RGB WIDTH HEIGHT ROUNDS
//
// For bench/memory: shows the pixels on standard input so many times, and prints the median of the
// CPU seconds.
#include <epaper/epaper.hpp>

#include <algorithm>
#include <cstdio>
#include <ctime>

int main(int count, char** arguments) {
    if (count != 5)
        return 2;
    const bool mono = arguments[1] == std::string_view("1");
    epaper_pixels pixels{};
    pixels.format = mono ? EPAPER_FORMAT_MONO : EPAPER_FORMAT_RGB;
    pixels.width = std::stoi(arguments[2]);
    pixels.height = std::stoi(arguments[3]);
    pixels.stride = mono ? (pixels.width + 7) / 8 : 3 * pixels.width;
    std::vector<char> bytes(pixels.stride * pixels.height);
    if (!std::fread(bytes.data(), bytes.size(), 1, stdin))
        return 1;
    pixels.data = bytes.data();

    auto panel = libepaper::Panel::open();
    std::vector<double> seconds(std::stoi(arguments[4]));
    for (double& taken : seconds) {
        const std::clock_t start = std::clock();
        panel.show(panel.from_pixels(pixels));
        taken = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }
    std::ranges::sort(seconds);
    std::printf("%g\n", seconds[seconds.size() / 2]);
}
