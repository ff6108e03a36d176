// SPDX-License-Identifier: GPL-2.0-only
// Random operations, faults among them, on four panels at once. EPAPER_SOAK_OPERATIONS gives their
// number and EPAPER_SOAK_SEED their sequence on each panel; the timing is the machine's.
#include <deque>
#include <iostream>
#include <sstream>

#include "common/error.h"
#include "common/file.h"
#include "device/sysfs.h"
#include "faults_support.h"

namespace epaper::e2e {
namespace {

struct Fault {
    std::string name;
    /// The driver may report an error.
    bool harmful;
    /// A board needs a BUSY interrupt to learn of it.
    bool loses_power = false;
};

const std::vector<Fault> kFaults{
    {"busy-late", false},        {"busy-slow", false},        {"lost-irq", false},
    {"busy-stuck", true},        {"busy-absent", true},       {"busy-inverted", true},
    {"busy-glitch,us=50", true}, {"spi-error", true},         {"brown-out", true, true},
    {"no-panel", true, true},    {"supply-fail", true, true},
};

/// One panel's user.
class Monkey {
public:
    Monkey(Rig& rig, unsigned seed, bool rebinds)
        : rig_(rig), random_(seed), frame_(rig.picture(seed)), rebinds_(rebinds) {
        const Device device = rig.device();
        for (const char* mode : {"fast", "partial"})
            if (device.lists("modes", mode) || device.lists("extra_modes", mode))
                modes_.emplace_back(mode);
        has_grey_ = device.lists("modes", "grey") || device.lists("optional_modes", "grey");
        readable_ = device.temperature().has_value();
        polled_ = !rig.log().lines(rig.sim().device() + ": busy-gpios has no usable").empty();
        rig.show(frame_);
    }

    void play(long operations) {
        struct Operation {
            const char* name;
            unsigned percent;
            void (Monkey::*run)();
        };
        static constexpr auto kOperations = std::to_array<Operation>({
            {"draw", 48, &Monkey::draw},
            {"check", 16, &Monkey::check},
            {"set", 15, &Monkey::change_setting},
            {"measure", 5, &Monkey::measure},
            {"format", 3, &Monkey::change_format},
            {"sleep", 3, &Monkey::sleep},
            {"refresh", 2, &Monkey::refresh},
            {"close", 2, &Monkey::close},
            {"rebind", 1, &Monkey::rebind},
            {"spi-error", 3, &Monkey::fail_one_transfer},
            {"fault", 2, &Monkey::suffer},
        });
        for (long i = 0; i < operations && !testing::Test::HasFailure(); ++i) {
            const Operation* operation = kOperations.data();
            for (unsigned dice = random_() % 100; dice >= operation->percent; ++operation)
                dice -= operation->percent;
            SCOPED_TRACE("operation " + std::to_string(++played_) + ", " + operation->name);
            (this->*operation->run)();
        }
    }

    void check() {
        ASSERT_TRUE(recovers(rig_)) << rig_.get("last_error");
        EXPECT_TRUE(shows(rig_, frame_)) << " after " << rig_.get("last_refresh");
        EXPECT_EQ(rig_.counter("errors"), errors_) << testing::PrintToString(fault_lines(rig_));
        const Report report = rig_.report();
        refreshes_ += report.refresh_count;
        EXPECT_EQ(report.violations.size(), 0U);
        rig_.take_report();
    }

    /// Leaves nothing open and nothing running.
    void rest() {
        check();
        close();
        rig_.sleep();
    }

    std::string tally() const {
        return std::string(rig_.panel().name) + ": " + std::to_string(played_) + " operations, " +
               std::to_string(refreshes_) + " refreshes, " + std::to_string(faults_) + " faults";
    }

private:
    const std::string& pick(const Strings& choices) { return choices[random_() % choices.size()]; }

    /// What a buffer of the present format can hold.
    Inks palette() const {
        if (format_ == Format::Xrgb8888)
            return rig_.palette();
        return format_ == Format::R2 ? inks::four_greys : inks::black_white;
    }

    void draw() {
        const Rect area = random_rect(frame_.size, random_);
        scribble(frame_, area, palette(), random_);
        rig_.commit(frame_, format_, std::span(&area, random_() % 2));
    }

    void change_format() {
        const std::array formats{Format::Xrgb8888, Format::R1, Format::R2};
        format_ = formats[random_() % (has_grey_ ? 3 : 2)];
        frame_ = test_picture(frame_.size, palette(), random_());
        rig_.commit(frame_, format_);
    }

    void change_setting() {
        const std::vector<std::pair<std::string, Strings>> settings{
            {"refresh_mode", modes_},
            {"next_refresh_mode", modes_},
            {"full_refresh_after", {"0", "5", "50", "1000"}},
            {"min_interval_ms", {"0", "0", "30"}},
            {"border", info(rig_.panel().controller).framed
                           ? Strings{"floating"}
                           : Strings{"white", "black", "floating"}},
            {"dither", {"none", "ordered", "auto"}},
            {"autosuspend_delay_ms", {"0", "30", "600", "5000"}},
        };
        const auto& [name, values] = settings[random_() % settings.size()];
        rig_.set(name, pick(values));
        EXPECT_EQ(rig_.try_set(name, "junk"), EINVAL);
    }

    void measure() {
        rig_.sim().set("temperature=" + pick({"5", "20", "25", "40"}));
        const bool diagnose = random_() % 4 == 0;
        if (readable_ && diagnose)
            EXPECT_EQ(read_table(rig_.device().debugfs() / "diagnose").at("chip_id"), "ok");
        else
            rig_.device().temperature();
    }

    void sleep() {
        check();
        rig_.sleep();
    }

    void refresh() { rig_.set("refresh", "full"); }

    void close() { rig_.close(); }

    void rebind() {
        if (!rebinds_)
            return;
        draw();
        unbind(rig_);
        EXPECT_TRUE(shows(rig_, frame_));
        EXPECT_TRUE(rig_.report().asleep);
        close();
        ASSERT_EQ(try_bind(rig_), 0);
        errors_ = 0;
        draw();
    }

    /// Draws once more and lets the driver find its own way back.
    void recover() {
        rig_.sim().fault("none");
        rig_.sim().settle({.retry = false});
        draw();
        ASSERT_TRUE(recovers(rig_)) << rig_.get("last_error");
        errors_ = rig_.counter("errors");
        ++faults_;
    }

    /// Strikes wherever the driver happens to be.
    void fail_one_transfer() {
        rig_.sim().fault("spi-error,nth=" + std::to_string(1 + random_() % 40));
        for (int frame = 0; frame < 3; ++frame)
            draw();
        rig_.wait();
        recover();
        check();
    }

    void suffer() {
        const Fault& fault = kFaults[random_() % kFaults.size()];
        if (fault.loses_power && polled_)
            return;
        SCOPED_TRACE(fault.name);
        // A wire that fails in mid-refresh looks like the refresh's end, so these begin at rest.
        // Only after a full refresh is no power-off still to come, whose BUSY could hide a restart.
        if (fault.loses_power)
            refresh();
        check();
        rig_.set("autosuspend_delay_ms", "5000");
        rig_.sim().settle({.quiet = 50ms, .power_off = true});
        rig_.sim().fault(fault.name);
        if (fault.loses_power)
            rig_.sim().settle({.quiet = 50ms, .retry = false});
        draw();
        const bool failed = rig_.wait() == "error";
        if (!fault.harmful) {
            EXPECT_FALSE(failed) << rig_.get("last_error");
            check();
        }
        // Mending a wire while a retry is on its way would be a second, unseen fault.
        postpone_frames(rig_);
        EXPECT_TRUE(eventually([&] { return !rig_.report().high_voltage; }));
        rig_.sim().fault("none");
        allow_frames(rig_);
        recover();
        check();
    }

    Rig& rig_;
    std::mt19937 random_;
    Frame frame_;
    Format format_ = Format::Xrgb8888;
    Strings modes_{"auto", "auto", "full"};
    bool rebinds_;
    bool has_grey_;
    bool readable_;
    bool polled_;
    long errors_ = 0;
    long played_ = 0;
    long refreshes_ = 0;
    long faults_ = 0;
};

/// What kmalloc() and vmalloc() have handed out and not been given back.
long kernel_kib() {
    // This empties the allocator's own reserves, and KASAN's quarantine.
    for (const std::filesystem::path& cache : sysfs::list("/sys/kernel/slab", "kmalloc-"))
        sysfs::write(cache / "shrink", "1");

    long bytes = 0;
    std::istringstream slabs(read_file("/proc/slabinfo"));
    for (std::string line; std::getline(slabs, line);) {
        std::string name;
        long used = 0, total = 0, size = 0;
        if (std::istringstream(line) >> name >> used >> total >> size &&
            name.starts_with("kmalloc-"))
            bytes += used * size;
    }
    std::istringstream areas(read_file("/proc/vmallocinfo"));
    for (std::string line; std::getline(areas, line);) {
        std::string range;
        long size = 0;
        if (std::istringstream(line) >> range >> size &&
            (contains(line, "epaper") || contains(line, "drm")))
            bytes += size;
    }
    return bytes / 1024;
}

/// The last panel gets the fewest operations, since large glass is slow to emulate.
void soak(const Strings& panels, long operations) {
    constexpr long kRounds = 4;
    // Other parts of the kernel come and go by this much. It is 13 bytes an operation in 10,000.
    constexpr long kNoiseKib = 128;
    const long seed = parameter("EPAPER_SOAK_SEED", 1);
    std::cout << operations << " operations from seed " << seed << '\n';

    const Rigs rigs = attach_all(panels);
    constexpr std::array kPercent{30, 30, 30, 10};
    std::deque<Monkey> monkeys;
    // Unbinding frees what a driver has hoarded, so only one panel does it.
    for (std::size_t i = 0; i < rigs.size(); ++i)
        monkeys.emplace_back(*rigs[i], seed * rigs.size() + i, i == 1);

    std::vector<long> memory;
    for (long round = 0; round < kRounds && !testing::Test::HasFailure(); ++round) {
        in_parallel(rigs, [&](Rig&, std::size_t i) {
            monkeys[i].play((operations * kPercent[i] + 100 * kRounds - 1) / (100 * kRounds));
        });
        suspend_and_resume();
        in_parallel(rigs, [&](Rig&, std::size_t i) { monkeys[i].rest(); });
        memory.push_back(kernel_kib());
        std::cout << "round " << round + 1 << ": the kernel holds " << memory.back() << " KiB"
                  << std::endl;
    }
    for (const Monkey& monkey : monkeys)
        std::cout << monkey.tally() << '\n';
    // The first round has filled the kernel's caches.
    EXPECT_LE(memory.back(), memory.front() + kNoiseKib);
}

long operations() {
    return parameter("EPAPER_SOAK_OPERATIONS", 400);
}

TEST(Soak, RandomOperationsAndFaults) {
    soak({kSolomon + ",planes=ping-pong,readable,supply", tiny(kUltraChip) + ",wires=3,rotation=90",
          tiny("gdeq0426t82") + ",planes=copy,irq=0,limit=64", kUltraChip + ",readable"},
         operations());
}

TEST(Soak, OfAnIt8951) {
    soak({"it8951-6in,hrdy-in-refresh=high", "it8951-6in,rotation=270"}, operations() / 4);
}

TEST(Soak, OfListedPanels) {
    soak({"epd1in64g,supply", "epd2in9-des,rotation=90", "epd1in54c,irq=0,limit=64", "epd4in01f"},
         operations() / 4);
}

}  // namespace
}  // namespace epaper::e2e
