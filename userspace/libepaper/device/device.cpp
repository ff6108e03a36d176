// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/device.h"

#include <poll.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <cstdio>

#include "common/error.h"
#include "device/sysfs.h"
#include "panels/panels.h"
#include "panels/products.h"

namespace epaper {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

std::string listing(const std::vector<Device>& devices) {
    std::string text;
    for (const Device& device : devices)
        text += "\n  " + device.node() + "  " + device.spi_name() + "  " + device.panel();
    return text;
}

Error no_panel(const fs::path& sys) {
    const char* advice =
        !fs::exists(sys / "class") && !fs::exists(sys / "bus")
            ? "Panels are found through sysfs. Mount it at /sys; read-only is enough."
        : fs::exists(sys / "bus/spi/drivers/epaper")
            ? "The driver is loaded but has no device. 'sudo epaperctl setup NAME' applies the "
              "panel's overlay, and 'sudo epaperctl report' or 'dmesg' shows why a probe failed."
            : "The driver is not loaded. Run 'sudo epaperctl setup NAME' with your panel's name "
              "(see 'epaperctl panels'), or try 'sudo modprobe epaper'.";
    return {Exit::NoPanel, std::string("no e-paper panel found\n") + advice};
}

/// udev loads the drivers of the SPI host and the panel, and then opens the DRM node to its group.
bool udev_is_busy() {
    return ::access("/run/udev/queue", F_OK) == 0;
}

/// Whether an SPI device is a panel that has no DRM node yet. A failed probe looks the same.
bool panel_is_pending(const fs::path& sys) {
    for (const fs::path& device : sysfs::list(sys / "bus/spi/devices", "spi")) {
        try {
            const std::string alias = sysfs::read(device / "modalias");
            const std::string name = alias.substr(alias.find(':') + 1);
            if ((find_panel(name) || find_controller(name)) &&
                sysfs::list(device / "drm", "card").empty())
                return true;
        } catch (const Error&) {
            // The device has just been removed.
        }
    }
    return false;
}

/// Whether the name is the panel's in any spelling, or that of a product which may have it.
bool is_name_of(const std::string& panel, const std::string& name) {
    const Panel* named = find_panel(name);
    const Product* product = find_product(name);
    // A variant with a panel of its own means only that one.
    return name == panel || (named && named->name == panel) ||
           (product && product->aliases().empty() &&
            std::ranges::count(product->panel_names, panel) != 0);
}

}  // namespace

Error not_offered(const std::string& panel, const std::string& value, const std::string& colors,
                  const std::string& modes) {
    return {Exit::Unsupported, panel + " does not offer '" + value + "' (it is " + colors +
                                   ", with modes: " + modes + ")"};
}

Error nothing_to_refresh() {
    return {Exit::Failure,
            "nothing has been drawn since the driver was loaded, so there is nothing to "
            "refresh\nShow a picture, or run 'epaperctl clear'."};
}

Device::Device(Path sys, Path folder)
    : sys_(std::move(sys)), folder_(std::move(folder)), panel_(sysfs::read(attribute("panel"))) {}

std::vector<Device> Device::all(const Path& sys) {
    std::vector<Device> devices;
    for (const Path& card : sysfs::list(sys / "class/drm", "card")) {
        std::error_code absent;
        const Path name = fs::canonical(card / "device/epaper/panel", absent);
        try {
            if (!absent)
                devices.push_back(Device(sys, name.parent_path().parent_path()));
        } catch (const Error&) {
            // A panel that is being unbound must not hide the others.
        }
    }
    return devices;
}

std::vector<Device> Device::within_reach(const Path& sys) {
    const std::vector<Device> present = all(sys);
    std::vector<Device> near = present;
    std::erase_if(near, [](const Device& device) {
        struct stat node {};
        return ::stat(device.node().c_str(), &node) || !device.owns(node.st_rdev);
    });
    return near.empty() ? present : near;
}

std::string Device::card() const {
    std::error_code absent;
    for (const Path& entry : sysfs::list(sys_ / "class/drm", "card"))
        if (fs::equivalent(entry / "device", folder_, absent))
            return entry.filename();
    return {};
}

bool Device::owns(dev_t number) const {
    const std::string name = std::to_string(major(number)) + ':' + std::to_string(minor(number));
    std::error_code absent;
    return fs::equivalent(sys_ / "dev/char" / name / "device", folder_, absent);
}

bool Device::answers_to(const std::string& name) const {
    std::error_code no_such_file;
    return name == node() || name == card() || "card" + name == card() || name == spi_name() ||
           is_name_of(panel_, name) || fs::equivalent(name, node(), no_such_file);
}

Device Device::find(const std::string& wanted, const Path& sys) {
    const std::vector<Device> present = wanted.empty() ? within_reach(sys) : all(sys);
    if (present.empty())
        throw no_panel(sys);

    std::vector<Device> matches = present;
    if (!wanted.empty())
        std::erase_if(matches, [&](const Device& device) { return !device.answers_to(wanted); });
    if (matches.empty())
        throw Error(Exit::NoPanel,
                    wanted + " is not an e-paper panel; these are:" + listing(present));
    if (matches.size() > 1)
        throw Error(Exit::Usage,
                    "there are several panels; choose one as the device:" + listing(matches));
    return matches.front();
}

Device Device::await(const std::string& wanted, const Path& sys) {
    using Clock = std::chrono::steady_clock;
    for (const auto deadline = Clock::now() + 5s;; ::poll(nullptr, 0, 50)) {
        // Asked first, so that a probe which ends in between is not taken for no panel.
        const bool in_time = Clock::now() < deadline;
        const bool settling = in_time && udev_is_busy();
        const bool pending = in_time && panel_is_pending(sys);
        try {
            Device device = find(wanted, sys);
            if (!settling || ::access(device.node().c_str(), W_OK) == 0)
                return device;
        } catch (const Error& error) {
            if (error.code() != Exit::NoPanel || !(settling || pending))
                throw;
        }
    }
}

void Device::require_attached() const {
    std::error_code absent;
    if (!fs::exists(attribute("panel"), absent) || sysfs::read(attribute("panel")) != panel_)
        throw Error(Exit::NoPanel, panel_ + " is no longer attached at " + spi_name());
}

void Device::require(const std::string& name) const {
    const bool found = name.find('/') == std::string::npos && fs::is_regular_file(attribute(name));
    require_attached();
    if (!found)
        throw Error(Exit::Unsupported, panel_ + " has no attribute '" + name + "'");
}

std::string Device::get(std::string_view name) const {
    try {
        return sysfs::read(attribute(name));
    } catch (const Error&) {
        require_attached();
        throw;
    }
}

long Device::number(std::string_view name) const {
    return std::stol(get(name));
}

bool Device::lists(std::string_view name, std::string_view word) const {
    return (' ' + get(name) + ' ').find(' ' + std::string(word) + ' ') != std::string::npos;
}

void Device::set(std::string_view name, std::string_view value) const {
    require_attached();
    switch (const int number = sysfs::try_write(attribute(name), value)) {
    case 0:
        return;
    case EACCES:
    case EPERM:
        if ((fs::status(attribute(name)).permissions() & fs::perms::owner_write) == fs::perms::none)
            throw Error(Exit::Usage, std::string(name) + " can only be read");
        throw Error(Exit::Permission,
                    "no permission to write " + attribute(name).string() +
                        "\nUse sudo, or join group video and install the package's udev rule.");
    case EROFS:
        throw Error(Exit::Permission,
                    "cannot set " + std::string(name) +
                        ", because /sys is read-only here\nIn a container, mount " +
                        folder_.string() + " from the host, writable, at the same path.");
    case EINVAL:
    case ERANGE:
        throw Error(Exit::Usage,
                    '\'' + std::string(value) + "' is not a valid " + std::string(name));
    case EOPNOTSUPP:
        throw not_offered(panel_, std::string(value), get("colors"), get("modes"));
    case ENODATA:
        throw nothing_to_refresh();
    default:
        require_attached();
        throw os_error("cannot write " + attribute(name).string(), Exit::Failure, number);
    }
}

std::optional<Size> Device::size() const {
    const std::string name = card();
    for (const Path& connector : sysfs::list(sys_ / "class/drm" / name, name + "-")) {
        Size mode;
        const std::string modes = sysfs::read(connector / "modes");
        if (std::sscanf(modes.c_str(), "%dx%d", &mode.width, &mode.height) == 2)
            return mode;
    }
    // The frame has a byte for each pixel, and so confirms that the driver's panel is ours.
    const Panel* listed = find_panel(panel_);
    std::error_code absent;
    if (!listed || fs::file_size(attribute("frame"), absent) !=
                       std::uintmax_t{1} * listed->width * listed->height)
        return {};
    return Size{listed->width, listed->height}.turned(static_cast<int>(number("rotation")));
}

std::optional<int> Device::fbdev() const {
    const auto found = sysfs::list(folder_ / "graphics", "fb");
    if (found.empty())
        return {};
    return std::stoi(found.front().filename().string().substr(2));
}

std::optional<double> Device::temperature() const {
    const auto found = sysfs::list(folder_ / "hwmon", "hwmon");
    if (found.empty())
        return {};
    try {
        return std::stod(sysfs::read(found.front() / "temp1_input")) / 1000;
    } catch (const Error&) {
        return {};  // A faulty panel has no temperature, and its state says why.
    }
}

}  // namespace epaper
