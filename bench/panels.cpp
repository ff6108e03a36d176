// SPDX-License-Identifier: GPL-2.0-only
// The benchmarks that need a simulated panel. Prints rows for bench/table.
#include <fcntl.h>
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <ctime>

#include "common/error.h"
#include "common/file.h"
#include "device/console.h"
#include "support/costs.h"
#include "support/everyday.h"
#include "support/pictures.h"
#include "support/waiting.h"

namespace epaper::e2e {
namespace {

constexpr int kRounds = 15;

/// A target is the most that the value may be.
void row(const std::string& name, double value, const char* unit, std::optional<double> target = {},
         const std::string& peers = {}) {
    fmt::print("{}\t{}\t{}\t{}\t{}\n", name, value, unit, target ? fmt::to_string(*target) : "",
               peers.empty() ? "" : "GxEPD2 / Waveshare: " + peers);
}

void traffic() {
    long delay = 0;
    for (const ByteTarget& target : kByteTargets) {
        const Cost cost = measure(target);
        row(target.name, cost.bytes, "bytes", target.bytes,
            fmt::format("{} / {}", target.gxepd2, target.waveshare));
        if (target.small_change)
            delay = std::max(delay, cost.fixed_delay_us);
    }
    row("fixed delay in a small change, worst of the three", delay, "us", kFixedDelayLimitUs - 1,
        "3000-7000 / 1000-120000");
}

std::string on_the_wire(long bytes) {
    constexpr double kBytesPerMs = 4e6 / 8 / 1000;
    return fmt::format("{:.1f} ms at 4 MHz", bytes / kBytesPerMs);
}

/// The peers' cheapest ways, from their recordings, for each of kClockPanels.
struct Peers {
    long window_copies;  ///< how often GxEPD2 sends each window
    long window_commands;
    long refresh_commands;
    long waveshare_partial;  ///< a whole plane, however small the change
    long gxepd2_photo;
    long waveshare_photo;
};

constexpr Peers kUc8179Peers{1, 13, 11, 48017, 48047, 96020};
constexpr std::array<Peers, kClockPanels.size()> kPeers{
    {{2, 16, 18, 4933, 9509, 4929}, {3, 19, 24, 48029, 96046, 48042}, kUc8179Peers, kUc8179Peers}};

std::string beside(long gxepd2, long waveshare, long least) {
    return fmt::format("{} / {}; the pixels alone are {}", gxepd2, waveshare, least);
}

std::string beside(const Peers& peers, const std::vector<Rect>& fields) {
    long pixel_bytes = 0;
    for (const Rect& field : fields)
        pixel_bytes += field.width * field.height / 8;
    const long once = pixel_bytes + std::ssize(fields) * peers.window_commands;
    return beside(peers.window_copies * once + peers.refresh_commands, peers.waveshare_partial,
                  pixel_bytes);
}

/// Three figures and a line of text.
std::vector<Rect> dashboard_fields(Size size) {
    const auto [w, h] = size;
    return {{8, 8, 64, 32}, {w - 48, h / 3, 40, 24}, {16, h / 2, 40, 24}, {8, h - 24, 96, 16}};
}

void everyday(const char* name, std::vector<Rect> (*fields)(Size), std::chrono::seconds pause,
              std::optional<double> target) {
    std::deque<Rig> rigs;
    for (const char* panel : kClockPanels)
        rigs.emplace_back(panel);
    // Two ticks to settle in, then a whole round of five partial refreshes and a full one.
    const auto refreshes =
        tick(rigs, fields, pause < 30s ? 8 : 3, [&] { std::this_thread::sleep_for(pause); });
    for (std::size_t i = 0; i < rigs.size(); ++i) {
        const std::string title =
            fmt::format("{}, {} s apart, {}", name, pause.count(), kClockPanels[i]);
        long worst = 0;
        long total = 0;
        for (const Report::Refresh& refresh : std::span(refreshes[i]).subspan(2)) {
            worst = std::max(worst, refresh.kind == "partial" ? refresh.bytes : 0);
            total += refresh.bytes;
        }
        row(fmt::format("{} ({})", title, on_the_wire(worst)), worst, "bytes", target,
            beside(kPeers[i], fields(rigs[i].size())));
        if (refreshes[i].size() == 8)
            row(title + ", mean with every sixth full", total / 6.0, "bytes");
    }
}

void clocks_and_dashboards() {
    everyday("clock", clock_fields, 9s, kClockTickLimit);
    everyday("clock", clock_fields, 60s, kClockTickLimit);
    everyday("dashboard", dashboard_fields, 20s, {});
}

/// From deep sleep to deep sleep.
void photos() {
    for (std::size_t i = 0; i < kClockPanels.size(); ++i) {
        Rig rig(kClockPanels[i]);
        rig.show(rig.picture());
        rig.sleep();
        rig.take_report();
        rig.show(inverted(rig.picture()));
        rig.sleep();
        const long bytes = rig.report().bytes;
        const long least = rig.size().width * rig.size().height / 8;
        row(fmt::format("new photo, {} ({})", kClockPanels[i], on_the_wire(bytes)), bytes, "bytes",
            {}, beside(kPeers[i].gxepd2_photo, kPeers[i].waveshare_photo, least));
    }
}

double commit_ms(Rig& rig, const Framebuffer& buffer) {
    const auto start = Clock::now();
    rig.card().commit(buffer);
    return milliseconds_since(start);
}

void real_time() {
    Rig rig("kd027qvfsn008,speed=1");
    Framebuffer buffer(rig.card().fd(), rig.size(), Format::Xrgb8888);
    buffer.draw(rig.picture());
    rig.card().commit(buffer);
    if (!eventually([&] { return !rig.report().refreshes.empty(); }))
        throw Error(Exit::PanelFault, "no refresh began");

    std::vector<double> times(kRounds);
    std::ranges::generate(times, [&] { return commit_ms(rig, buffer); });
    if (rig.report().refreshes.front().completed)
        throw Error(Exit::Failure, "the commits outlasted the refresh");
    rig.wait();

    row("wake-ups while BUSY, in a 12 s refresh", rig.counter("busy_wakeups"), "wake-ups", 0,
        "1000 a second / 50 a second");
    row("commit during that refresh, in the guest", std::ranges::min(times), "ms");
}

/// A blocking commit does all its work in the calling thread.
double commit_cpu_ms(Rig& rig, const Framebuffer& buffer) {
    const auto cpu_ms = [] {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
    };
    const double start = cpu_ms();
    rig.card().commit(buffer);
    return cpu_ms() - start;
}

void frames() {
    constexpr double kFramesPerSecond = 20;
    Rig rig("gdey075z08");
    Framebuffer one(rig.card().fd(), rig.size(), Format::Xrgb8888);
    Framebuffer other(rig.card().fd(), rig.size(), Format::Xrgb8888);
    one.draw(rig.picture());
    other.draw(inverted(rig.picture()));
    const auto measure_flips = [&](const std::string& name, const Framebuffer& second) {
        const long runs = rig.counter("worker_runs");
        std::vector<double> times(kRounds);
        for (std::size_t i = 0; i < times.size(); ++i)
            times[i] = commit_cpu_ms(rig, i % 2 ? second : one);
        std::ranges::sort(times);
        const double median = times[times.size() / 2];
        row(name + ", CPU time a frame, in the guest", median, "ms");
        row(name + ", at 20 frames a second", median * kFramesPerSecond / 10, "% of a core");
        row(name + ", runs of the worker", rig.counter("worker_runs") - runs, "runs", 0);
    };

    rig.show(rig.picture());
    measure_flips("800x480 unchanged", one);
    rig.keep_busy(rig.picture(1));
    measure_flips("800x480 animation during a refresh", other);
    rig.end_busy();
    rig.wait();
}

void damage() {
    Rig rig("gdey075t7");
    Framebuffer buffer(rig.card().fd(), rig.size(), Format::Xrgb8888);
    buffer.draw(rig.picture());
    rig.card().commit(buffer);
    rig.wait();
    for (const Rect area : {kSmallChange, Rect{200, 120, 400, 240}, Rect{0, 0, 800, 480}}) {
        const long before = rig.counter("packed_pixels");
        rig.card().commit(buffer, std::array{area});
        row(fmt::format("pixels packed for {}x{} of damage", area.width, area.height),
            rig.counter("packed_pixels") - before, "pixels", area.width * area.height);
    }
}

/// The peers' bytes follow from their recordings: GregDMeyer's driver loads four bits a pixel in
/// frames of 4096 bytes, GxEPD2 eight in one frame, and Waveshare's demo a word to a frame.
void it8951() {
    constexpr long kLetter = 16 * 24;
    constexpr long kCommands = 52;
    Rig rig("it8951-10in3");
    const long pixels = long{rig.size().width} * rig.size().height;
    const auto peers = [](long area) {
        return fmt::format("{} / {}; GregDMeyer {}", area + kCommands + 2, area + kCommands + 38,
                           area / 2 + (area / 2 / 4094 + 1) * 2 + kCommands + 14);
    };
    Frame frame = rig.picture();
    rig.show(frame, Format::R4);
    rig.take_report();
    rig.set("refresh", "full");
    rig.wait();
    row("IT8951, a whole picture of 1872x1404", rig.take_report().bytes, "bytes", 1.01 * pixels / 2,
        peers(pixels));
    const Rect letter{901, 20, 12, 24};
    const long packed = rig.counter("packed_pixels");
    rig.show(inverted(frame, letter), Format::R4, {&letter, 1});
    row("IT8951, a letter of 12x24", rig.take_report().bytes, "bytes", 500, peers(kLetter));
    row("IT8951, pixels packed for it", rig.counter("packed_pixels") - packed, "pixels", 12 * 24);
    row("IT8951, frame memory", rig.counter("frame_memory") / 1048576.0, "MiB", 5);
}

/// From a key at the terminal to the command that starts the ink, at a slow typist's pace.
void keys() {
    constexpr int kKeysToSettle = 2;
    for (const char* panel : {"gdey0213b74", "gdeq0426t82", "gdey075t7"}) {
        Rig rig(panel);
        if (!rig.device().lists("modes", "partial"))
            rig.set("extra_modes", "partial");
        set_console(rig.device(), {.on = true, .typing = true});
        rig.wait();
        rig.sim().set("speed=1");
        const Fd terminal = open_file("/dev/tty1", O_RDWR | O_NOCTTY);
        const double epoch_ms = std::stod(flatten_json(rig.sim().report()).at("/epoch_ms"));

        std::vector<double> times;
        for (const char key : std::string_view("dashboard")) {
            rig.take_report();
            const double pressed_ms = milliseconds_since({});
            if (ioctl(terminal.get(), TIOCSTI, &key) != 0)
                throw os_error("cannot press a key");
            std::this_thread::sleep_for(1500ms);
            if (!eventually([&] { return !rig.report().refreshes.empty(); }))
                throw Error(Exit::PanelFault, "a key caused no refresh");
            rig.wait();
            times.push_back(epoch_ms + rig.report().refreshes.at(0).start_ms - pressed_ms);
        }
        set_console(rig.device(), {});
        times.erase(times.begin(), times.begin() + kKeysToSettle);
        std::ranges::sort(times);
        row(fmt::format("key to refresh, {}, in the guest", panel), times[times.size() / 2], "ms",
            50);
    }
}

void memory() {
    double planes = 0;
    for (const Panel& panel : panels()) {
        if (panel.inks.size() <= 4 && !info(panel.controller).framed)
            planes = std::max(planes, memory_in_planes(Rig(std::string(panel.name))));
    }
    row("frame memory, worst with up to four inks", planes, "planes", kPlaneLimit);
    row("frame memory, 1200x1600 in six inks", Rig("inky-21").counter("frame_memory") / 1024.0,
        "KiB");
    row("frame memory, 800x480 black and white",
        Rig("gdeq0426t82").counter("frame_memory") / 1024.0, "KiB");
}

}  // namespace
}  // namespace epaper::e2e

int main() try {
    using namespace epaper::e2e;
    for (const auto part :
         {clocks_and_dashboards, photos, traffic, real_time, frames, damage, keys, it8951, memory})
        part();
    // A rig records the simulator's violations there.
    return testing::UnitTest::GetInstance()->Failed();
} catch (const std::exception& error) {
    fmt::print(stderr, "epaper-bench: {}\n", error.what());
    return 1;
}
