// SPDX-License-Identifier: GPL-2.0-only
// Partial refresh. The simulator moves only pixels whose two planes differ, and reports an old
// plane that is not the glass, so a stale plane cannot pass.
#include <thread>

#include "support/testing.h"
#include "support/waveforms.h"

namespace epaper::e2e {
namespace {

class Partial : public PanelTest {
protected:
    Partial() {
        rig_.set("full_refresh_after", "1000");
        rig_.show(frame_, Format::R1);
    }

    testing::AssertionResult inverts(std::initializer_list<Rect> areas) {
        for (const Rect area : areas)
            frame_ = inverted(frame_, area);
        return draws_by("partial", rig_, frame_, Format::R1);
    }

    Rig rig_{GetParam() + ",speed=1000"};
    Frame frame_ = rig_.picture();
    const int w_ = rig_.size().width;
    const int h_ = rig_.size().height;
};

TEST_P(Partial, IsRightForEveryShapeAndHistoryOfChanges) {
    const Rect a{17, 71, 41, 23};
    const Rect b{w_ - 35, h_ - 50, 20, 30};
    EXPECT_TRUE(inverts({a})) << "A to B";
    EXPECT_TRUE(inverts({a})) << "back to A";
    EXPECT_TRUE(inverts({b})) << "somewhere else";
    EXPECT_TRUE(inverts({a, b})) << "two at once";
    EXPECT_TRUE(inverts({{30, 80, 50, 5}})) << "overlapping the last";
    EXPECT_TRUE(inverts({{w_ - 1, h_ - 1, 1, 1}})) << "the last pixel";
    EXPECT_TRUE(inverts({{0, 0, w_, 1}})) << "the first row";
    EXPECT_TRUE(inverts({{w_ - 1, 0, 1, h_}})) << "the last column";

    rig_.sleep();
    EXPECT_TRUE(inverts({b})) << "after sleep";
    EXPECT_TRUE(inverts({a})) << "the second after sleep";
}

TEST_P(Partial, IsRightForRandomSetsOfWindows) {
    std::mt19937 random(w_);
    for (int round = 0; round < 12; ++round) {
        for (unsigned n = 1 + random() % 24; n > 0; --n) {
            const int width = 1 + static_cast<int>(random() % 20);
            const int height = 1 + static_cast<int>(random() % 12);
            frame_ = inverted(std::move(frame_),
                              {static_cast<int>(random() % (w_ - width + 1)),
                               static_cast<int>(random() % (h_ - height + 1)), width, height});
        }
        ASSERT_TRUE(inverts({})) << "round " << round;
        if (random() % 4 == 0)
            rig_.sleep();
    }
}

INSTANTIATE_TEST_SUITE_P(, Partial,
                         testing::Values("gdey0213b74,planes=keep", "gdey0213b74,planes=copy",
                                         "gdey0213b74,planes=swap", "gdey0213b74,planes=ping-pong",
                                         "epd2in13d,planes=keep", "epd2in9d,planes=copy",
                                         "epd2in7,planes=swap", "gdey0154d67,planes=swap",
                                         "gdey042t81,planes=copy", "gdeq0426t82,planes=keep",
                                         "gdeq0426t82,planes=swap", "gdey075t7"),
                         case_name);

using PartialOnColour = PanelTest;

TEST_P(PartialOnColour, IsOnlyForChangesAwayFromTheColour) {
    Rig rig(GetParam() + ",planes=ping-pong,speed=1000");
    std::mt19937 random(1);
    const Rect coloured{0, 0, rig.size().width, 40};
    const Rect plain{8, 40, 100, 60};
    Frame frame(rig.size(), Ink::White);
    const auto draws_in = [&](const std::string& kind, Rect area, Inks inks) {
        scribble(frame, area, inks, random);
        return draws_by(kind, rig, frame);
    };
    rig.set("full_refresh_after", "1000");
    rig.set("extra_modes", "none");
    EXPECT_TRUE(draws_in("full", coloured, rig.palette()));
    EXPECT_TRUE(draws_in("full", plain, inks::black_white)) << "unasked";

    rig.set("refresh_mode", "partial");
    for (int i = 0; i < 3; ++i)
        EXPECT_TRUE(draws_in("partial", plain, inks::black_white));
    EXPECT_TRUE(draws_in("full", plain, rig.palette())) << "the colour comes";
    EXPECT_TRUE(draws_in("full", plain, inks::black_white)) << "the colour goes";
    rig.sleep();
    EXPECT_TRUE(draws_in("partial", plain, inks::black_white));
    if (rig.panel().fast.support != Support::none) {
        rig.set("refresh_mode", "fast");
        EXPECT_TRUE(draws_in("fast", coloured, rig.palette()));
    }
}

INSTANTIATE_TEST_SUITE_P(, PartialOnColour,
                         testing::Values("epd2in9b-v4", "gdey042z98", "epd2in9b-v3"), case_name);

// These controllers drive a window of at least two bytes by two rows.
TEST(PartialBesideColour, IsNotForAChangeWhoseWindowWouldReachIt) {
    Rig rig("epd2in13b-v3,speed=1000");
    Frame frame(rig.size(), Ink::White);
    Inks red;
    red.add(Ink::Red);
    std::mt19937 random(1);
    scribble(frame, {24, 10, 8, 2}, red, random);
    rig.show(frame);
    rig.set("refresh_mode", "partial");
    frame = inverted(frame, {8, 10, 8, 1});
    EXPECT_TRUE(draws_by("partial", rig, frame));
    frame = inverted(frame, {16, 10, 8, 1});
    EXPECT_TRUE(draws_by("full", rig, frame));
}

TEST(PartialOnTiles, IsRightAtTheSeamOfTwoChipSelects) {
    Rig rig("epd10in85,planes=swap,speed=1000");
    Frame frame = rig.picture();
    rig.set("full_refresh_after", "1000");
    rig.show(frame, Format::R1);
    for (const Rect area :
         {Rect{679, 5, 1, 9}, {680, 7, 1, 1}, {660, 30, 40, 3}, {1359, 479, 1, 1}}) {
        frame = inverted(frame, area);
        EXPECT_TRUE(draws_by("partial", rig, frame, Format::R1)) << area.x;
    }
}

TEST(PartialOnTiles, IsRightAtTheSeam) {
    Rig rig("gdey0579t93,planes=swap,speed=1000");
    Frame frame = rig.picture();
    rig.set("full_refresh_after", "1000");
    rig.show(frame, Format::R1);
    for (const Rect area : {Rect{395, 5, 1, 9}, {396, 7, 1, 9}, {380, 30, 40, 3}, {400, 0, 8, 2}}) {
        frame = inverted(frame, area);
        EXPECT_TRUE(draws_by("partial", rig, frame, Format::R1)) << area.x;
    }
}

using PartialOnOldChips = PanelTest;

TEST_P(PartialOnOldChips, IsRightWhateverTheirDatasheetsLeaveOpen) {
    Rig rig(GetParam() + ",speed=1000");
    std::mt19937 random(2);
    Frame frame = rig.picture();
    rig.set("full_refresh_after", "1000");
    rig.set("refresh_mode", "partial");
    rig.show(frame, Format::R1);
    for (int round = 0; round < 6; ++round) {
        frame = inverted(std::move(frame), random_rect(rig.size(), random));
        if (round == 3)
            rig.set("next_refresh_mode", "full");
        EXPECT_TRUE(draws_by(round == 3 ? "full" : "partial", rig, frame, Format::R1)) << round;
    }
}

INSTANTIATE_TEST_SUITE_P(, PartialOnOldChips,
                         testing::Values("gdeh029a1,planes=copy,keeps-registers",
                                         "gde0213b1,planes=swap", "gdeh0213b72,keeps-registers"),
                         case_name);

TEST(PartialWithOnePlane, KeepsTheControllerAwakeSinceASleepWouldCostAFlash) {
    Rig rig("gdeh029a1,speed=1000");
    rig.show(rig.picture(0), Format::R1);
    std::this_thread::sleep_for(
        std::chrono::milliseconds(rig.number("autosuspend_delay_ms") + 700));
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(1), Format::R1));
    rig.sleep();
    EXPECT_TRUE(draws_by("full", rig, rig.picture(2), Format::R1));
    EXPECT_EQ(rig.get("last_refresh"), "full");
    EXPECT_TRUE(draws_by("partial", rig, rig.picture(3), Format::R1));
}

TEST(PartialWithOnePlane, LetsTheControllerSleepIfTheFileLacksIt) {
    waveform::File content = made_up_file(*find_panel("gdeh029a1"));
    std::erase_if(content.records, [](const auto& record) { return record.mode != Mode::full; });
    const FirmwareFile file("epaper/gdeh029a1.bin", waveform::encode(content));
    Rig rig("gdeh029a1,speed=1000");
    rig.show(rig.picture(), Format::R1);
    EXPECT_TRUE(eventually([&] { return rig.get("state") == "asleep"; }));
}

using Window = PanelTest;

TEST_P(Window, IsWhatChangedWhateverTheClientCallsDamaged) {
    Rig rig(GetParam());
    const Frame picture = rig.picture();
    // From x = 23 to 32 is three bytes.
    const Frame changed = inverted(picture, {23, 50, 10, 4});
    rig.show(picture, Format::R1);
    rig.show(changed, Format::R1);
    EXPECT_TRUE(draws_by("partial", rig, picture, Format::R1));
    const int planes = rig.panel().controller == Controller{"uc8179"} ? 1 : 2;
    EXPECT_EQ(rig.report().refreshes.at(0).ram_bytes, planes * 3 * 4);
}

INSTANTIATE_TEST_SUITE_P(, Window, testing::Values("gdey0213b74", "gdeq0583t31"), case_name);

using PartialAfterAFault = PanelTest;

TEST_P(PartialAfterAFault, FollowsAFullRefreshAndIsRight) {
    Rig rig(GetParam());
    rig.show(rig.picture(0), Format::R1);
    rig.show(rig.picture(1), Format::R1);
    rig.sim().fault("spi-error");
    rig.commit(rig.picture(2), Format::R1);
    ASSERT_EQ(rig.wait(), "error");
    rig.sim().fault("none");
    EXPECT_TRUE(draws(rig, rig.picture(3), Format::R1));
    EXPECT_TRUE(draws(rig, rig.picture(4), Format::R1));
    EXPECT_TRUE(rig.report().kinds().starts_with("full partial full partial"));
}

INSTANTIATE_TEST_SUITE_P(, PartialAfterAFault,
                         testing::Values("gdey0213b74,planes=swap", "gdeq0583t31"), case_name);

}  // namespace
}  // namespace epaper::e2e
