// SPDX-License-Identifier: LGPL-2.1-or-later
//
// A clock on plain libdrm: one buffer, redrawn in place, with damage clips for what changed.
//
//     c++ -std=c++20 clock.cpp $(pkg-config --cflags --libs libdrm) -o epaper-clock
//     epaper-clock /dev/dri/card1 [TICKS [SECONDS]]
//
// It shows HH:MM at each minute, for ever or TICKS times. With SECONDS under 60 it shows MM:SS.

#include <drm_fourcc.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <memory>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

namespace {

void check(bool ok, const std::string& what) {
    if (!ok)
        throw std::system_error(errno, std::generic_category(), what);
}

template <typename T>
auto owned(T* object, void (*release)(T*)) {
    check(object, "querying the display");
    return std::unique_ptr<T, void (*)(T*)>(object, release);
}

struct File {
    File(const std::string& path, int flags) : fd(open(path.c_str(), flags | O_CLOEXEC)) {
        check(fd >= 0, path);
    }
    File(const File&) = delete;
    ~File() { close(fd); }
    const int fd;
};

struct Unmap {
    std::size_t size;
    void operator()(unsigned char* memory) const { munmap(memory, size); }
};

// Closing the card frees the buffer and the framebuffer. The picture stays on the glass.
class Display {
public:
    explicit Display(const char* node) : card_(node, O_RDWR) {
        const auto version = owned(drmGetVersion(card_.fd), drmFreeVersion);
        if (version->name != std::string("epaper"))
            throw std::runtime_error(node + std::string(" is not an e-paper panel"));

        // The driver has one connector, one CRTC and one mode.
        const auto resources = owned(drmModeGetResources(card_.fd), drmModeFreeResources);
        connector_ = resources->connectors[0];
        crtc_ = resources->crtcs[0];
        const auto probed = owned(drmModeGetConnector(card_.fd, connector_), drmModeFreeConnector);
        check(probed->count_modes > 0, "finding the mode");
        mode_ = probed->modes[0];

        drm_mode_create_dumb dumb{};
        dumb.width = width();
        dumb.height = height();
        dumb.bpp = 32;
        check(!drmIoctl(card_.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), "creating a buffer");
        pitch_ = dumb.pitch;
        const std::uint32_t handles[4]{dumb.handle}, pitches[4]{dumb.pitch}, offsets[4]{};
        check(!drmModeAddFB2(card_.fd, dumb.width, dumb.height, DRM_FORMAT_XRGB8888, handles,
                             pitches, offsets, &framebuffer_, 0),
              "adding a framebuffer");

        drm_mode_map_dumb map{.handle = dumb.handle, .pad = 0, .offset = 0};
        check(!drmIoctl(card_.fd, DRM_IOCTL_MODE_MAP_DUMB, &map), "mapping the buffer");
        void* memory = mmap(nullptr, dumb.size, PROT_WRITE, MAP_SHARED, card_.fd, map.offset);
        check(memory != MAP_FAILED, "mapping the buffer");
        pixels_ = {static_cast<unsigned char*>(memory), Unmap{static_cast<std::size_t>(dumb.size)}};
    }

    int width() const { return mode_.hdisplay; }
    int height() const { return mode_.vdisplay; }

    void fill(int x, int y, int w, int h, bool black) {
        for (int row = y; row < y + h; ++row)
            std::fill_n(pixels_.get() + row * pitch_ + x * 4, w * 4, black ? 0x00 : 0xff);
    }

    // The first frame comes with the mode, so it must be drawn beforehand. Later ones name what
    // changed. Both return as soon as the driver has the pixels.
    void flush(std::vector<drmModeClip>& damage) {
        if (!enabled_)
            check(!drmModeSetCrtc(card_.fd, crtc_, framebuffer_, 0, 0, &connector_, 1, &mode_),
                  "setting the mode (does another program hold the display?)");
        else if (!damage.empty())
            check(!drmModeDirtyFB(card_.fd, framebuffer_, damage.data(), damage.size()),
                  "flushing");
        enabled_ = true;
    }

    // Optional: frames merge while the glass is busy. Waiting tells of a failure, though.
    void wait_for_glass() const {
        struct stat node {};
        check(!fstat(card_.fd, &node), "fstat");
        const File state("/sys/dev/char/" + std::to_string(major(node.st_rdev)) + ":" +
                             std::to_string(minor(node.st_rdev)) + "/device/epaper/state",
                         O_RDONLY);
        for (;;) {
            std::string value(32, '\0');
            check(pread(state.fd, value.data(), value.size(), 0) > 0, "reading the state");
            if (value.starts_with("error"))
                throw std::runtime_error("the refresh failed; see 'epaperctl status'");
            if (!value.starts_with("refreshing"))
                return;
            pollfd watch{.fd = state.fd, .events = POLLPRI, .revents = 0};
            check(poll(&watch, 1, -1) >= 0 || errno == EINTR, "waiting for the glass");
        }
    }

private:
    File card_;
    std::uint32_t connector_ = 0, crtc_ = 0, framebuffer_ = 0;
    drmModeModeInfo mode_{};
    std::size_t pitch_ = 0;
    std::unique_ptr<unsigned char, Unmap> pixels_{nullptr, Unmap{0}};
    bool enabled_ = false;
};

// Draws the nth of five characters and returns its rectangle.
drmModeClip draw(Display& display, int n, char character) {
    // 0 to 9 and the colon, 3x5 cells each, one octal digit a row.
    constexpr std::array kGlyphs{075557, 026227, 071747, 071717, 055711, 074717,
                                 074757, 071111, 075757, 075717, 002020};
    const int cell = std::min(display.width() / 21, display.height() / 7);
    const int x = (display.width() - 19 * cell) / 2 + 4 * cell * n;
    const int y = (display.height() - 5 * cell) / 2;
    for (int i = 0; i < 15; ++i)
        display.fill(x + i % 3 * cell, y + i / 3 * cell, cell, cell,
                     kGlyphs.at(character - '0') >> (14 - i) & 1);
    using Edge = unsigned short;
    return {Edge(x), Edge(y), Edge(x + 3 * cell), Edge(y + 5 * cell)};
}

void run(const char* node, int ticks, int period) {
    using Clock = std::chrono::system_clock;
    Display display(node);
    display.fill(0, 0, display.width(), display.height(), false);
    std::string shown = "     ";
    for (;;) {
        const std::time_t now = Clock::to_time_t(Clock::now());
        char text[6];
        std::strftime(text, sizeof text, period < 60 ? "%M:%S" : "%H:%M", std::localtime(&now));

        std::vector<drmModeClip> damage;
        for (int n = 0; n < 5; ++n)
            if (text[n] != shown[n])
                damage.push_back(draw(display, n, text[n]));
        display.flush(damage);
        display.wait_for_glass();
        shown = text;
        std::puts(text);

        if (ticks > 0 && --ticks == 0)
            return;
        std::this_thread::sleep_until(Clock::from_time_t(now - now % period + period));
    }
}

}  // namespace

int main(int argc, char** argv) {
    const int ticks = argc > 2 ? std::atoi(argv[2]) : 0;
    const int period = argc > 3 ? std::atoi(argv[3]) : 60;
    if (argc < 2 || argc > 4 || ticks < 0 || period < 1) {
        std::fputs("usage: epaper-clock /dev/dri/cardN [TICKS [SECONDS]]\n", stderr);
        return 2;
    }
    try {
        run(argv[1], ticks, period);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "epaper-clock: %s\n", error.what());
        return 1;
    }
}
