// SPDX-License-Identifier: GPL-2.0-only
// Drivers, clients and the system come and go at the worst moment.
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/syscall.h>
#include <xf86drm.h>

#include <csignal>
#include <future>

#include "common/error.h"
#include "common/file.h"
#include "device/sysfs.h"
#include "faults_support.h"

namespace epaper::e2e {
namespace {

/// Leaves one frame being drawn and a second waiting, and returns the second.
Frame queue_behind_a_refresh(Rig& rig, unsigned seed = 0) {
    const Frame pending = rig.picture(seed + 1);
    start_slow_refresh(rig, rig.picture(seed));
    rig.commit(pending);
    return pending;
}

void expect_at_rest(const Rig& rig, const Frame& frame) {
    EXPECT_TRUE(shows(rig, frame));
    const Report report = rig.report();
    EXPECT_TRUE(report.asleep);
    EXPECT_FALSE(report.high_voltage);
}

/// Follows `state` as an application does. The result is the error that ended its reading, or 0 if
/// poll() was left to time out.
std::future<int> poll_until_gone(const Rig& rig) {
    return std::async(std::launch::async, [state = open_file(rig.attribute("state"), O_RDONLY)] {
        std::array<char, 32> text;
        while (::pread(state.get(), text.data(), text.size(), 0) >= 0) {
            const auto start = Clock::now();
            pollfd watch{.fd = state.get(), .events = POLLPRI, .revents = 0};
            ::poll(&watch, 1, static_cast<int>(kPatience.count()));
            if (Clock::now() - start >= kPatience)
                return 0;
        }
        return errno;
    });
}

int remove_module() {
    return ::syscall(SYS_delete_module, "epaper", O_NONBLOCK) == 0 ? 0 : errno;
}

void load_module() {
    const Outcome insmod = run("insmod \"$EPAPER_MODULES/epaper.ko\"");
    ASSERT_EQ(insmod.status, 0) << insmod.err;
}

Strings both_families_with_and_without_supply() {
    return {kSolomon, tiny(kUltraChip), kSolomon + ",supply", tiny(kUltraChip) + ",supply"};
}

TEST(Lifetime, UnbindDuringARefreshWithEverythingOpen) {
    const Rigs rigs = attach_all({kSolomon + ",readable", tiny(kUltraChip) + ",readable,supply"});
    for (const auto& each : rigs) {
        Rig& rig = *each;
        const Device device = rig.device();
        const Fd fbdev = open_file("/dev/fb" + std::to_string(device.fbdev().value()), O_RDWR);
        const Fd counters = open_file(device.debugfs() / "counters", O_RDONLY);
        const Fd setting = open_file(rig.attribute("refresh"), O_WRONLY);
        Card& card = rig.card();
        std::optional<Framebuffer> mapped(std::in_place, card.fd(), rig.size(), Format::Xrgb8888);
        std::future<int> poller = poll_until_gone(rig);

        const Frame pending = queue_behind_a_refresh(rig);
        unbind(rig);
        expect_at_rest(rig, pending);
        EXPECT_EQ(poller.get(), ENODEV);

        const long bytes = rig.report().bytes;
        std::array<char, 64> text{};
        mapped->draw(inverted(pending));
        EXPECT_EQ(drmModeDirtyFB(card.fd(), mapped->id(), nullptr, 0), -ENODEV);
        EXPECT_THROW(card.commit(*mapped), Error);
        EXPECT_LT(::write(fbdev.get(), text.data(), text.size()), 0);
        EXPECT_LT(::read(counters.get(), text.data(), text.size()), 0);
        EXPECT_LT(::write(setting.get(), "full", 4), 0);
        EXPECT_EQ(rig.report().bytes, bytes);

        // The old device's last users leave while the new one is at work.
        ASSERT_EQ(try_bind(rig), 0);
        mapped.reset();
        rig.close();
        EXPECT_TRUE(draws(rig, rig.picture(2)));
        EXPECT_EQ(rig.get("last_refresh"), "full");
    }
}

TEST(Lifetime, UnbindAlwaysDrawsThePendingFrame) {
    const Rigs rigs = attach_all({tiny(kSolomon), tiny(kUltraChip)});
    for (unsigned round = 0; round < 12; ++round) {
        Rig& rig = *rigs[round % 2];
        if (round % 3 == 0) {
            // Neither a pause that the user has asked for nor lingering high voltage is awaited.
            rig.show(rig.picture(100));
            rig.show(rig.picture(101));
            postpone_frames(rig);
        }
        rig.commit(rig.picture(2 * round));
        rig.commit(rig.picture(2 * round + 1));
        std::this_thread::sleep_for(round * 7ms);
        unbind(rig);
        expect_at_rest(rig, rig.picture(2 * round + 1));
        rig.close();
        ASSERT_EQ(try_bind(rig), 0);
    }
}

TEST(Lifetime, UnbindEndsThoughBusyIsStuck) {
    on_panels({kSolomon, tiny(kUltraChip)}, [](Rig& rig) {
        rig.show(rig.picture(0));
        rig.sim().set("speed=1");
        rig.sim().fault("busy-stuck,at=refresh");
        rig.commit(rig.picture(1));
        ASSERT_TRUE(eventually([&] { return rig.report().faults_struck > 0; }));
        unbind(rig);
        EXPECT_FALSE(rig.report().high_voltage);
    });
}

TEST(Lifetime, UnbindSendsTheSleepCommandAgainIfItFails) {
    on_panels({kSolomon, tiny(kUltraChip)}, [](Rig& rig) {
        rig.show(rig.picture());
        rig.sim().fault("spi-error,nth=1");
        unbind(rig);
        EXPECT_EQ(rig.report().faults_struck, 1);
        expect_at_rest(rig, rig.picture());
    });
}

TEST(Lifetime, ModuleRemovalDuringARefresh) {
    const Rigs rigs = attach_all({kSolomon, tiny(kUltraChip) + ",supply"});
    std::future<int> poller = poll_until_gone(*rigs[0]);
    in_parallel(rigs, [](Rig& rig, std::size_t) { queue_behind_a_refresh(rig); });
    ASSERT_EQ(remove_module(), EWOULDBLOCK);

    for (const auto& rig : rigs)
        rig->close();
    ASSERT_EQ(remove_module(), 0);
    for (const auto& rig : rigs)
        expect_at_rest(*rig, rig->picture(1));
    EXPECT_EQ(poller.get(), ENODEV);

    load_module();
    for (const auto& rig : rigs) {
        EXPECT_TRUE(shows(*rig, rig->picture(1)));
        EXPECT_TRUE(draws(*rig, rig->picture(2)));
    }
}

TEST(Lifetime, ClientOfAnUnboundPanelStillPinsTheModule) {
    Rig rig(tiny(kSolomon));
    rig.show(rig.picture());
    rig.detach();
    ASSERT_EQ(remove_module(), EWOULDBLOCK);
    rig.close();
    ASSERT_EQ(remove_module(), 0);
    load_module();
}

/// Alternates between two frames as fast as it can, by blocking commits and by page flips.
[[noreturn]] void flip_for_ever(const std::string& node, const Frame& one, const Frame& other) {
    Card card(node);
    Framebuffer first(card.fd(), one.size, Format::Xrgb8888);
    Framebuffer second(card.fd(), other.size, Format::Xrgb8888);
    first.draw(one);
    second.draw(other);
    for (;;) {
        card.commit(first);
        drmModePageFlip(card.fd(), card.crtc(), second.id(), 0, nullptr);
    }
}

TEST(Lifetime, KilledClientLeavesAWholeFrame) {
    for (const auto& each : attach_all({kSolomon, tiny(kUltraChip)})) {
        Rig& rig = *each;
        const Frame one = rig.picture();
        const Frame other = inverted(one);
        const std::string node = rig.device().node();
        for (int round = 0; round < 5; ++round) {
            const long commits = rig.counter("commits");
            Child client([&]() -> int { flip_for_ever(node, one, other); });
            ASSERT_TRUE(eventually([&] { return rig.counter("commits") > commits + round; }));
            ASSERT_EQ(client.kill(), 128 + SIGKILL);
            ASSERT_EQ(rig.wait(), "idle");
            EXPECT_TRUE(shows(rig, one) || shows(rig, other));
        }
        EXPECT_TRUE(eventually([&] { return !rig.report().high_voltage; }));
        EXPECT_TRUE(draws(rig, rig.picture(1)));
    }
}

// A real-time client on the worker's processor runs a whole commit as soon as the flip before it
// signals hw_done, and frees that flip's states. KASAN sees if the flip still reads them.
TEST(Lifetime, ACommitOvertakesTheEndOfAFlip) {
    const std::string workers = "/sys/devices/virtual/workqueue/cpumask";
    const std::string everywhere = read_file(workers);
    Rig rig(tiny(kSolomon));
    const Frame one = rig.picture();
    const Frame other = inverted(one);
    const std::string node = rig.device().node();

    sysfs::write(workers, "1");
    Child client([&]() -> int {
        cpu_set_t first{};
        CPU_SET(0, &first);
        const sched_param urgent{.sched_priority = 1};
        if (sched_setaffinity(0, sizeof first, &first) ||
            sched_setscheduler(0, SCHED_FIFO, &urgent))
            return 1;
        flip_for_ever(node, one, other);
    });
    EXPECT_TRUE(eventually([&] { return rig.counter("commits") > 20; }));
    EXPECT_EQ(client.kill(), 128 + SIGKILL);
    sysfs::write(workers, everywhere);

    EXPECT_EQ(rig.wait(), "idle");
    EXPECT_TRUE(shows(rig, one) || shows(rig, other));
}

TEST(Lifetime, SuspendDuringARefresh) {
    const Rigs rigs = attach_all(both_families_with_and_without_supply());
    in_parallel(rigs, [](Rig& rig, std::size_t) { queue_behind_a_refresh(rig); });
    // Without a client, resuming restores the fbdev buffer, which must not wipe the picture.
    rigs[0]->close();
    suspend_and_resume();

    in_parallel(rigs, [](Rig& rig, std::size_t index) {
        // A frame left over for after the resume would have woken the controller again.
        EXPECT_EQ(rig.wait(), "asleep");
        expect_at_rest(rig, rig.picture(1));
        EXPECT_EQ(rig.report().sleep == "off", index >= 2);
        EXPECT_TRUE(draws(rig, rig.picture(2)));
        EXPECT_EQ(rig.report().kinds(), "full partial partial");
    });
}

TEST(Lifetime, SuspendWaitsForTheInkBeforeAnythingIsFrozen) {
    Rig rig("gdey0213z98");
    rig.keep_busy(rig.picture(0));
    rig.commit(rig.picture(1));
    std::future<void> asleep = std::async(std::launch::async, suspend_and_resume);
    // If this thread were frozen, the driver would give up on BUSY before it could go on.
    EXPECT_EQ(asleep.wait_for(1s), std::future_status::timeout);
    rig.end_busy();
    asleep.get();

    EXPECT_EQ(rig.counter("errors"), 0);
    EXPECT_EQ(rig.get("state"), "asleep");
    expect_at_rest(rig, rig.picture(1));
}

// Each refresh is just within its own deadline, and the two together are over the drain's.
TEST(FaultsAtLength, SuspendFailsRatherThanWaitWithoutEnd) {
    Rig rig("gdem029c90,speed=1");
    rig.sim().fault("busy-slow,factor=2.5");
    rig.commit(rig.picture(0));
    ASSERT_TRUE(eventually([&] { return rig.report().refresh_count > 0; }));
    rig.commit(rig.picture(1));
    EXPECT_THROW(suspend_and_resume(), Error);
    EXPECT_EQ(rig.log().lines("cannot suspend").size(), 1U);
    EXPECT_EQ(rig.wait(), "idle");
    EXPECT_TRUE(shows(rig, rig.picture(1)));
}

TEST(Lifetime, SuspendWithAFaultyPanelAndRetryAfterwards) {
    const Rigs rigs = attach_all({kSolomon, tiny(kUltraChip)});
    for (const auto& rig : rigs) {
        rig->sim().fault("spi-error");
        rig->commit(rig->picture());
        rig->close();
    }
    suspend_and_resume();
    in_parallel(rigs, [](Rig& rig, std::size_t) {
        EXPECT_EQ(rig.get("state"), "error");
        EXPECT_FALSE(rig.report().high_voltage);
        rig.sim().fault("none");
        ASSERT_TRUE(recovers(rig));
        EXPECT_TRUE(shows(rig, rig.picture()));
    });
}

const std::vector<std::pair<std::string, Strings>> kSettings{
    {"refresh_mode", {"auto", "full", "partial"}},
    {"next_refresh_mode", {"none", "full", "partial"}},
    {"full_refresh_after", {"0", "3", "1000"}},
    {"idle_refresh_s", {"0", "604800"}},
    {"min_interval_ms", {"0", "15"}},
    {"border", {"white", "black"}},
    {"dither", {"none", "ordered", "auto"}},
    {"autosuspend_delay_ms", {"0", "20", "5000"}},
};

/// Fails if a write is refused, or if a read gives what nobody wrote.
[[noreturn]] void change_settings_for_ever(const Rig& rig, unsigned seed) {
    std::mt19937 random(seed);
    const Device device = rig.device();
    for (;;) {
        const auto& [name, values] = kSettings[random() % kSettings.size()];
        rig.set(name, values[random() % values.size()]);
        if (const std::string value = rig.get(name); std::ranges::count(values, value) == 0)
            throw Error(Exit::Failure, name + " reads " + value);
        if (random() % 16 == 0)
            rig.set("refresh", "full");
        if (random() % 16 == 0)
            device.temperature();
        std::this_thread::sleep_for(2ms);
    }
}

TEST(Lifetime, SettingsFromSeveralProcesses) {
    for (const auto& each : attach_all({kSolomon + ",readable", tiny(kUltraChip) + ",readable"})) {
        Rig& rig = *each;
        rig.show(rig.picture());
        std::array<std::optional<Child>, 3> writers;
        for (unsigned seed = 0; seed < writers.size(); ++seed)
            writers[seed].emplace([&]() -> int { change_settings_for_ever(rig, seed); });

        unsigned seed = 0;
        ASSERT_TRUE(eventually([&] {
            rig.commit(rig.picture(++seed));
            return rig.number("refresh_count") > 15;
        }));
        for (std::optional<Child>& writer : writers)
            EXPECT_EQ(writer->kill(), 128 + SIGKILL);

        EXPECT_NE(rig.wait(), "error");
        EXPECT_TRUE(shows(rig, rig.picture(seed)));
        EXPECT_EQ(rig.report().border, rig.get("border"));
        EXPECT_EQ(rig.counter("errors"), 0);
    }
}

TEST(Lifetime, ReadingTheTemperatureDoesNotKeepTheControllerAwake) {
    on_panels({kSolomon + ",readable", tiny(kUltraChip) + ",readable"}, [](Rig& rig) {
        const Device device = rig.device();
        rig.show(rig.picture());
        rig.set("autosuspend_delay_ms", "1000");
        const bool slept = eventually([&] {
            EXPECT_TRUE(device.temperature());
            return static_cast<bool>(contains(rig.report().events(), "sleep"));
        });
        EXPECT_TRUE(slept);
    });
}

}  // namespace
}  // namespace epaper::e2e
