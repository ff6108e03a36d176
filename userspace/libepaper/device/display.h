// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "device/card.h"
#include "device/device.h"
#include "epaper/fd.h"

namespace epaper {

/// An attached panel as a program uses it: wait for its turn, draw, and wait for the glass.
class Display {
public:
    using Duration = std::chrono::milliseconds;

    explicit Display(Device device) : device_(std::move(device)) {}

    const Device& device() const { return device_; }
    Size size();

    /// Takes the display. False if another user of this class still has it after `timeout`; any
    /// other holder is an Error with Exit::Busy.
    bool acquire(Duration timeout);
    void release();

    /// Returns once the driver has the pixels. `mode` is for this frame only, and may be empty.
    void draw(const Frame& frame, const std::string& mode, Duration patience);

    /// Whether the glass shows the newest frame within `timeout`. A failed refresh is an Error with
    /// Exit::PanelFault.
    bool wait(Duration timeout);
    /// Readable from a change of state until the next wait().
    int fd();

private:
    using Clock = std::chrono::steady_clock;

    void take(Duration patience);
    Duration longest_refresh() const;

    Device device_;
    std::optional<Size> size_;
    Fd state_;
    Fd watch_;
    std::optional<Clock::time_point> waiting_since_;
    // In this order, so that the display is free by the time that the next program has its turn.
    Fd turn_;
    std::optional<Card> card_;
    std::unique_ptr<Framebuffer> buffer_;
};

}  // namespace epaper
