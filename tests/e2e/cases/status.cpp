// SPDX-License-Identifier: GPL-2.0-only
// What a program can learn from sysfs, and how long it has to wait.
#include <fcntl.h>
#include <poll.h>
#include <xf86drm.h>

#include "common/file.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

bool ready(int fd, short events, std::chrono::milliseconds limit) {
    pollfd watch{.fd = fd, .events = events, .revents = 0};
    return ::poll(&watch, 1, static_cast<int>(limit.count())) == 1 && (watch.revents & events);
}

/// An attribute that is held open, as by a program that sleeps in poll().
class Watch {
public:
    Watch(const Rig& rig, const std::string& name) : fd_(open_file(rig.attribute(name), O_RDONLY)) {
        value();
    }
    bool notified(std::chrono::milliseconds limit = kPatience) const {
        return ready(fd_.get(), POLLPRI, limit);
    }
    /// Also arms the next notification.
    std::string value() const {
        std::array<char, 512> text{};
        EXPECT_GT(::pread(fd_.get(), text.data(), text.size() - 1, 0), 0);
        return text.data();
    }

private:
    Fd fd_;
};

TEST(Status, StartsWithTheDocumentedDefaults) {
    Rig rig("gdey0213b74");
    const std::pair<const char*, const char*> defaults[] = {
        {"refresh_count", "0"},
        {"last_error", ""},
        {"last_refresh", "none"},
        {"refresh_mode", "auto"},
        {"full_refresh_after", "5"},
        {"next_refresh_mode", "none"},
        {"full_refresh_pause_ms", "0"},
        {"extra_modes", ""},
        {"hold_black", "0"},
        {"idle_refresh_s", "86400"},
        {"min_interval_ms", "0"},
        {"border", "white"},
        {"dither", "auto"},
        {"console", "0"},
        {"autosuspend_delay_ms", "5000"},
    };
    for (const auto& [name, value] : defaults)
        EXPECT_EQ(rig.get(name), value) << name;
}

TEST(Status, FrameHasTheNewestPictureUprightInInkNumbers) {
    const std::pair<const char*, Format> cases[] = {{"gdey0213b74,rotation=90", Format::R1},
                                                    {"inky-12,rotation=180", Format::Xrgb8888},
                                                    {"epd4in01f,rotation=270", Format::Xrgb8888},
                                                    {"gdeq0583t31", Format::R2}};
    for (const auto& [description, format] : cases) {
        Rig rig(std::string(description) + ",speed=1000");
        const std::string file = rig.attribute("frame");
        char ink = 0;
        EXPECT_EQ(::read(open_file(file, O_RDONLY).get(), &ink, 1) < 0 ? errno : 0, ENODATA);
        EXPECT_EQ(std::filesystem::status(file).permissions(), std::filesystem::perms::owner_read);

        const Frame frame =
            test_picture(rig.size(), format == Format::R2 ? inks::four_greys : rig.palette());
        rig.commit(frame, format);
        const auto number = [](auto pixel) { return static_cast<int>(pixel); };
        EXPECT_TRUE(std::ranges::equal(read_file(file), frame.pixels, {}, number, number))
            << description;
        EXPECT_EQ(std::filesystem::file_size(file), frame.pixels.size());
    }
}

TEST(Status, StateAndCountWakeAPollerWhenTheyChange) {
    Rig rig("gdey0213z98");
    rig.set("autosuspend_delay_ms", "-1");
    const Watch state(rig, "state"), count(rig, "refresh_count"), error(rig, "last_error");

    rig.keep_busy(rig.picture());
    EXPECT_TRUE(state.notified());
    EXPECT_EQ(state.value(), "refreshing\n");
    EXPECT_FALSE(count.notified(0ms));
    EXPECT_FALSE(state.notified(0ms));

    rig.end_busy();
    EXPECT_TRUE(state.notified());
    EXPECT_EQ(state.value(), "idle\n");
    EXPECT_TRUE(count.notified());
    EXPECT_EQ(count.value(), "1\n");
    EXPECT_EQ(rig.get("last_refresh"), "full");

    rig.set("autosuspend_delay_ms", "0");
    EXPECT_TRUE(state.notified());
    EXPECT_EQ(state.value(), "asleep\n");
    EXPECT_FALSE(error.notified(0ms));
}

TEST(Status, LastErrorWakesAPollerWhenItComesAndGoes) {
    Rig rig("gdey0213b74");
    const Watch error(rig, "last_error");
    rig.sim().fault("spi-error");
    rig.commit(rig.picture());
    EXPECT_TRUE(error.notified());
    EXPECT_TRUE(contains(error.value(), "SPI"));

    rig.sim().fault("none");
    EXPECT_TRUE(eventually([&] { return error.notified(50ms) && error.value() == "\n"; }));
    EXPECT_TRUE(shows(rig, rig.picture()));
}

// The atomic helpers give up on a flip after 10 s, and this glass takes 12.
TEST(RealTime, FlipsCompleteAllThroughASlowRefresh) {
    Rig rig("kd027qvfsn008,speed=1");
    Card& card = rig.card();
    Framebuffer buffer(card.fd(), rig.size(), Format::Xrgb8888);
    buffer.draw(rig.picture(1));
    card.commit(buffer);
    ASSERT_TRUE(eventually([&] { return !rig.report().refreshes.empty(); }));
    rig.sim().set("speed=100");

    buffer.draw(rig.picture(2));
    int flips_while_busy = 0;
    for (; rig.number("refresh_count") == 0; std::this_thread::sleep_for(250ms)) {
        ASSERT_EQ(rig.get("last_error"), "");
        // The event comes just before the commit is cleaned up.
        ASSERT_TRUE(eventually([&] {
            return drmModePageFlip(card.fd(), card.crtc(), buffer.id(), DRM_MODE_PAGE_FLIP_EVENT,
                                   nullptr) == 0;
        }));
        ASSERT_TRUE(ready(card.fd(), POLLIN, kPatience));
        drm_event_vblank event{};
        ASSERT_EQ(::read(card.fd(), &event, sizeof event), static_cast<ssize_t>(sizeof event));
        EXPECT_EQ(event.base.type, unsigned{DRM_EVENT_FLIP_COMPLETE});
        card.commit(buffer);
        flips_while_busy += !rig.report().refreshes.at(0).completed;
    }
    rig.wait();

    const Report report = rig.report();
    EXPECT_GE(flips_while_busy, 5);
    ASSERT_EQ(report.kinds(), "full full");
    EXPECT_GE(report.refreshes[1].start_ms - report.refreshes[0].start_ms, 12'000);
    EXPECT_TRUE(shows(rig, rig.picture(2)));
    EXPECT_EQ(rig.counter("busy_wakeups"), 0);
    EXPECT_EQ(rig.log().complaints(), Strings());
}

TEST(Memory, IsAtMostEightPlanes) {
    for (const char* panel : {"gdey0213b74", "gdey0213z98", "gdeh0154z90", "kd027qvfsn008",
                              "gdey0213z98,wires=3,words=9", "gdey075t7,wires=3", "gdem133z91"}) {
        const Rig rig(panel);
        const int plane = (rig.panel().width + 7) / 8 * rig.panel().height;
        EXPECT_LE(rig.counter("frame_memory"), 8 * plane) << panel;
    }
}

TEST(Status, GivesTheMeasuredTimeOfARefresh) {
    Rig rig("gdey0213b74,speed=10");
    const auto start = Clock::now();
    rig.show(rig.picture());
    const double seen = milliseconds_since(start);
    EXPECT_GE(rig.number("last_refresh_ms"), rig.panel().full.typical_ms / 10);
    EXPECT_LE(rig.number("last_refresh_ms"), seen + 1);
}

}  // namespace
}  // namespace epaper::e2e
