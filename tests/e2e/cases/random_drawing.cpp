// SPDX-License-Identifier: GPL-2.0-only
// Whatever is drawn and set, in any order, the glass ends up as the last frame. EPAPER_SEED
// picks another sequence.
#include <cstdlib>

#include "device/sysfs.h"
#include "support/testing.h"

namespace epaper::e2e {
namespace {

class Player {
public:
    Player(Rig& rig, unsigned seed) : rig_(rig), random_(seed), frame_(rig.picture(seed)) {
        rig_.show(frame_);
    }

    const Frame& frame() const { return frame_; }

    /// Does not wait for the glass.
    void step() {
        switch (random_() % 16) {
        case 0:
            return choose_mode("refresh_mode");
        case 1:
            return choose_mode("next_refresh_mode");
        case 2:
            return rig_.set("full_refresh_after", pick({"1", "5", "1000"}));
        case 3:
            return rig_.sleep();
        case 4:
            return disturb();
        case 5:
            return change_format();
        default:
            return draw();
        }
    }

    bool one_in(unsigned count) { return random_() % count == 0; }

private:
    std::string pick(const Strings& choices) { return choices[random_() % choices.size()]; }

    void choose_mode(const std::string& setting) {
        const int refusal =
            rig_.try_set(setting, pick({"auto", "auto", "partial", "fast", "full"}));
        EXPECT_TRUE(refusal == 0 || refusal == EOPNOTSUPP);
    }

    void disturb() {
        const std::string what = pick({"exit", "refresh", "border", "read", "diagnose"});
        if (what == "exit") {
            rig_.close();
        } else if (what == "refresh") {
            rig_.set("refresh", "full");
        } else if (what == "border") {
            rig_.set("border", pick({"white", "black", "floating"}));
        } else if (const std::string sensor = rig_.sensor_file(); !sensor.empty()) {
            if (what == "read")
                sysfs::read(sensor);
            else
                rig_.diagnose();
        }
    }

    Inks palette() const {
        if (format_ == Format::R2)
            return inks::four_greys;
        return format_ == Format::R1 ? inks::black_white : rig_.palette();
    }

    void change_format() {
        const bool grey = rig_.panel().grey.support != Support::none && format_ != Format::R2;
        format_ = grey && one_in(2) ? Format::R2 : one_in(2) ? Format::R1 : Format::Xrgb8888;
        frame_ = test_picture(rig_.size(), palette(), random_());
        rig_.commit(frame_, format_);
    }

    void draw() {
        std::vector<Rect> damage(1 + random_() % 3);
        for (Rect& area : damage) {
            area = random_rect(rig_.size(), random_);
            if (one_in(2))
                frame_ = inverted(frame_, area);
            else
                scribble(frame_, area, palette(), random_);
        }
        if (one_in(3))
            damage.clear();
        rig_.commit(frame_, format_, damage);
    }

    Rig& rig_;
    std::mt19937 random_;
    Frame frame_;
    Format format_ = Format::Xrgb8888;
};

using RandomDrawing = PanelTest;

TEST_P(RandomDrawing, LeavesTheLastFrameOnTheGlass) {
    const char* chosen = std::getenv("EPAPER_SEED");
    const std::string text = GetParam() + (chosen ? chosen : "");
    unsigned seed = 0;
    std::seed_seq(text.begin(), text.end()).generate(&seed, &seed + 1);

    Rig rig(GetParam() + ",speed=1000");
    Player player(rig, seed);
    // Emulating a large panel is slow.
    const int steps = rig.size().area() > 100'000 ? 30 : 80;
    for (int step = 1; step <= steps; ++step) {
        player.step();
        if (player.one_in(3) && step < steps)
            continue;
        ASSERT_NE(rig.wait(), "error") << rig.get("last_error");
        ASSERT_TRUE(shows(rig, player.frame())) << "after step " << step;
    }
    EXPECT_EQ(rig.counter("errors"), 0);
}

INSTANTIATE_TEST_SUITE_P(, RandomDrawing,
                         testing::Values("waa0290a2aaa8nxxx000,planes=keep",
                                         "gdey0213b74,planes=swap,rotation=90,readable",
                                         "gdey0154d67,planes=copy,wires=3",
                                         "gdey0213z98,rotation=180,readable",
                                         "gdey042t81,planes=swap,irq=0",
                                         "gdem0397t81,planes=swap,readable", "gdeq0583t31,readable",
                                         "gdew075z08,bare,glass-width=200,glass-height=120"),
                         case_name);

}  // namespace
}  // namespace epaper::e2e
