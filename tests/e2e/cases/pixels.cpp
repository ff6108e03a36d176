// SPDX-License-Identifier: GPL-2.0-only
// From a framebuffer's bytes to ink: colours, layouts, damage and rotation.
#include <drm_fourcc.h>
#include <sys/mman.h>
#include <xf86drm.h>

#include <cstring>

#include "support/testing.h"

namespace epaper::e2e {
namespace {

struct Swatch {
    std::uint32_t xrgb;
    Ink with_red;
    Ink without_red;
};

constexpr auto kSwatches = std::to_array<Swatch>({
    {0x00ffffff, Ink::White, Ink::White},
    {0x00000000, Ink::Black, Ink::Black},
    {0x00ff0000, Ink::Red, Ink::Black},
    {0x00c02020, Ink::Red, Ink::Black},
    {0x000000ff, Ink::Black, Ink::Black},
    {0x00400000, Ink::Black, Ink::Black},
    {0x00ffff00, Ink::White, Ink::White},
    {0x00ffe0c0, Ink::White, Ink::White},
    // The top byte means nothing.
    {0xff000000, Ink::Black, Ink::Black},
    {0x80ff0000, Ink::Red, Ink::Black},
});

void paint_row(Framebuffer& buffer, int y, std::uint32_t xrgb) {
    for (std::size_t x = 0; x < buffer.pitch(); x += sizeof xrgb)
        std::memcpy(&buffer.bytes()[std::size_t{buffer.pitch()} * y + x], &xrgb, sizeof xrgb);
}

using Colours = PanelTest;

TEST_P(Colours, GoToTheNearestInkAndGreysNeverTurnRed) {
    Rig rig(GetParam());
    rig.set("dither", "none");
    const int width = rig.size().width;
    Framebuffer buffer(rig.card().fd(), rig.size(), Format::Xrgb8888);
    Frame expected(rig.size(), Ink::Black);
    int y = 0;
    for (; y < 256; ++y) {
        paint_row(buffer, y, 0x010101 * y);
        fill(expected, {0, y, width, 1}, y < 128 ? Ink::Black : Ink::White);
    }
    for (const auto& [xrgb, with_red, without_red] : kSwatches) {
        paint_row(buffer, y, xrgb);
        fill(expected, {0, y++, width, 1}, rig.panel().coloured() ? with_red : without_red);
    }
    rig.card().commit(buffer);
    rig.wait();
    EXPECT_TRUE(shows(rig, expected));
}

INSTANTIATE_TEST_SUITE_P(, Colours, testing::Values("kd027qvfsn008", "waa0290a2aaa8nxxx000"),
                         case_name);

using RedPlane = PanelTest;

TEST_P(RedPlane, NeverOutlivesItsPicture) {
    Rig rig(GetParam());
    EXPECT_TRUE(draws(rig, Frame(rig.size(), Ink::Red)));
    EXPECT_TRUE(draws_by("full", rig, test_picture(rig.size())));
    EXPECT_TRUE(draws_by("full", rig, rig.picture()));
    EXPECT_TRUE(draws_by("full", rig, test_picture(rig.size()), Format::R1));
}

INSTANTIATE_TEST_SUITE_P(, RedPlane, testing::Values("kd027qvfsn008", "gdew0583z83"), case_name);

/// A larger frame of noise, with `picture` at (x, y).
Frame embedded(const Frame& picture, Size size, int x, int y, Inks palette) {
    Frame large(size, Ink::Black);
    std::mt19937 random(1);
    scribble(large, {0, 0, size.width, size.height}, palette, random);
    for (int row = 0; row < picture.size.height; ++row)
        std::copy_n(&picture.at(0, row), picture.size.width, &large.at(x, y + row));
    return large;
}

void expect_source_offsets_work(Rig& rig, Format format, Inks palette) {
    const Size large{rig.size().width + 45, rig.size().height + 11};
    Framebuffer buffer(rig.card().fd(), large, format);
    for (const auto& [x, y] : {std::pair(0, 0), {13, 5}, {45, 11}}) {
        Frame picture = test_picture(rig.size(), palette, x);
        buffer.draw(embedded(picture, large, x, y, palette));
        rig.card().commit(buffer, {}, x, y);
        rig.wait();
        EXPECT_TRUE(shows(rig, picture)) << "from " << x << ", " << y;

        // Damage counts from the buffer's corner.
        picture = inverted(picture, {21, 30, 19, 7});
        buffer.draw(embedded(picture, large, x, y, palette));
        rig.card().commit(buffer, std::array{Rect{x + 21, y + 30, 19, 7}}, x, y);
        rig.wait();
        EXPECT_TRUE(shows(rig, picture)) << "damage, from " << x << ", " << y;
    }
}

TEST(Layout, AnySourceOffsetWorksInXrgb8888) {
    Rig rig("gdey0213z98");
    expect_source_offsets_work(rig, Format::Xrgb8888, inks::black_white_red);
}

TEST(Layout, AnySourceOffsetWorksInR1AlsoRotated) {
    for (const char* panel : {"gdey0213b74", "gdey0213b74,rotation=90"}) {
        Rig rig(panel);
        expect_source_offsets_work(rig, Format::R1, inks::black_white);
    }
}

TEST(Layout, APitchAndOffsetOfNoAlignmentWork) {
    Rig rig("gdey0213z98");
    Card& card = rig.card();
    const auto [width, height] = rig.size();
    const std::uint32_t pitch = 4 * width + 7;
    const std::uint32_t offset = 4099;

    // Closing the card frees the buffer and the framebuffer.
    drm_mode_create_dumb dumb{};
    dumb.width = 2 * width;
    dumb.height = height;
    dumb.bpp = 32;
    ASSERT_EQ(drmIoctl(card.fd(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);
    drm_mode_map_dumb map{.handle = dumb.handle, .pad = 0, .offset = 0};
    ASSERT_EQ(drmIoctl(card.fd(), DRM_IOCTL_MODE_MAP_DUMB, &map), 0);
    void* memory = mmap(nullptr, dumb.size, PROT_WRITE, MAP_SHARED, card.fd(), map.offset);
    ASSERT_NE(memory, MAP_FAILED);
    const auto unmap = [&](void* address) { munmap(address, dumb.size); };
    const std::unique_ptr<void, decltype(unmap)> mapping(memory, unmap);
    pack(rig.picture(), Format::Xrgb8888,
         std::span(static_cast<std::uint8_t*>(memory), dumb.size).subspan(offset), pitch);

    const std::array<std::uint32_t, 4> handles{dumb.handle}, pitches{pitch}, offsets{offset};
    std::uint32_t id = 0;
    ASSERT_EQ(drmModeAddFB2(card.fd(), width, height, DRM_FORMAT_XRGB8888, handles.data(),
                            pitches.data(), offsets.data(), &id, 0),
              0);
    std::uint32_t connector = card.connector();
    drmModeModeInfo mode = card.mode();
    ASSERT_EQ(drmModeSetCrtc(card.fd(), card.crtc(), id, 0, 0, &connector, 1, &mode), 0);
    rig.wait();
    EXPECT_TRUE(shows(rig, rig.picture()));
}

TEST(Damage, OnlyTheClipsAreRead) {
    Rig rig("waa0290a2aaa8nxxx000");
    const Frame picture = rig.picture();
    rig.show(picture);

    // The driver may widen a clip to whole bytes, so these are whole bytes.
    const std::array clips{Rect{8, 20, 16, 5}, Rect{96, 290, 32, 6}};
    const long packed = rig.counter("packed_pixels");
    rig.show(inverted(picture), Format::Xrgb8888, clips);
    EXPECT_TRUE(shows(rig, inverted(inverted(picture, clips[0]), clips[1])));
    EXPECT_EQ(rig.counter("packed_pixels") - packed, 16 * 5 + 32 * 6);
}

TEST(Damage, IsIgnoredOnTheFirstCommitAndAfterAChangeOfFormat) {
    Rig rig("waa0290a2aaa8nxxx000");
    const std::array corner{Rect{0, 0, 8, 1}};
    rig.show(rig.picture(1), Format::Xrgb8888, corner);
    EXPECT_TRUE(shows(rig, rig.picture(1)));
    rig.show(rig.picture(2), Format::R1, corner);
    EXPECT_TRUE(shows(rig, rig.picture(2)));
}

TEST(Dither, AChangeRedrawsThePicture) {
    Rig rig("waa0290a2aaa8nxxx000");
    Framebuffer buffer(rig.card().fd(), rig.size(), Format::Xrgb8888);
    for (int y = 0; y < rig.size().height; ++y)
        paint_row(buffer, y, y == 20 ? 0xcccccc : 0xf6f5f4);
    const Frame white(rig.size(), Ink::White);
    const Frame lined = inverted(white, {0, 20, rig.size().width, 1});
    const auto set = [&](const char* dither) {
        rig.set("dither", dither);
        rig.wait();
    };

    rig.card().commit(buffer);
    rig.wait();
    EXPECT_TRUE(shows(rig, lined));
    set("none");
    EXPECT_TRUE(shows(rig, white));
    set("auto");
    EXPECT_TRUE(shows(rig, lined));
}

using Rotation = PanelTest;

TEST_P(Rotation, IsExactInFullAndPartialRefresh) {
    Rig rig(GetParam());
    const auto [w, h] = rig.size();
    EXPECT_EQ(rig.card().size(), rig.size());
    EXPECT_EQ(rig.number("rotation"), rig.rotation());
    EXPECT_EQ(rig.millimetres().width > rig.millimetres().height, w > h);

    Frame frame = rig.picture();
    EXPECT_TRUE(draws_by("full", rig, frame));
    for (const Rect area : {Rect{0, 0, 3, 5}, Rect{w - 9, h - 2, 9, 2}, Rect{w - 41, 11, 23, 17}}) {
        frame = inverted(frame, area);
        rig.show(frame, Format::Xrgb8888, std::array{area});
        EXPECT_TRUE(shows(rig, frame));
    }
    EXPECT_TRUE(draws_by("partial", rig, inverted(frame, {5, h - 30, 1, 30}), Format::R1));
    EXPECT_EQ(rig.number("refresh_count"), 5);
}

INSTANTIATE_TEST_SUITE_P(, Rotation,
                         testing::Values("gdey0213b74,rotation=0", "gdey0213b74,rotation=90",
                                         "gdey0213b74,rotation=180", "gdey0213b74,rotation=270",
                                         "gdeq0426t82,rotation=90", "gdeq0583t31,rotation=270"),
                         case_name);

TEST(RotatedRed, IsExact) {
    for (const char* rotation : {"90", "180", "270"}) {
        Rig rig(std::string("gdey0213z98,rotation=") + rotation);
        EXPECT_TRUE(draws(rig, rig.picture())) << rotation;
    }
}

TEST(PictureStays, WhenTheDriverLoadsAndWhenItGoes) {
    Rig rig("gdey0213b74,picture=noise");
    const sim::Picture before = rig.sim().glass();
    rig.sleep();
    rig.detach();
    EXPECT_EQ(rig.report().kinds(), "");
    EXPECT_EQ(rig.sim().glass(), before);
}

TEST(PictureStays, WhenTheDisplayIsDisabledAndTheClientExits) {
    Rig rig("gdey0213b74");
    rig.show(rig.picture());
    ASSERT_EQ(drmModeSetCrtc(rig.card().fd(), rig.card().crtc(), 0, 0, 0, nullptr, 0, nullptr), 0);
    rig.close();
    rig.sim().settle({.quiet = 500ms});
    EXPECT_TRUE(shows(rig, rig.picture()));
    EXPECT_EQ(rig.report().kinds(), "full");
}

TEST(PictureStays, AndIsStillDrawnIfTheClientExitsFirst) {
    Rig rig("gdey0213z98");
    rig.keep_busy(rig.picture(1));
    rig.commit(rig.picture(2));
    rig.close();
    rig.end_busy();
    rig.wait();
    EXPECT_TRUE(shows(rig, rig.picture(2)));
}

}  // namespace
}  // namespace epaper::e2e
