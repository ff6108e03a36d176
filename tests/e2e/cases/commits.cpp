// SPDX-License-Identifier: GPL-2.0-only
// Commits at the seams: between two clients, across a suspend, and with the display off.
#include <xf86drm.h>

#include "faults_support.h"

namespace epaper::e2e {
namespace {

struct Property {
    std::uint32_t object;
    const char* name;
    std::uint64_t value;
};

/// Returns errno, or 0.
int commit_properties(const Card& card, const std::vector<Property>& properties,
                      std::uint32_t flags = 0) {
    const std::unique_ptr<drmModeAtomicReq, decltype(&drmModeAtomicFree)> request(
        drmModeAtomicAlloc(), drmModeAtomicFree);
    for (const auto& [object, name, value] : properties)
        drmModeAtomicAddProperty(request.get(), object, card.property(object, name), value);
    return -drmModeAtomicCommit(card.fd(), request.get(), flags | DRM_MODE_ATOMIC_ALLOW_MODESET,
                                nullptr);
}

class Commits : public testing::Test {
protected:
    Commits() { rig.show(rig.picture()); }

    Rig rig{kSolomon + ",speed=1000"};
    Card& card = rig.card();
};

TEST_F(Commits, OfANewMasterAreTakenWholeThoughTheLastIsStillThere) {
    ASSERT_EQ(drmDropMaster(card.fd()), 0);
    Card next(rig.device().node());
    Framebuffer buffer(next.fd(), rig.size(), Format::Xrgb8888);
    buffer.draw(inverted(rig.picture()));
    next.commit(buffer, std::array{Rect{0, 0, 8, 8}});
    rig.wait();
    EXPECT_TRUE(shows(rig, inverted(rig.picture())));
}

TEST_F(Commits, AreNotInventedByAResume) {
    Framebuffer buffer(card.fd(), rig.size(), Format::Xrgb8888);
    buffer.draw(rig.picture());
    card.commit(buffer);
    buffer.draw(rig.picture(1));
    suspend_and_resume();
    rig.wait();
    EXPECT_TRUE(shows(rig, rig.picture()));

    card.commit(buffer);
    rig.wait();
    EXPECT_TRUE(shows(rig, rig.picture(1)));
}

TEST_F(Commits, CostAtMostAScreenWhateverTheirClips) {
    const auto [width, height] = rig.size();
    std::mt19937 random(1);
    Frame frame = rig.picture();
    for (const std::size_t count : {2, 5, 30, 2000}) {
        std::vector<Rect> clips(count);
        std::ranges::generate(clips, [&] { return random_rect(rig.size(), random); });
        for (const Rect clip : std::span(clips).last(2))
            frame = inverted(frame, clip);
        const long before = rig.counter("packed_pixels");
        rig.show(frame, Format::Xrgb8888, clips);
        EXPECT_TRUE(shows(rig, frame));
        EXPECT_LE(rig.counter("packed_pixels") - before, (width + 7) * height) << count;
    }
}

TEST_F(Commits, MaySwitchTheCrtcOffUnderItsFramebuffer) {
    EXPECT_EQ(commit_properties(card, {{card.crtc(), "ACTIVE", 0},
                                       {card.crtc(), "MODE_ID", 0},
                                       {card.connector(), "CRTC_ID", 0}}),
              0);
    EXPECT_TRUE(shows(rig, rig.picture()));
    EXPECT_TRUE(draws(rig, rig.picture(1)));
}

TEST_F(Commits, ThatSwitchTheDisplayOnGetAnEventOfThatTime) {
    ASSERT_EQ(commit_properties(card, {{card.crtc(), "ACTIVE", 0}}), 0);
    std::this_thread::sleep_for(120ms);
    const auto before = Clock::now().time_since_epoch();
    ASSERT_EQ(commit_properties(card, {{card.crtc(), "ACTIVE", 1}}, DRM_MODE_PAGE_FLIP_EVENT), 0);
    drm_event_vblank event{};
    ASSERT_EQ(::read(card.fd(), &event, sizeof event), static_cast<ssize_t>(sizeof event));
    EXPECT_GE(1s * event.tv_sec + 1us * event.tv_usec, before - 50ms);
}

TEST(BlackFirstFrame, IsDrawnOnceItsClientNamesItAsDamage) {
    Rig rig("gdey0213z98,speed=1000");
    Card& card = rig.card();
    Framebuffer black(card.fd(), rig.size(), Format::Xrgb8888);
    drmModeClip corner{0, 0, 8, 8};
    card.commit(black);
    ASSERT_EQ(drmModeDirtyFB(card.fd(), black.id(), &corner, 1), 0);
    ASSERT_EQ(rig.counter("held_frames"), 1);
    EXPECT_TRUE(eventually([&] { return rig.counter("worker_runs") > 0; }, 1s));
    rig.wait();
    EXPECT_TRUE(shows(rig, Frame(rig.size(), Ink::Black)));
}

}  // namespace
}  // namespace epaper::e2e
