// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "common/fd.h"
#include "device/card.h"
#include "device/device.h"

namespace epaper {

/// An attached panel as a program uses it: wait for its turn, draw, and wait for the glass.
/// It follows its panel through a rebind. A child of fork() starts without the parent's turn.
class Display {
public:
    using Duration = std::chrono::milliseconds;

    explicit Display(Device device);
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;
    ~Display();

    const Device& device() const { return device_; }
    Size size();

    /// Takes the display. False if another user of this class still has it after `timeout`; any
    /// other holder is an Error with Exit::Busy.
    bool acquire(Duration timeout);
    /// As acquire(), but a turn that does not come is an Error too.
    void take(Duration patience);
    void release();
    bool is_taken() const { return card_.has_value(); }
    /// Whether it has drawn since it was taken, so that the driver's frame is its own last one.
    bool has_buffer();

    /// Returns once the driver has the pixels. `mode` is for this frame only, and may be empty.
    /// Choosing it needs leave to write to sysfs, but a frame of one ink is drawn even without.
    /// Call take() first. Outside `damage`, the frame must be the one last drawn.
    void draw(const Frame& frame, Rect damage, const std::string& mode);

    /// Whether the glass shows the newest frame within `timeout`. A failed refresh is an Error with
    /// Exit::PanelFault.
    bool wait(Duration timeout);
    /// Readable from a change of state until the next wait().
    int fd();

private:
    using Clock = std::chrono::steady_clock;
    /// Of the newest frame: wait() has told it, or has yet to, or its binding ended before that.
    enum class Fate : std::uint8_t { Told, Open, Lost };

    /// Forgets what belongs to a binding that has ended.
    void forget_if_unbound();
    /// Makes `state_` that of the present binding.
    void follow();
    void watch_state();
    void open_card();
    bool try_acquire();
    bool ask_for(const std::string& mode, const Frame& frame) const;
    Duration longest_refresh() const;
    static void after_fork();
    void disown();

    static const int fork_handler_;

    Device device_;
    std::optional<Size> size_;
    std::optional<Clock::time_point> waiting_since_;
    Fate fate_ = Fate::Told;
    // What follows changes only under a ForkLock.
    Fd state_;
    Fd watch_;
    Fd turn_;  ///< open from the first try for it
    std::optional<Card> card_;
    std::unique_ptr<Framebuffer> buffer_;       ///< holds the frame last drawn
    std::unique_ptr<Framebuffer> next_buffer_;  ///< holds one that is on its way
    /// Every display is on one list, for after_fork().
    Display* older_ = nullptr;
};

}  // namespace epaper
