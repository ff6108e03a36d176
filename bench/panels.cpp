// SPDX-License-Identifier: GPL-2.0-only
// The benchmarks that need a simulated panel. Prints JSON rows for bench/table.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "epaper/error.h"
#include "support/costs.h"
#include "support/pictures.h"
#include "support/waiting.h"

namespace epaper::e2e {
namespace {

constexpr int kRounds = 15;

class Rows {
public:
    /// A target is the most that the value may be.
    void add(const std::string& name, double value, const char* unit,
             std::optional<double> target = {}, const std::string& peers = {}) {
        json_ += json_.empty() ? "[\n" : ",\n";
        json_ +=
            fmt::format(R"({{"case": "{}", "value": {:.6g}, "unit": "{}", )", name, value, unit);
        json_ += target ? fmt::format(R"("target": {}, "met": {})", *target, value <= *target)
                        : R"("target": null, "met": null)";
        json_ += peers.empty() ? "}" : fmt::format(R"(, "peers": "{}"}})", peers);
    }
    void print() const { fmt::print("{}\n]\n", json_); }

private:
    std::string json_;
};

void traffic(Rows& rows) {
    long delay = 0;
    for (const ByteTarget& target : kByteTargets) {
        const Cost cost = measure(target);
        rows.add(target.name, cost.bytes, "bytes", target.bytes,
                 fmt::format("{} / {}", target.gxepd2, target.waveshare));
        if (target.small_change)
            delay = std::max(delay, cost.fixed_delay_us);
    }
    rows.add("fixed delay in a small change, worst of the three", delay, "us",
             kFixedDelayLimitUs - 1, "3000-7000 / 1000-120000");
}

/// What a full refresh saves by bypassing the old plane, the first partial one after it pays.
void first_changes(Rows& rows) {
    for (const ByteTarget& target : kByteTargets) {
        if (!target.small_change)
            continue;
        Rig rig(target.panel);
        rig.set("autosuspend_delay_ms", "-1");
        rig.show(rig.picture());
        rig.show(inverted(rig.picture(), kSmallChange));
        rows.add(fmt::format("{}, first after a full", target.name),
                 rig.report().refreshes.at(1).bytes, "bytes");
        rig.sleep();
        rig.show(rig.picture());
        rows.add(fmt::format("{}, from deep sleep", target.name),
                 rig.report().refreshes.at(2).bytes, "bytes");
    }
}

double commit_ms(Rig& rig, const Framebuffer& buffer) {
    const auto start = Clock::now();
    rig.card().commit(buffer);
    return milliseconds_since(start);
}

void real_time(Rows& rows) {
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

    rows.add("wake-ups while BUSY, in a 12 s refresh", rig.counter("busy_wakeups"), "wake-ups", 0,
             "1000 a second / 50 a second");
    rows.add("commit during that refresh, in the guest", std::ranges::min(times), "ms");
}

void damage(Rows& rows) {
    Rig rig("gdey075t7");
    Framebuffer buffer(rig.card().fd(), rig.size(), Format::Xrgb8888);
    buffer.draw(rig.picture());
    rig.card().commit(buffer);
    rig.wait();
    for (const Rect area : {kSmallChange, Rect{200, 120, 400, 240}, Rect{0, 0, 800, 480}}) {
        const long before = rig.counter("packed_pixels");
        rig.card().commit(buffer, std::array{area});
        rows.add(fmt::format("pixels packed for {}x{} of damage", area.width, area.height),
                 rig.counter("packed_pixels") - before, "pixels", area.width * area.height);
    }
}

void memory(Rows& rows) {
    double planes = 0;
    for (const Panel& panel : panels())
        planes = std::max(planes, memory_in_planes(Rig(std::string(panel.name))));
    rows.add("frame memory, worst of all panels", planes, "planes", kPlaneLimit);
    rows.add("frame memory, 800x480 black and white",
             Rig("gdeq0426t82").counter("frame_memory") / 1024.0, "KiB");
}

}  // namespace
}  // namespace epaper::e2e

int main() try {
    using namespace epaper::e2e;
    Rows rows;
    for (const auto part : {traffic, first_changes, real_time, damage, memory})
        part(rows);
    rows.print();
    // A rig records the simulator's violations there.
    return testing::UnitTest::GetInstance()->Failed();
} catch (const std::exception& error) {
    fmt::print(stderr, "epaper-bench: {}\n", error.what());
    return 1;
}
