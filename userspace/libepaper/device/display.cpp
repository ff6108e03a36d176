// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/display.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/epoll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <xf86drm.h>

#include <algorithm>

#include "common/error.h"
#include "device/fork_lock.h"
#include "device/sysfs.h"
#include "panels/panels.h"

namespace epaper {

using namespace std::chrono_literals;

namespace {

Display* newest_display = nullptr;

/// R2 always takes the slow grey waveform, so it is kept for frames that need it.
Format format_for(const Frame& frame, int greys) {
    if (greys == 16)
        return Format::R4;
    const Inks used = inks_in(frame.pixels);
    return used.has(Ink::Dark) || used.has(Ink::Light) ? Format::R2 : Format::Xrgb8888;
}

}  // namespace

const int Display::fork_handler_ = pthread_atfork(nullptr, nullptr, after_fork);

Display::Display(Device device) : device_(std::move(device)) {
    const ForkLock lock;
    older_ = std::exchange(newest_display, this);
}

Display::~Display() {
    const ForkLock lock;
    release();
    Display** link = &newest_display;
    while (*link != this)
        link = &(*link)->older_;
    *link = older_;
}

void Display::after_fork() {
    for (Display* display = newest_display; display; display = display->older_)
        display->disown();
}

// The child's copies of the descriptors would hold the display for as long as it lives, and
// whatever it did with them, it would do to the parent.
void Display::disown() {
    const Fd inert(::open("/", O_PATH | O_CLOEXEC));
    for (const int fd : {card_ ? card_->fd() : -1, turn_.get()})
        ::dup3(inert.get(), fd, O_CLOEXEC);
    release();
    state_ = Fd();
    if (!watch_)
        return;
    // The program may be polling this number.
    ::dup3(Fd(::epoll_create1(EPOLL_CLOEXEC)).get(), watch_.get(), O_CLOEXEC);
    try {
        follow();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the next call will say it
    }
}

void Display::forget_if_unbound() {
    // Each binding has new files. Reading `state_` to find out would swallow a change.
    struct stat held {};
    struct stat named {};
    if (!state_ ||
        (::fstat(state_.get(), &held) == 0 &&
         ::stat(device_.attribute("state").c_str(), &named) == 0 && held.st_ino == named.st_ino))
        return;
    const ForkLock lock;
    release();
    state_ = Fd();
    waiting_since_.reset();
    if (fate_ == Fate::Open)
        fate_ = Fate::Lost;
}

void Display::follow() {
    forget_if_unbound();
    if (state_)
        return;
    device_.require_attached();
    const ForkLock lock;
    state_ = sysfs::open(device_.attribute("state"));
    watch_state();
}

void Display::watch_state() {
    // A sysfs file is always readable, and signals by POLLPRI, which few event loops can wait for.
    epoll_event event{.events = EPOLLPRI, .data = {}};
    if (watch_ && ::epoll_ctl(watch_.get(), EPOLL_CTL_ADD, state_.get(), &event))
        throw os_error("cannot watch the panel's state");
}

void Display::open_card() {
    follow();
    const ForkLock lock;
    card_.emplace(device_.node());
    // Asked of the open file, since the node's name may just have passed to another panel.
    struct stat node {};
    if (::fstat(card_->fd(), &node) || !device_.owns(node.st_rdev) ||
        card_->size() != size_.value_or(card_->size())) {
        card_.reset();
        throw Error(Exit::NoPanel, device_.node() + " is not the " + device_.panel() +
                                       " that was opened at " + device_.spi_name());
    }
}

Size Display::size() {
    if (!size_) {
        device_.require_attached();
        size_ = device_.size();
    }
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

bool Display::try_acquire() {
    follow();
    if (card_)
        return true;
    const ForkLock lock;
    // The lock is not on the DRM node, since merely opening that can take the display.
    Fd turn = turn_ ? std::move(turn_) : sysfs::open(device_.attribute("panel"));
    if (::flock(turn.get(), LOCK_EX | LOCK_NB) == 0)
        open_card();
    else if (errno != EWOULDBLOCK)
        throw os_error("cannot queue for the display");
    turn_ = std::move(turn);
    return card_.has_value();
}

bool Display::acquire(Duration timeout) {
    // flock() has no timeout of its own.
    for (const auto deadline = Clock::now() + timeout; !try_acquire(); ::poll(nullptr, 0, 50))
        if (Clock::now() >= deadline)
            return false;
    return true;
}

void Display::take(Duration patience) {
    if (acquire(patience))
        return;
    // Any user can hold the lock, so it may delay a picture, but only the display can refuse one.
    try {
        open_card();
    } catch (const Error& error) {
        if (error.code() != Exit::Busy)
            throw;
        throw Error(Exit::Busy,
                    "another program holds the display, and is still drawing\n"
                    "More seconds for the option 'wait' give it time to finish.");
    }
}

// In this order, so that the display is free by the time that the next program has its turn.
// Closing is not enough while a child that has yet to run holds copies.
void Display::release() {
    const ForkLock lock;
    next_buffer_.reset();
    buffer_.reset();
    if (card_)
        drmDropMaster(card_->fd());
    card_.reset();
    if (turn_)
        ::flock(turn_.get(), LOCK_UN);
    turn_ = Fd();
}

bool Display::has_buffer() {
    forget_if_unbound();
    return buffer_ != nullptr;
}

/// Returns whether the driver now holds the wish.
bool Display::ask_for(const std::string& mode, const Frame& frame) const {
    try {
        if (!mode.empty())
            device_.set("next_refresh_mode", mode);
        return !mode.empty();
    } catch (const Error& error) {
        // Whoever may draw may clear the panel, if only in the mode that the driver chooses.
        const bool blank = std::ranges::count(frame.pixels, frame.pixels[0]) == frame.size.area();
        if (error.code() != Exit::Permission || !blank)
            throw;
        return false;
    }
}

void Display::draw(const Frame& frame, Rect damage, const std::string& mode) {
    take(0s);
    const Format format = format_for(frame, grey_levels(device_.panel()));
    // The driver has copied the last frame, so its buffer can be drawn over.
    const bool kept = buffer_ && buffer_->format() == format;
    {
        const ForkLock lock;
        next_buffer_ = kept ? std::move(buffer_)
                            : std::make_unique<Framebuffer>(card_->fd(), frame.size, format);
    }
    if (!kept)
        damage = {0, 0, frame.size.width, frame.size.height};
    next_buffer_->draw(frame, damage);
    const bool asked = ask_for(mode, frame);
    try {
        // With damage, the driver takes even a black frame for the picture, and draws it at once.
        card_->commit(*next_buffer_, {&damage, 1});
    } catch (const Error& error) {
        // Or the mode would fall to another program's frame.
        if (asked && error.code() != Exit::NoPanel)
            device_.set("next_refresh_mode", "none");
        throw;
    }
    waiting_since_.reset();
    fate_ = Fate::Open;
    const ForkLock lock;
    buffer_ = std::move(next_buffer_);
}

// The driver ends every refresh by a deadline of its own, so this is only a backstop: it allows for
// the refresh in progress, the pause between two, and ours.
Display::Duration Display::longest_refresh() const {
    const Duration refresh = 3 * Duration(device_.number("nominal_refresh_ms")) + 30s;
    return 2 * refresh + Duration(device_.number("min_interval_ms"));
}

bool Display::wait(Duration timeout) {
    follow();
    if (fate_ == Fate::Lost) {
        fate_ = Fate::Told;
        throw Error(Exit::NoPanel,
                    device_.panel() + " was unbound, so the glass may lack the picture");
    }
    const Device::Path file = device_.attribute("state");
    const auto since = std::exchange(waiting_since_, {}).value_or(Clock::now());
    const Duration longest = longest_refresh();
    const auto left = std::chrono::ceil<Duration>(since + longest - Clock::now());

    const auto at_rest = [](const std::string& state) { return state != "refreshing"; };
    const auto state = sysfs::wait(state_, file, at_rest, std::min(timeout, left));
    if (!state && timeout < left) {
        waiting_since_ = since;
        return false;
    }
    fate_ = Fate::Told;
    if (!state)
        throw Error(Exit::PanelFault, "the panel is still refreshing after " +
                                          std::to_string(longest / 1s) +
                                          " s\nIs another program drawing without a pause?");
    if (*state == "error") {
        const std::string cause = device_.get("last_error");
        const char* advice =
            cause.starts_with("waveform:")
                ? "'sudo epaperctl setup' installs the file, or says how to get its tables."
                : "If the wiring is sound, check that the overlay is for this board and this "
                  "panel.";
        throw Error(Exit::PanelFault,
                    "the picture did not reach the glass: " + cause + "\n" + advice);
    }
    return true;
}

int Display::fd() {
    if (watch_)
        return watch_.get();
    if (!state_)
        follow();
    const ForkLock lock;
    watch_ = Fd(::epoll_create1(EPOLL_CLOEXEC));
    if (!watch_)
        throw os_error("cannot watch the panel's state");
    watch_state();
    return watch_.get();
}

}  // namespace epaper
