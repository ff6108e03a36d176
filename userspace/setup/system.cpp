// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/setup/system.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <pwd.h>
#include <sys/utsname.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "epaper/error.h"
#include "epaper/file.h"
#include "epaper/panels.h"

namespace epaper::setup {
namespace {

namespace fs = std::filesystem;

constexpr const char* seat_rule = "72-epaper-seat.rules";
constexpr const char* oldest_kernel = "6.1";
constexpr std::size_t most_log_lines = 60;

bool is_there(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

std::string text_or_nothing(const fs::path& path) {
    try {
        return read_file(path);
    } catch (const Error&) {
        return "";
    }
}

/// Processes come and go meanwhile, so errors only end the list.
std::vector<fs::path> entries(const fs::path& folder) {
    std::vector<fs::path> found;
    std::error_code error;
    for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error))
        found.push_back(at->path());
    return found;
}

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

/// The first line of a file in sysfs, or the first string of a device tree's property.
std::string first_line(const fs::path& path) {
    const auto text = text_or_nothing(path);
    return text.substr(0, text.find_first_of(std::string_view("\n\0", 2)));
}

std::string distribution(const System& system) {
    constexpr std::string_view key = "\nPRETTY_NAME=";
    const auto text = "\n" + text_or_nothing(system.root + "/etc/os-release");
    const auto at = text.find(key);
    auto name = at == text.npos ? "" : text.substr(at + key.size());
    std::erase(name, '"');
    return name.substr(0, name.find('\n'));
}

/// Of the driver that DKMS has installed for the running kernel. The module itself has no version.
std::string dkms_version(const System& system) {
    const auto link = fmt::format("{}/var/lib/dkms/epaper/kernel-{}-{}", system.root,
                                  system.release, system.machine);
    std::error_code absent;
    const std::string target = fs::read_symlink(link, absent);
    return target.substr(0, target.find('/'));
}

/// A device tree's property as its strings, or as its cells in decimal.
std::string property_text(const std::string& bytes) {
    const auto is_text = [](char c) { return c == '\0' || (c >= ' ' && c <= '~'); };
    std::string text;
    if (bytes.ends_with('\0') && !bytes.starts_with('\0') && std::ranges::all_of(bytes, is_text)) {
        text = " " + bytes.substr(0, bytes.size() - 1);
        std::ranges::replace(text, '\0', ' ');
    } else {
        std::uint32_t cell = 0;
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            cell = cell << 8 | static_cast<unsigned char>(bytes[i]);
            if (i % 4 == 3)
                text += " " + std::to_string(cell);
        }
    }
    return text.empty() ? "yes" : text.substr(1);
}

/// By how a message starts, since a host's or a folder's name may have "epaper" in it too.
bool concerns_the_panel(std::string_view message) {
    const auto source = message.substr(0, message.find(':'));
    const auto starts = {"epaper ", "epaper:", "spi", "[drm] Initialized epaper"};
    return std::ranges::any_of(starts,
                               [&](const char* start) { return message.starts_with(start); }) ||
           source.find("regulator-epaper") != source.npos ||
           (message.starts_with("pinctrl") && message.find("already requested") != message.npos);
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

Facts versions(const System& system) {
    const fs::path module = system.root + "/sys/module/epaper";
    const fs::path tree = system.root + "/proc/device-tree";
    return {{"system", distribution(system)},
            {"kernel", fmt::format("{} {}", system.release, system.machine)},
            {"programs", system.programs_are_32_bit ? "32-bit" : "64-bit"},
            {"driver", is_there(module) ? "loaded" : "not loaded"},
            {"driver_package", dkms_version(system)},
            {"board", first_line(tree / "model")},
            {"hat", first_line(tree / "hat/product")}};
}

Facts spi_devices(const System& system) {
    Facts facts;
    for (const auto& device : entries(system.root + "/sys/bus/spi/devices")) {
        const std::string name = device.filename();
        const auto alias = first_line(device / "modalias");
        std::error_code unbound;
        const std::string driver = fs::read_symlink(device / "driver", unbound).filename();
        facts.emplace_back(
            name, fmt::format("{}, {}", alias, unbound ? "no driver" : "driver " + driver));
        // Another device's node may hold a network address.
        const auto model = alias.substr(alias.find(':') + 1);
        if (driver != "epaper" && find_panel(model) == nullptr && !find_controller(model))
            continue;
        for (const auto& property : entries(device / "of_node")) {
            if (property.filename() != "name" && property.filename() != "phandle")
                facts.emplace_back(name + " " + property.filename().string(),
                                   property_text(text_or_nothing(property)));
        }
    }
    std::ranges::sort(facts);
    return facts;
}

std::vector<std::string> driver_log(const System& system) {
    const Fd log = open_file(system.root + "/dev/kmsg", O_RDONLY | O_NONBLOCK);
    std::string all;
    std::array<char, 8192> block;
    // EPIPE says that a record was overwritten meanwhile.
    for (ssize_t count; (count = read(log.get(), block.data(), block.size())) > 0 ||
                        (count < 0 && errno == EPIPE);)
        all.append(block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));

    std::vector<std::string> lines;
    for (std::size_t at = 0, end; (end = all.find('\n', at)) != all.npos; at = end + 1) {
        // "priority,number,microseconds,flags;message". What programs wrote has a priority over 7.
        const auto record = all.substr(at, end - at);
        const auto message = record.substr(record.find(';') + 1);
        if (record.find(',') != 1 || record[0] > '7' || !concerns_the_panel(message))
            continue;
        const auto time = std::strtoull(record.c_str() + record.find(',', 2) + 1, nullptr, 10);
        lines.push_back(
            fmt::format("[{:5}.{:03}] {}", time / 1'000'000, time / 1000 % 1000, message));
    }
    if (lines.size() > most_log_lines)
        lines.erase(lines.begin(), lines.end() - most_log_lines);
    return lines;
}

}  // namespace epaper::setup
