// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/system.h"

#include <fmt/format.h>
#include <pwd.h>
#include <sys/utsname.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "setup/glance.h"

namespace epaper::setup {
namespace {

constexpr const char* seat_rule = "72-epaper-seat.rules";
constexpr const char* oldest_kernel = "6.1";

bool drives_pins(const fs::path& descriptor) {
    std::error_code ignored;
    const std::string target = fs::read_symlink(descriptor, ignored);
    return target.starts_with("/dev/spidev0.") || target.starts_with("/dev/gpiomem") ||
           target.starts_with("anon_inode:gpio-");
}

void add_pin_holders(const System& system, std::vector<std::string>& found) {
    for (const auto& process : entries(system.root + "/proc")) {
        if (std::ranges::none_of(entries(process / "fd"), drives_pins))
            continue;
        const auto name = text_or_nothing(process / "comm");
        found.push_back(
            fmt::format("The program {} (process {}) holds SPI or GPIO pins. Stop it if they are "
                        "the panel's.",
                        name.substr(0, name.find('\n')), process.filename().string()));
    }
}

bool is_in_video(const System& system) {
    const auto groups = "\n" + text_or_nothing(system.root + "/etc/group") + "\n";
    const auto start = groups.find("\nvideo:");
    if (start == groups.npos)
        return false;
    const auto line = groups.substr(start, groups.find('\n', start + 1) - start);
    const auto members = "," + line.substr(line.rfind(':') + 1) + ",";
    return members.find("," + system.user + ",") != members.npos;
}

/// The first of udev's folders that has the file decides, and a link to /dev/null turns it off.
bool has_seat_rule(const System& system) {
    for (const char* folder : {"/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib"}) {
        const auto path = fmt::format("{}{}/udev/rules.d/{}", system.root, folder, seat_rule);
        if (is_there(path))
            return !text_or_nothing(path).empty();
    }
    return false;
}

bool has_module(const fs::path& modules) {
    const auto listed =
        text_or_nothing(modules / "modules.dep") + text_or_nothing(modules / "modules.builtin");
    return listed.find("/epaper.ko") != listed.npos;
}

}  // namespace

System System::running() {
    utsname names{};
    uname(&names);
    const char* user = std::getenv("SUDO_USER");
    if (const passwd* own = getpwuid(getuid()); user == nullptr && own != nullptr)
        user = own->pw_name;
    return {"", names.release, names.machine, sizeof(void*) == 4, user != nullptr ? user : ""};
}

std::string why_no_driver(const System& system) {
    const fs::path modules = system.root + "/lib/modules/" + system.release;
    if (is_there(system.root + "/sys/module/epaper") || has_module(modules))
        return "";
    if (strverscmp(system.release.c_str(), oldest_kernel) < 0) {
        return fmt::format(
            "This kernel, {}, is too old: the driver needs Linux {} or later. Upgrade the kernel, "
            "and reboot.",
            system.release, oldest_kernel);
    }
    if (system.programs_are_32_bit && system.machine == "aarch64") {
        return "This is a 32-bit system under a 64-bit kernel, for which it has no headers. Use "
               "the 64-bit Raspberry Pi OS.";
    }
    if (!is_there(modules / "build")) {
        return fmt::format(
            "The kernel's headers are missing, so the driver was not built. Install "
            "linux-headers-{}, and reboot.",
            system.release);
    }
    return "The driver is not built for this kernel. Install epaper-dkms, or run 'sudo dkms "
           "autoinstall'.";
}

std::string next_kernel_with_driver(const System& system) {
    const fs::path installed = system.root + "/lib/modules";
    const auto flavour = [](const std::string& release) {
        return release.substr(release.rfind('-') + 1);
    };
    // In a chroot, and after some upgrades, the running kernel is not among them at all.
    const bool is_installed = is_there(installed / system.release / "modules.dep");
    for (const auto& modules : entries(installed)) {
        std::string release = modules.filename();
        const bool is_upgrade = flavour(release) == flavour(system.release) &&
                                strverscmp(release.c_str(), system.release.c_str()) > 0;
        if ((is_upgrade || !is_installed) && has_module(modules))
            return release;
    }
    return "";
}

std::vector<std::string> obstacles(const System& system) {
    std::vector<std::string> found;
    add_pin_holders(system, found);
    if (!system.user.empty() && system.user != "root" && !is_in_video(system)) {
        found.emplace_back(
            "You are not in the group video. Run 'sudo adduser $USER video', and log in again.");
    }
    if (!has_seat_rule(system)) {
        found.push_back(fmt::format(
            "The udev rule {} is missing or turned off, so a desktop will take the panel.",
            seat_rule));
    }
    return found;
}

bool is_another_makers(const System& system) {
    const auto names = text_or_nothing(system.root + "/proc/device-tree/compatible");
    return !names.empty() && names.find("raspberrypi,") == names.npos;
}

}  // namespace epaper::setup
