// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panels/panels.h"

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "device/card.h"
#include "device/device.h"
#include "guest/client.h"
#include "spec/setup.h"
#include "support/kernel_log.h"
#include "support/report.h"
#include "support/wire.h"

namespace epaper::e2e {

class FirmwareFile;

/// A simulated panel with the driver on it, and a DRM client for it. Failures throw.
class Rig {
public:
    enum Tables : std::uint8_t { made_up, no_file };

    /// "NAME[,KEY=VALUE...]", as for `epaper-sim attach`. The probe may fail: see bound().
    /// A panel with modes from a waveform file is given a made-up one, unless `no_file` is passed.
    explicit Rig(const std::string& description, Tables tables = made_up);
    /// Detaches the panel, and fails the running test if the simulator saw any violation.
    ~Rig();
    Rig(const Rig&) = delete;
    Rig& operator=(const Rig&) = delete;

    // The simulator's side.

    const sim::RemotePanel& sim() const { return sim_; }
    /// The glass as the simulator was told it, which owes nothing to the driver.
    const sim::PanelModel& panel() const { return setup_.spec.panel; }
    int rotation() const;
    /// The size that the mode should have.
    Size size() const;
    Inks palette() const;
    /// test_picture() in this panel's size and colours.
    Frame picture(unsigned seed = 0) const;
    Report report() const { return Report::parse(sim_.report()); }
    /// The same, and empties the simulator's lists. Violations still count at the end.
    Report take_report();
    Wire wire() const { return Wire(sim_.wire()); }
    /// Empty if the glass shows the frame now.
    std::string difference(const Frame& frame) const;
    /// Lets violations of one kind pass, for a test whose fault no driver could survive unharmed.
    void tolerate(const std::string& kind) { tolerated_.push_back(kind); }
    /// Removes the SPI device, leaving the card open. Glass and report stay readable.
    void detach();

    // The driver's side.

    bool bound() const;
    /// Where both quick modes are optional, makes them extra ones, as an owner of the newer glass
    /// would. The constructor does this, since no UC8179 has them by default.
    void allow_quick_modes() const;
    /// Looked up anew, since binding again can change the card's number.
    Device device() const { return Device::find(sim_.device()); }
    std::string attribute(const std::string& name) const;
    std::string get(const std::string& name) const;
    long number(const std::string& name) const { return std::stol(get(name)); }
    void set(const std::string& name, const std::string& value) const;
    /// Returns errno, or 0.
    [[nodiscard]] int try_set(const std::string& name, const std::string& value) const;
    /// One of the debugfs counters.
    long counter(const std::string& name) const;
    /// The hwmon device's temp1_input, or empty if there is none.
    std::string sensor_file() const;
    /// Runs the self-tests in debugfs.
    std::map<std::string, std::string> diagnose() const;
    /// Since just before the probe.
    KernelLog& log() { return log_; }
    /// Waits until `state` is not "refreshing", and returns it.
    std::string wait() const;
    /// Shortens the autosuspend delay until the driver says "asleep".
    void sleep() const;

    // The client's side.

    /// Opens the card and takes the display, on first use.
    Card& card();
    /// The connector's physical size.
    Size millimetres();
    /// Returns once the driver has the pixels. No `damage` means all of them.
    void commit(const Frame& frame, Format format = Format::Xrgb8888,
                std::span<const Rect> damage = {});
    /// commit() and wait(); throws if the driver reports an error.
    void show(const Frame& frame, Format format = Format::Xrgb8888,
              std::span<const Rect> damage = {});
    /// Starts a refresh of the frame, and keeps BUSY active until end_busy(), or until the driver's
    /// deadline for this panel.
    void keep_busy(const Frame& frame);
    void end_busy() const { sim_.fault("none"); }
    /// As when the client exits.
    void close();

private:
    KernelLog log_;
    std::string description_;
    sim::Setup setup_;
    std::unique_ptr<FirmwareFile> file_;
    sim::RemotePanel sim_;
    bool attached_ = true;
    std::vector<Report::Violation> violations_;
    std::vector<std::string> tolerated_;
    std::optional<Card> card_;
    std::map<Format, Framebuffer> buffers_;
};

/// The "key: value" lines of a debugfs file.
std::map<std::string, std::string> read_table(const std::string& file);

}  // namespace epaper::e2e
