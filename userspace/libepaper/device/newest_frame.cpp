// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/newest_frame.h"

#include <fcntl.h>

#include <algorithm>
#include <cstring>

#include "common/fd.h"

namespace epaper {
namespace {

Fd open_frame(const Device& device) {
    const Device::Path path = device.attribute("frame");
    Fd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file)
        return file;
    const int cause = errno;
    device.require_attached();
    if (cause == ENOENT)
        throw Error(Exit::Unsupported,
                    "the driver that is loaded does not tell what the glass shows\nReboot, if it "
                    "has been upgraded.");
    if (cause == EACCES)
        throw Error(Exit::Permission,
                    "no permission to read " + path.string() +
                        "\nUse sudo, or join group video and install the package's udev rule.");
    throw os_error("cannot read " + path.string(), Exit::Failure, cause);
}

/// False if there is no frame.
bool read_inks(const Fd& file, off_t first, std::span<Ink> inks) {
    // sysfs gives a page at a time.
    while (!inks.empty()) {
        const ssize_t count = ::pread(file.get(), inks.data(), inks.size(), first);
        if (count < 0 && errno == ENODATA)
            return false;
        if (count <= 0)
            throw os_error("cannot read the panel's frame", Exit::NoPanel, count ? errno : ENODEV);
        inks = inks.subspan(count);
        first += count;
    }
    return true;
}

}  // namespace

std::optional<Frame> newest_frame(const Device& device, Size size) {
    Frame frame(size, Ink::Black);
    if (!read_inks(open_frame(device), 0, frame.pixels))
        return {};
    return frame;
}

std::optional<bool> newest_frame_has(const Device& device, Size size, const Frame& part,
                                     Rect place) {
    constexpr int kRowsAtOnce = 16;
    const Fd file = open_frame(device);
    // Whole rows follow one another, which saves calls.
    const int step = place.width == size.width ? kRowsAtOnce : 1;
    std::vector<Ink> rows;
    for (int y = 0; y < place.height; y += step) {
        rows.resize(std::size_t{1} * place.width * std::min(step, place.height - y));
        if (!read_inks(file, off_t{place.y + y} * size.width + place.x, rows))
            return {};
        if (std::memcmp(rows.data(), &part.at(0, y), rows.size()) != 0)
            return false;
    }
    return true;
}

}  // namespace epaper
