// SPDX-License-Identifier: GPL-2.0-only
// Wrong requests, and requests from the wrong user, are refused and leave the picture alone.
#include <drm_fourcc.h>
#include <fcntl.h>
#include <grp.h>
#include <xf86drm.h>

#include <climits>
#include <iostream>

#include "common/error.h"
#include "common/file.h"
#include "device/sysfs.h"
#include "faults_support.h"

namespace epaper::e2e {
namespace {

constexpr std::uint64_t fixed_point(int pixels) {
    return static_cast<std::uint64_t>(pixels) << 16;
}

/// A panel that shows a picture, and must still show only that when the test ends.
class LifetimeInput : public PanelTest {
protected:
    using Properties = std::map<std::string, std::uint64_t>;

    LifetimeInput() { rig.show(expected); }

    void TearDown() override {
        EXPECT_NE(rig.wait(), "error");
        EXPECT_TRUE(shows(rig, expected));
        EXPECT_EQ(rig.log().complaints(), Strings());
    }

    /// Commits these properties of the plane alone. Returns errno, or 0.
    int commit_plane(const Properties& properties) {
        const std::unique_ptr<drmModeAtomicReq, decltype(&drmModeAtomicFree)> request(
            drmModeAtomicAlloc(), drmModeAtomicFree);
        for (const auto& [name, value] : properties)
            drmModeAtomicAddProperty(request.get(), card.plane(), card.property(card.plane(), name),
                                     value);
        return -drmModeAtomicCommit(card.fd(), request.get(), 0, nullptr);
    }

    /// The id of a blob that lasts as long as the card is open.
    std::uint32_t blob(const void* data, std::size_t size) {
        std::uint32_t id = 0;
        EXPECT_EQ(drmModeCreatePropertyBlob(card.fd(), data, size, &id), 0);
        return id;
    }

    /// Registers a framebuffer on a new dumb buffer of 256 KiB. Returns errno, or 0.
    int add_framebuffer(drm_mode_fb_cmd2 request) {
        drm_mode_create_dumb dumb{};
        dumb.width = dumb.height = 256;
        dumb.bpp = 32;
        EXPECT_EQ(drmIoctl(card.fd(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);
        request.handles[0] = dumb.handle;
        const int error = drmIoctl(card.fd(), DRM_IOCTL_MODE_ADDFB2, &request) ? errno : 0;
        added = request.fb_id;
        return error;
    }

    drm_mode_fb_cmd2 valid_request() const {
        drm_mode_fb_cmd2 request{};
        request.width = width;
        request.height = height;
        request.pixel_format = DRM_FORMAT_XRGB8888;
        request.pitches[0] = 4 * width;
        return request;
    }

    Rig rig{GetParam() == kUltraChip ? tiny(kUltraChip) + ",rotation=90,readable" : GetParam()};
    Frame expected = rig.picture();
    Card& card = rig.card();
    const int width = rig.size().width;
    const int height = rig.size().height;
    /// Black, and larger than the mode
    Framebuffer black{card.fd(), {width + 16, height + 16}, Format::Xrgb8888};
    std::uint32_t added = 0;
};

TEST_P(LifetimeInput, WrongModes) {
    for (const auto& [wider, taller] : {std::pair(8, 0), {-8, 0}, {0, 1}, {0, -1}, {-width, 0}}) {
        drmModeModeInfo mode = card.mode();
        mode.hsync_start = mode.hsync_end = mode.htotal = mode.hdisplay += wider;
        mode.vsync_start = mode.vsync_end = mode.vtotal = mode.vdisplay += taller;
        std::uint32_t connector = card.connector();
        EXPECT_EQ(drmModeSetCrtc(card.fd(), card.crtc(), black.id(), 0, 0, &connector, 1, &mode),
                  -EINVAL)
            << mode.hdisplay << 'x' << mode.vdisplay;
    }
}

TEST_P(LifetimeInput, WrongFormats) {
    const std::uint32_t r2 = fourcc_code('R', '2', ' ', ' ');
    for (const std::uint32_t format : {DRM_FORMAT_RGB565, DRM_FORMAT_ARGB8888, DRM_FORMAT_C8, r2,
                                       fourcc_code('J', 'U', 'N', 'K')}) {
        drm_mode_fb_cmd2 request = valid_request();
        request.pixel_format = format;
        // Older kernels take the framebuffer, and refuse it only on the plane.
        const int error = add_framebuffer(request);
        EXPECT_EQ(error ? error : commit_plane({{"FB_ID", added}}), EINVAL) << std::hex << format;
    }
    drm_mode_fb_cmd2 tiled = valid_request();
    tiled.flags = DRM_MODE_FB_MODIFIERS;
    tiled.modifier[0] = I915_FORMAT_MOD_X_TILED;
    const int error = add_framebuffer(tiled);
    EXPECT_EQ(error ? error : commit_plane({{"FB_ID", added}}), EINVAL);
}

TEST_P(LifetimeInput, WrongFramebuffers) {
    EXPECT_EQ(add_framebuffer(valid_request()), 0);
    const std::vector<void (*)(drm_mode_fb_cmd2&)> changes{
        [](drm_mode_fb_cmd2& request) { --request.width; },
        [](drm_mode_fb_cmd2& request) { --request.height; },
        [](drm_mode_fb_cmd2& request) { request.height = 0; },
        [](drm_mode_fb_cmd2& request) { request.height = 4097; },
        [](drm_mode_fb_cmd2& request) { --request.pitches[0]; },
        [](drm_mode_fb_cmd2& request) { request.pitches[0] = 8192; },
        [](drm_mode_fb_cmd2& request) { request.offsets[0] = 255 * 1024; },
    };
    for (std::size_t i = 0; i < changes.size(); ++i) {
        drm_mode_fb_cmd2 request = valid_request();
        changes[i](request);
        EXPECT_EQ(add_framebuffer(request), EINVAL) << "change " << i;
    }
}

TEST_P(LifetimeInput, WrongPlaneGeometry) {
    const std::vector<std::pair<Properties, int>> requests{
        {{{"SRC_X", fixed_point(17)}}, ENOSPC},
        {{{"SRC_Y", fixed_point(16) + 1}}, ENOSPC},
        {{{"SRC_W", fixed_point(width / 2)}}, ERANGE},
        {{{"CRTC_H", 2 * height}}, ERANGE},
        {{{"CRTC_X", INT_MAX}}, ERANGE},
        {{{"CRTC_X", 8}}, EINVAL},
        {{{"CRTC_Y", -1}}, EINVAL},
        {{{"SRC_W", fixed_point(width - 8)}, {"CRTC_W", width - 8}}, EINVAL},
        {{{"CRTC_ID", 0}}, EINVAL},
    };
    for (auto [properties, error] : requests) {
        SCOPED_TRACE(testing::PrintToString(properties));
        properties["FB_ID"] = black.id();
        EXPECT_EQ(commit_plane(properties), error);
    }
}

TEST_P(LifetimeInput, OverhangingPlaneIsClipped) {
    Frame larger({width + 16, height + 16}, Ink::Black);
    expected = rig.picture(1);
    for (int y = 0; y < height; ++y)
        std::copy_n(&expected.at(0, y), width, &larger.at(3, y + 5));
    black.draw(larger);
    EXPECT_EQ(commit_plane({{"FB_ID", black.id()},
                            {"CRTC_X", -3},
                            {"CRTC_Y", -5},
                            {"CRTC_W", larger.size.width},
                            {"CRTC_H", larger.size.height},
                            {"SRC_W", fixed_point(larger.size.width)},
                            {"SRC_H", fixed_point(larger.size.height)}}),
              0);
}

TEST_P(LifetimeInput, WrongDamageIsRefusedOrClipped) {
    const auto damage = [&](drm_mode_rect clip, std::size_t size = sizeof(drm_mode_rect)) {
        return commit_plane({{"FB_ID", black.id()}, {"FB_DAMAGE_CLIPS", blob(&clip, size)}});
    };
    EXPECT_EQ(damage({8, 8, 8, 16}), EINVAL);
    EXPECT_EQ(damage({16, 16, 8, 8}), EINVAL);
    EXPECT_EQ(damage({-1, 0, 8, 8}), EINVAL);
    EXPECT_EQ(damage({INT_MIN, INT_MIN, INT_MAX, INT_MAX}), EINVAL);
    EXPECT_EQ(damage({0, 0, 8, 8}, sizeof(drm_mode_rect) - 1), EINVAL);

    EXPECT_EQ(damage({width, height, width + 16, height + 16}), 0);
    EXPECT_NE(rig.wait(), "error");
    EXPECT_EQ(rig.number("refresh_count"), 1);

    // It starts on a byte of the glass, at either rotation, so no neighbour is packed with it.
    const Rect corner{width / 8 * 8 - 8, height / 8 * 8 - 8, 1000, 1000};
    EXPECT_EQ(damage({corner.x, corner.y, corner.x + corner.width, corner.y + corner.height}), 0);
    fill(expected, corner, Ink::Black);
}

TEST_P(LifetimeInput, JunkInSysfs) {
    using namespace std::string_literals;
    const Strings junk{"\n",   " ",    "junk",       "-1",      "1x",      "0x1",
                       "1 1",  "1.5",  "FULL",       "ful",     "grey",    "full full",
                       "%s%n", "\xff", "4294967296", "3600001", "\0full"s, std::string(4000, '9')};
    const Strings lists{"\n", " ", "grey"};
    int attributes = 0;
    for (const std::filesystem::path& file : sysfs::list(rig.attribute(""), "")) {
        using std::filesystem::perms;
        const perms mode = std::filesystem::status(file).permissions();
        if ((mode & perms::owner_write) == perms::none) {
            EXPECT_EQ(sysfs::try_write(file, "1"), EACCES) << file;
            continue;
        }
        const bool readable = (mode & perms::owner_read) != perms::none;
        const std::string before = readable ? sysfs::read(file) : "";
        for (const std::string& value : junk) {
            if (file.filename() == "extra_modes" && std::ranges::count(lists, value))
                continue;
            EXPECT_EQ(sysfs::try_write(file, value), EINVAL) << file << ": " << value.substr(0, 20);
        }
        EXPECT_EQ(readable ? sysfs::read(file) : "", before) << file;
        ++attributes;
    }
    EXPECT_GE(attributes, 9);
    EXPECT_EQ(rig.try_set("full_refresh_after", "1001"), EINVAL);
    EXPECT_EQ(rig.try_set("idle_refresh_s", "604801"), EINVAL);
    EXPECT_EQ(rig.try_set("refresh_mode", "none"), EINVAL);
    EXPECT_EQ(rig.try_set("border", "red"), EOPNOTSUPP);
    EXPECT_NE(rig.wait(), "error");
    EXPECT_EQ(rig.number("refresh_count"), 1);
}

TEST_P(LifetimeInput, NothingThatChangesThePanelIsOpenToOtherUsers) {
    namespace fs = std::filesystem;
    const Device device = rig.device();
    std::vector<std::pair<fs::path, int>> doors{{device.debugfs() / "diagnose", O_RDONLY},
                                                {rig.attribute("frame"), O_RDONLY},
                                                {"/sys/bus/spi/drivers/epaper/unbind", O_WRONLY}};
    for (const fs::path& folder : {fs::canonical(rig.sim().sysfs()), device.debugfs()})
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder))
            if (entry.is_regular_file())
                doors.emplace_back(entry.path(), O_WRONLY);
    // An ioctl needs no more than read access. This also covers any render node.
    for (const fs::path& node : sysfs::list("/dev/dri", ""))
        doors.emplace_back(node, O_RDONLY);
    doors.emplace_back("/dev/fb" + std::to_string(device.fbdev().value()), O_RDONLY);
    // Only root can enter debugfs here, but other systems mount it more openly.
    EXPECT_EQ(fs::status(device.debugfs() / "diagnose").permissions(), fs::perms::owner_read);

    Child stranger([&] {
        constexpr uid_t kNobody = 65534;
        if (::setgroups(0, nullptr) != 0 || ::setgid(kNobody) != 0 || ::setuid(kNobody) != 0)
            throw os_error("cannot become an unprivileged user");
        int open = 0;
        for (const auto& [path, flags] : doors) {
            if (Fd(::open(path.c_str(), flags | O_CLOEXEC)) || errno != EACCES) {
                std::cerr << path << " is not refused\n";
                open = 1;
            }
        }
        // The status is for everyone.
        return rig.get("refresh_count") == "1" ? open : 1;
    });
    EXPECT_EQ(stranger.wait(), 0);
}

INSTANTIATE_TEST_SUITE_P(, LifetimeInput, testing::Values(kSolomon, kUltraChip), case_name);

}  // namespace
}  // namespace epaper::e2e
