// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/error.h"
#include "frame/frame.h"

namespace epaper {

/// The driver's refusals, which a preview gives too.
Error not_offered(const std::string& panel, const std::string& value, const std::string& colors,
                  const std::string& modes);
Error nothing_to_refresh();

/// A panel that the driver is bound to, as sysfs shows it. Holding one keeps nothing open. It is
/// known by its SPI device and its name alone, since the numbers of its nodes change at each bind.
class Device {
public:
    using Path = std::filesystem::path;

    static std::vector<Device> all(const Path& sys = "/sys");
    /// Those of all() whose nodes are here, as in a container; all of them if none is.
    static std::vector<Device> within_reach(const Path& sys = "/sys");
    /// `wanted` is a DRM node, "card1", "1", "spi0.0" or a panel's name; empty for the only panel.
    static Device find(const std::string& wanted = {}, const Path& sys = "/sys");
    /// As find(), but waits a few seconds while a panel seems to be on its way.
    static Device await(const std::string& wanted = {}, const Path& sys = "/sys");

    const Path& sys() const { return sys_; }
    /// Empty while the panel is unbound.
    std::string card() const;
    const std::string& panel() const { return panel_; }
    std::string node() const { return "/dev/dri/" + card(); }
    /// Whether the character device with this number is one of the panel's.
    bool owns(dev_t number) const;
    std::string spi_name() const { return folder_.filename(); }
    /// The file of one of the driver's attributes, or of runtime PM's autosuspend_delay_ms.
    Path attribute(std::string_view name) const {
        return folder_ / (name == "autosuspend_delay_ms" ? "power" : "epaper") / name;
    }
    Path debugfs() const { return sys_ / "kernel/debug/dri" / card().erase(0, 4); }

    /// Throws Error with Exit::NoPanel if the panel has gone, or another has taken its place.
    void require_attached() const;
    /// Throws unless the panel is still there and has an attribute of that name.
    void require(const std::string& name) const;
    std::string get(std::string_view name) const;
    long number(std::string_view name) const;
    /// Whether an attribute such as `modes` contains the word.
    bool lists(std::string_view name, std::string_view word) const;
    /// Throws an Error that explains the driver's refusal.
    void set(std::string_view name, std::string_view value) const;

    /// The mode's size. An unlisted panel has none until a client, or fbdev, probes the connector.
    std::optional<Size> size() const;
    /// N of /dev/fbN, if the kernel has fbdev emulation.
    std::optional<int> fbdev() const;
    /// Degrees Celsius, on a board that can read them.
    std::optional<double> temperature() const;

private:
    Device(Path sys, Path folder);
    bool answers_to(const std::string& name) const;

    Path sys_;
    Path folder_;  ///< of the SPI device
    std::string panel_;
};

}  // namespace epaper
