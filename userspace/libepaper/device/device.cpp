// SPDX-License-Identifier: GPL-2.0-only
#include "device/device.h"

#include <fmt/core.h>

#include <cstdio>

#include "device/sysfs.h"
#include "epaper/error.h"

namespace epaper {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

std::string listing(const std::vector<Device>& devices) {
    std::string text;
    for (const Device& device : devices)
        text += fmt::format("\n  {}  {}  {}", device.node(), device.spi_name(), device.panel());
    return text;
}

Error no_panel(const fs::path& sys) {
    const char* advice =
        fs::exists(sys / "bus/spi/drivers/epaper")
            ? "The driver is loaded but has no device. Check that the overlay is applied (see "
              "'epaperctl overlay --help'), and 'dmesg | grep epaper' for a failed probe."
            : "The driver is not loaded. Apply the panel's overlay (see 'epaperctl overlay "
              "--help') and reboot, or try 'sudo modprobe epaper'.";
    return {Exit::NoPanel, fmt::format("no e-paper panel found\n{}", advice)};
}

}  // namespace

Device::Device(Path sys, const Path& card, Path folder)
    : sys_(std::move(sys)),
      card_(card.filename()),
      folder_(std::move(folder)),
      panel_(get("panel")) {}

std::vector<Device> Device::all(const Path& sys) {
    std::vector<Device> devices;
    for (const Path& card : sysfs::list(sys / "class/drm", "card")) {
        std::error_code absent;
        const Path name = fs::canonical(card / "device/epaper/panel", absent);
        try {
            if (!absent)
                devices.push_back(Device(sys, card, name.parent_path().parent_path()));
        } catch (const Error&) {
            // A panel that is being unbound must not hide the others.
        }
    }
    return devices;
}

bool Device::answers_to(const std::string& name) const {
    std::error_code no_such_file;
    return name == node() || name == card_ || "card" + name == card_ || name == spi_name() ||
           name == panel_ || fs::equivalent(name, node(), no_such_file);
}

Device Device::find(const std::string& wanted, const Path& sys) {
    const std::vector<Device> present = all(sys);
    if (present.empty())
        throw no_panel(sys);

    std::vector<Device> matches = present;
    if (!wanted.empty())
        std::erase_if(matches, [&](const Device& device) { return !device.answers_to(wanted); });
    if (matches.empty())
        throw Error(Exit::NoPanel, fmt::format("{} is not an e-paper panel; these are:{}", wanted,
                                               listing(present)));
    if (matches.size() > 1)
        throw Error(Exit::Usage,
                    "there are several panels; choose one with --device:" + listing(matches));
    return matches.front();
}

std::string Device::get(std::string_view name) const {
    return sysfs::read(attribute(name));
}

long Device::number(std::string_view name) const {
    return std::stol(get(name));
}

bool Device::lists(std::string_view name, std::string_view word) const {
    return fmt::format(" {} ", get(name)).find(fmt::format(" {} ", word)) != std::string::npos;
}

void Device::set(std::string_view name, std::string_view value) const {
    switch (const int number = sysfs::try_write(attribute(name), value)) {
    case 0:
        return;
    case EACCES:
    case EPERM:
        throw Error(Exit::Permission,
                    fmt::format("no permission to write {}\nUse sudo, or join group video and "
                                "install the package's udev rule.",
                                attribute(name).string()));
    case EINVAL:
    case ERANGE:
        throw Error(Exit::Usage, fmt::format("'{}' is not a valid {}", value, name));
    case EOPNOTSUPP:
        throw Error(Exit::Unsupported,
                    fmt::format("{} does not offer '{}' (it is {}, with modes: {})", panel_, value,
                                get("colors"), get("modes")));
    case ENODATA:
        throw Error(Exit::Failure,
                    "nothing has been drawn since the driver was loaded, so there is nothing to "
                    "refresh\nShow a picture, or run 'epaperctl clear'.");
    default:
        throw os_error("cannot write " + attribute(name).string(), Exit::Failure, number);
    }
}

std::optional<Size> Device::size() const {
    for (const Path& connector : sysfs::list(sys_ / "class/drm" / card_, card_ + "-")) {
        Size mode;
        const std::string modes = sysfs::read(connector / "modes");
        if (std::sscanf(modes.c_str(), "%dx%d", &mode.width, &mode.height) == 2)
            return mode;
    }
    return {};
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

void Device::wait_for_glass(const Progress& progress) const {
    using std::chrono::milliseconds;
    // The driver ends every refresh by a deadline of its own, so this one is only a backstop: it
    // allows for the refresh in progress, the pause between two, and ours.
    const milliseconds refresh = 3 * milliseconds(number("nominal_refresh_ms")) + 30s;
    const milliseconds timeout = 2 * refresh + milliseconds(number("min_interval_ms"));
    const auto start = std::chrono::steady_clock::now();

    const auto at_rest = [&](const std::string& state) {
        if (state != "refreshing")
            return true;
        if (progress)
            progress(duration_cast<milliseconds>(std::chrono::steady_clock::now() - start));
        return false;
    };
    const auto state =
        sysfs::wait(attribute("state"), at_rest, timeout, progress ? 200ms : timeout);
    if (!state)
        throw Error(Exit::PanelFault,
                    fmt::format("the panel is still refreshing after {} s\nIs another program "
                                "drawing without a pause?",
                                timeout / 1s));
    if (*state == "error")
        throw Error(Exit::PanelFault,
                    fmt::format("the picture did not reach the glass: {}\nIf the wiring is sound, "
                                "check that the overlay is for this board and this panel.",
                                get("last_error")));
}

}  // namespace epaper
