// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

#include "commands/commands.h"
#include "device/card.h"
#include "device/device.h"
#include "frame/frame.h"

namespace epaper {

/// The options that say where a frame goes, shared by the commands that draw.
struct TargetOptions {
    explicit TargetOptions(DeviceName name) : device(std::move(name)) {}

    /// --device and --refresh
    void add_glass(cli::Command& command);
    /// --output, --panel and --rotation. Returns the first.
    cli::Option& add_preview(cli::Command& command);
    /// --grey and --no-grey
    void add_grey(cli::Command& command);

    DeviceName device;
    std::string refresh;
    std::string output;
    std::string panel;
    std::optional<int> rotation;
    bool grey = false;
    bool no_grey = false;
};

/// The glass of an attached panel, or a PNG file that stands for it.
class Target {
public:
    /// Leaves the display alone, so that a command can still fail without a trace.
    explicit Target(TargetOptions options);

    Size size() const { return size_; }
    Inks palette() const;
    /// Throws unless the glass can show the ink.
    void require(Ink ink) const;

    /// Returns when the glass shows the frame, or the file is written.
    void present(const Frame& frame);

private:
    void describe(const Panel& panel);
    void describe(const Device& device);

    TargetOptions options_;
    std::optional<Device> device_;
    std::optional<Card> card_;
    std::string name_;
    Size size_;
    int rotation_ = 0;
    bool red_ = false;
    Support grey_ = Support::none;
};

/// Device::wait_for_glass(), with a progress line if standard error is a terminal.
void wait_with_progress(const Device& device);

}  // namespace epaper
