// SPDX-License-Identifier: LGPL-2.1-or-later
// Drives the simulator from a program in the guest. Everything here throws Error.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "base/picture.h"

namespace epaper::sim {

/// What settle() waits for, besides a driver that is not refreshing and a chip that is not busy.
struct Rest {
    /// How long that must hold, since fbdev hands a drawing over only after a delay.
    std::chrono::milliseconds quiet{0};
    /// Also let lingering high voltage go off, for up to 3 s.
    bool power_off = false;
    /// With no fault active, give a driver in error up to 20 s for its next retry.
    bool retry = true;
    std::chrono::milliseconds timeout{std::chrono::minutes(3)};
};

/// A handle to one of the server's panels. It stays usable after detach(), until the next attach.
class RemotePanel {
public:
    /// "NAME[,KEY=VALUE...]". Returns after the driver's probe, whether or not that succeeded.
    static RemotePanel attach(const std::string& description);
    /// By chip select, SPI device or panel name; the first if `selector` is empty.
    static RemotePanel find(const std::string& selector = {});
    /// Returns after the driver's removal.
    void detach() const;

    int slot() const { return slot_; }
    /// "spi0.0"
    const std::string& device() const { return device_; }
    /// "/sys/bus/spi/devices/spi0.0"
    std::string sysfs() const { return "/sys/bus/spi/devices/" + device_; }

    void settle(const Rest& rest = {}) const;
    /// The glass as it is now, in native orientation.
    Picture glass() const;
    std::string wire() const { return request("wire"); }
    std::string report() const { return request("report"); }
    void fault(std::string_view description) const { request("fault", description); }
    void set(std::string_view settings) const { request("set", settings); }
    /// Empties the report's lists and the recorded traffic.
    void clear() const { request("clear"); }

private:
    explicit RemotePanel(const std::string& slot);
    std::string request(std::string_view verb, std::string_view argument = {}) const;

    int slot_;
    std::string device_;
};

/// Detaches when it goes out of scope.
class AttachedPanel : public RemotePanel {
public:
    explicit AttachedPanel(const std::string& description) : RemotePanel(attach(description)) {}
    ~AttachedPanel();
    AttachedPanel(const AttachedPanel&) = delete;
    AttachedPanel& operator=(const AttachedPanel&) = delete;
};

/// Removes every panel's device, then ends the server.
void stop_server();

}  // namespace epaper::sim
