// SPDX-License-Identifier: LGPL-2.1-or-later
#include "setup/survey.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "panels/panels.h"
#include "setup/glance.h"

namespace epaper::setup {
namespace {

constexpr std::size_t most_log_lines = 60;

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
