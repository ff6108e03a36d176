// SPDX-License-Identifier: GPL-2.0-only
// One failure at each step in turn. EPAPER_SWEEP_STRIDE=N tries only every Nth step.
// EPAPER_SWEEP_START=N begins at probe's Nth allocation.
#include <fcntl.h>

#include <iostream>
#include <sstream>
#include <stdexcept>

#include "common/file.h"
#include "device/sysfs.h"
#include "faults_support.h"

namespace epaper::e2e {
namespace {

long stride() {
    return parameter("EPAPER_SWEEP_STRIDE", 1);
}

/// From deep sleep through every mode that the panel has, and back to deep sleep.
class Cycle {
public:
    explicit Cycle(Rig& rig) : rig_(rig), newest_(rig.picture()), shown_(newest_) {
        const Device device = rig.device();
        // With partial last, the transfers are the same however long its high voltage lingers.
        for (const char* mode : {"full", "fast", "partial"})
            if (device.lists("modes", mode) || device.lists("extra_modes", mode))
                modes_.emplace_back(mode);
        rig.show(newest_, Format::R1);
        rig.sleep();
    }

    /// Returns false at the first error.
    bool run() {
        for (const std::string& mode : modes_) {
            shown_ = newest_;
            // The changes lie in both halves of a plane, so that half a plane is neither frame.
            const auto [width, height] = newest_.size;
            newest_ = inverted(newest_, {8, 2, width / 2, height - 4});
            rig_.set("next_refresh_mode", mode);
            rig_.commit(newest_, Format::R1);
            if (rig_.wait() == "error")
                return false;
        }
        rig_.set("autosuspend_delay_ms", "0");
        EXPECT_TRUE(eventually([&] { return rig_.get("state") != "idle"; }));
        rig_.set("autosuspend_delay_ms", "3600000");
        return rig_.get("state") != "error";
    }

    const Frame& newest() const { return newest_; }
    /// The frame before the newest.
    const Frame& shown() const { return shown_; }

private:
    Rig& rig_;
    Strings modes_;
    Frame newest_;
    Frame shown_;
};

void expect_spi_error_survived(Rig& rig, Cycle& cycle, long nth) {
    SCOPED_TRACE("transfer " + std::to_string(nth));
    rig.sim().fault("spi-error,nth=" + std::to_string(nth));
    const bool passed = cycle.run();
    postpone_frames(rig);
    // On a stalled host the retry can come before this test has seen the error.
    if (!passed && rig.get("state") == "error") {
        EXPECT_TRUE(contains(rig.get("last_error"), ": SPI transfer failed"));
    }
    EXPECT_TRUE(eventually([&] { return !rig.report().high_voltage; }));
    EXPECT_TRUE(shows(rig, cycle.shown()) || shows(rig, cycle.newest()));

    rig.set("refresh", "full");
    ASSERT_EQ(rig.wait(), "idle") << rig.get("last_error");
    EXPECT_TRUE(shows(rig, cycle.newest()));
    allow_frames(rig);
    rig.sleep();
    const Report report = rig.take_report();
    EXPECT_EQ(report.faults_struck, 1);
    EXPECT_TRUE(report.asleep);
}

/// Tries the transfers `first`, `first + step` and so on.
void sweep_spi_error(Rig& rig, long first, long step) {
    Cycle cycle(rig);
    rig.take_report();
    ASSERT_TRUE(cycle.run());
    const long transfers = rig.take_report().transfers;
    ASSERT_GT(transfers, 20);

    long tried = 0;
    for (long nth = first; nth <= transfers && !testing::Test::HasFailure(); nth += step) {
        expect_spi_error_survived(rig, cycle, nth);
        EXPECT_EQ(rig.counter("errors"), ++tried) << "transfer " << nth;
    }
    std::cout << std::string(rig.panel().name) + ": failed " + std::to_string(tried) + " of " +
                     std::to_string(transfers) + " transfers\n";
}

TEST(Faults, SpiErrorAtEveryTransfer) {
    const std::string solomon = kSolomon + ",readable,limit=2048,speed=1000";
    const std::string uc8179 = tiny(kUltraChip) + ",readable,limit=256,speed=1000";
    in_parallel(attach_all({solomon, solomon, uc8179, uc8179}), [](Rig& rig, std::size_t index) {
        sweep_spi_error(rig, 1 + static_cast<long>(index % 2) * stride(), 2 * stride());
    });
}

TEST(FaultsAtLength, SpiErrorAtEveryTransferOfOtherBoards) {
    on_panels({kUltraChip + ",speed=1000", tiny("gdeq0426t82") + ",irq=0",
               kSolomon + ",wires=3,supply", tiny(kUltraChip) + ",wires=3,limit=64"},
              [](Rig& rig) { sweep_spi_error(rig, 1, stride()); });
}

/// What a probe claims, as the rest of the kernel sees it.
Strings claims(const Rig& rig) {
    Strings found;
    for (const char* folder : {"drm", "graphics", "hwmon", "epaper"})
        if (!sysfs::list(rig.sim().sysfs() + "/" + folder, "").empty())
            found.emplace_back(folder);
    if (contains(read_file("/proc/interrupts"), rig.sim().device()))
        found.emplace_back("interrupt");
    return found;
}

TEST(Faults, ProbeClaimsThreeLinesAndLeavesChipSelectToTheHost) {
    const Rig rig(kSolomon + ",readable");
    const std::string lines = read_file("/sys/kernel/debug/gpio");
    EXPECT_EQ(std::ranges::count(lines, '|'), 3) << lines;
    for (const char* name : {"|reset", "|dc", "|busy"})
        EXPECT_TRUE(contains(lines, name));
    EXPECT_EQ(claims(rig), (Strings{"drm", "graphics", "hwmon", "epaper", "interrupt"}));
}

using FaultsProbeWithout = PanelTest;

TEST_P(FaultsProbeWithout, FailsAndLeavesNothingBehind) {
    for (const std::string& panel : {kSolomon, tiny(kUltraChip)}) {
        Rig rig(panel + ",supply," + GetParam());
        EXPECT_FALSE(rig.bound());
        EXPECT_EQ(claims(rig), Strings());
        EXPECT_FALSE(contains(read_file("/sys/kernel/debug/gpio"), "|"));
        EXPECT_EQ(rig.report().bytes, 0);
        EXPECT_EQ(rig.report().sleep, "off");
    }
}

INSTANTIATE_TEST_SUITE_P(, FaultsProbeWithout,
                         testing::Values("omit=reset-gpios", "omit=busy-gpios",
                                         "omit=dc-gpios,wires=3,limit=8",
                                         "epaper-thermal-zone=absent"),
                         case_name);

/// Binds with the calling thread's nth allocation failing. Returns false if there were fewer.
bool bind_short_of_memory(const Rig& rig, long nth) {
    const Fd countdown = open_file("/proc/thread-self/fail-nth", O_RDWR);
    const Fd bind = open_file("/sys/bus/spi/drivers/epaper/bind", O_WRONLY);
    const std::string& device = rig.sim().device();
    std::array<char, 16> left{};

    write_all(countdown.get(), std::to_string(nth), "fail-nth");
    const bool bound = ::write(bind.get(), device.data(), device.size()) > 0;
    EXPECT_GT(::pread(countdown.get(), left.data(), left.size() - 1, 0), 0);
    write_all(countdown.get(), "0", "fail-nth");
    EXPECT_EQ(rig.bound(), bound);
    return left[0] == '0';
}

/// A function of the kernel's under which no allocation is to fail.
class Spared {
public:
    explicit Spared(const std::string& function) {
        std::istringstream symbols(read_file("/proc/kallsyms"));
        std::string type, name;
        while (name != function)
            if (!(symbols >> start_ >> type >> name))
                throw std::runtime_error("the kernel has no " + function);
        symbols >> end_;
    }

    /// The kernel spares one function at a time.
    void select() const {
        sysfs::write("/sys/kernel/debug/failslab/reject-start", "0x" + start_);
        sysfs::write("/sys/kernel/debug/failslab/reject-end", "0x" + end_);
    }

private:
    std::string start_;
    std::string end_;
};

TEST(Faults, AllocationFailsAtEveryStepOfProbe) {
    const std::string sleeping_allocations_pass = "/sys/kernel/debug/failslab/ignore-gfp-wait";
    if (!std::filesystem::exists(sleeping_allocations_pass))
        GTEST_SKIP() << "this kernel cannot inject allocation failures";
    sysfs::write(sleeping_allocations_pass, "N");

    // The first panel takes the console, whose own allocations are not this driver's concern.
    const Rigs rigs = attach_all({tiny(kSolomon), tiny(kUltraChip) + ",readable,supply"});
    Rig& rig = *rigs[1];
    const Frame picture = rig.picture();
    rig.show(picture);
    rig.close();
    unbind(rig);

    // No driver can help these two of the DRM core. The first oopses when it runs out of memory,
    // and the second leaks the connector or fbdev's buffer. They open and close the probe.
    const Spared early("drm_sysfs_minor_alloc"), late("drm_client_register");
    constexpr long kBetweenThem = 150;

    long nth = parameter("EPAPER_SWEEP_START", 1);
    long refused = 0;
    for (; !HasFailure(); nth += stride()) {
        SCOPED_TRACE("allocation " + std::to_string(nth));
        (nth < kBetweenThem ? early : late).select();
        if (!bind_short_of_memory(rig, nth))
            break;
        if (rig.bound()) {
            // The kernel does without some things, such as fbdev or a node. The rest must work.
            if (std::filesystem::exists(rig.device().node())) {
                EXPECT_EQ(rig.card().size(), rig.size());
            }
            rig.close();
            unbind(rig);
        } else {
            ++refused;
        }
        EXPECT_EQ(claims(rig), Strings());
    }
    std::cout << "probe allocates fewer than " << nth << " times; " << refused
              << " probes failed\n";
    EXPECT_GT(refused, 0);
    EXPECT_TRUE(shows(rig, picture));
    EXPECT_TRUE(draws(rig, rig.picture(1)));
}

}  // namespace
}  // namespace epaper::e2e
