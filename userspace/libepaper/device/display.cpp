// SPDX-License-Identifier: GPL-2.0-only
#include "device/display.h"

#include <poll.h>
#include <sys/epoll.h>
#include <sys/file.h>

#include "device/sysfs.h"
#include "epaper/error.h"

namespace epaper {

using namespace std::chrono_literals;

Size Display::size() {
    if (!size_)
        size_ = device_.size();
    if (size_)
        return *size_;

    // Nobody has probed the connector yet, which takes the display for a moment.
    for (const auto deadline = Clock::now() + 5s; !acquire(100ms) && Clock::now() < deadline;)
        if ((size_ = device_.size()))
            return *size_;
    take(0s);
    size_ = card_->size();
    release();
    return *size_;
}

bool Display::acquire(Duration timeout) {
    if (card_)
        return true;
    // The lock is not on the DRM node, since merely opening that can take the display.
    Fd turn = sysfs::open(device_.attribute("panel"));
    // flock() has no timeout of its own.
    for (const auto deadline = Clock::now() + timeout; ::flock(turn.get(), LOCK_EX | LOCK_NB);) {
        if (errno != EWOULDBLOCK)
            throw os_error("cannot queue for the display");
        if (Clock::now() >= deadline)
            return false;
        ::poll(nullptr, 0, 50);
    }
    card_.emplace(device_.node());
    turn_ = std::move(turn);
    return true;
}

void Display::take(Duration patience) {
    if (acquire(patience))
        return;
    // Any user can hold the lock, so it may delay a picture, but only the display can refuse one.
    try {
        card_.emplace(device_.node());
    } catch (const Error& error) {
        if (error.code() != Exit::Busy)
            throw;
        throw Error(Exit::Busy,
                    "another program holds the display, and is still drawing\n"
                    "A longer --wait gives it time to finish.");
    }
}

void Display::release() {
    buffer_.reset();
    card_.reset();
    turn_ = Fd();
}

void Display::draw(const Frame& frame, const std::string& mode, Duration patience) {
    take(patience);
    // R2 always takes the slow grey waveform, so it is kept for frames that need it.
    auto buffer = std::make_unique<Framebuffer>(card_->fd(), frame.size,
                                                has_greys(frame) ? Format::R2 : Format::Xrgb8888);
    buffer->draw(frame);
    if (!mode.empty())
        device_.set("next_refresh_mode", mode);
    try {
        // With damage, the driver takes even a black frame for the picture, and draws it at once.
        const Rect all{0, 0, frame.size.width, frame.size.height};
        card_->commit(*buffer, {&all, 1});
    } catch (const Error& error) {
        // Or the mode would fall to another program's frame.
        if (!mode.empty() && error.code() != Exit::NoPanel)
            device_.set("next_refresh_mode", "none");
        throw;
    }
    buffer_ = std::move(buffer);
    waiting_since_.reset();
}

// The driver ends every refresh by a deadline of its own, so this is only a backstop: it allows for
// the refresh in progress, the pause between two, and ours.
Display::Duration Display::longest_refresh() const {
    const Duration refresh = 3 * Duration(device_.number("nominal_refresh_ms")) + 30s;
    return 2 * refresh + Duration(device_.number("min_interval_ms"));
}

bool Display::wait(Duration timeout) {
    const Device::Path file = device_.attribute("state");
    if (!state_)
        state_ = sysfs::open(file);
    const auto since = std::exchange(waiting_since_, {}).value_or(Clock::now());
    const Duration longest = longest_refresh();
    const auto left = std::chrono::ceil<Duration>(since + longest - Clock::now());

    const auto at_rest = [](const std::string& state) { return state != "refreshing"; };
    const auto state = sysfs::wait(state_, file, at_rest, std::min(timeout, left));
    if (!state && timeout < left) {
        waiting_since_ = since;
        return false;
    }
    if (!state)
        throw Error(Exit::PanelFault, "the panel is still refreshing after " +
                                          std::to_string(longest / 1s) +
                                          " s\nIs another program drawing without a pause?");
    if (*state == "error")
        throw Error(Exit::PanelFault,
                    "the picture did not reach the glass: " + device_.get("last_error") +
                        "\nIf the wiring is sound, check that the overlay is for this board and "
                        "this panel.");
    return true;
}

int Display::fd() {
    if (watch_)
        return watch_.get();
    if (!state_)
        state_ = sysfs::open(device_.attribute("state"));
    // A sysfs file is always readable, and signals by POLLPRI, which few event loops can wait for.
    Fd watch(::epoll_create1(EPOLL_CLOEXEC));
    epoll_event event{.events = EPOLLPRI, .data = {}};
    if (!watch || ::epoll_ctl(watch.get(), EPOLL_CTL_ADD, state_.get(), &event))
        throw os_error("cannot watch the panel's state");
    watch_ = std::move(watch);
    return watch_.get();
}

}  // namespace epaper
