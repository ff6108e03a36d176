// SPDX-License-Identifier: LGPL-2.1-or-later
#include "guest/protocol.h"

#include <fcntl.h>
#include <fmt/format.h>
#include "common/error.h"
#include "panels/inks.h"

#include <algorithm>

#include "base/text.h"
#include "simbus_uapi.h"

namespace epaper::sim {

Fd open_bus() {
    Fd bus(::open("/dev/" SIMBUS_DEVICE, O_RDWR | O_CLOEXEC));
    if (!bus && errno == ENOENT) {
        throw Error(Exit::NoPanel,
                    "there is no simulated bus here: run this under scripts/vm, "
                    "or load epaper_simbus.ko");
    }
    if (!bus)
        throw os_error("/dev/" SIMBUS_DEVICE);
    return bus;
}

std::string serialise(const Picture& picture) {
    return fmt::format("{}\n", picture.width)
        .append(reinterpret_cast<const char*>(picture.pixels.data()), picture.pixels.size());
}

Picture deserialise(std::string_view bytes) {
    const std::size_t end = bytes.find('\n');
    const std::optional<int> width = number(bytes.substr(0, end), 1, 1 << 16);
    bytes.remove_prefix(end + 1);
    const auto valid = [](unsigned char c) { return c < kInkInfo.size(); };
    if (!width || bytes.size() % *width != 0 || !std::ranges::all_of(bytes, valid))
        throw Error(Exit::Failure, "a picture arrived garbled");
    Picture picture(*width, static_cast<int>(bytes.size() / *width));
    std::ranges::transform(bytes, picture.pixels.begin(), [](char c) { return Color(c); });
    return picture;
}

}  // namespace epaper::sim
