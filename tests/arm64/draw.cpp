// SPDX-License-Identifier: GPL-2.0-only
// Usage: draw CARD dumb|imported PIXELS HOOK
//
// Shows a file of XRGB8888 pixels in the card's only mode and runs "HOOK enabled", then disables
// the display and runs "HOOK disabled". It stands in for epaperctl, whose libraries are too many
// to cross-build for a test.
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <string>

#include "epaper/error.h"
#include "epaper/fd.h"

namespace {

void require(bool condition, const std::string& what) {
    if (!condition)
        throw epaper::os_error(what);
}

/// Gives `memory` that size, and returns the card's handle for it.
std::uint32_t import_memory(int card, int memory, std::uint64_t size) {
    require(ftruncate(memory, size) == 0 && fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK) == 0,
            "sizing the memory");
    const epaper::Fd exporter(open("/dev/udmabuf", O_RDWR | O_CLOEXEC));
    udmabuf_create request{static_cast<std::uint32_t>(memory), UDMABUF_FLAGS_CLOEXEC, 0, size};
    const epaper::Fd buffer(ioctl(exporter.get(), UDMABUF_CREATE, &request));
    std::uint32_t handle = 0;
    require(buffer && drmPrimeFDToHandle(card, buffer.get(), &handle) == 0, "importing a dma-buf");
    return handle;
}

/// The framebuffer lasts until the card is closed.
std::uint32_t load_framebuffer(int card, const drmModeModeInfo& mode, bool imported,
                               const char* path) {
    drm_mode_create_dumb dumb{};
    dumb.width = mode.hdisplay;
    dumb.height = mode.vdisplay;
    dumb.bpp = 32;
    require(drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) == 0, "creating a buffer");
    drm_mode_map_dumb map{.handle = dumb.handle, .pad = 0, .offset = 0};
    const epaper::Fd memory(memfd_create("pixels", MFD_CLOEXEC | MFD_ALLOW_SEALING));
    if (imported)
        dumb.handle = import_memory(card, memory.get(), dumb.size);
    else
        require(drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0, "locating the buffer");
    void* address = mmap(nullptr, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED,
                         imported ? memory.get() : card, map.offset);
    require(address != MAP_FAILED, "mapping the buffer");
    const auto unmap = [&](char* start) { munmap(start, dumb.size); };
    const std::unique_ptr<char, decltype(unmap)> pixels(static_cast<char*>(address), unmap);

    std::ifstream file(path, std::ios::binary);
    for (std::size_t y = 0; y < dumb.height; ++y)
        file.read(pixels.get() + y * dumb.pitch, std::streamsize{dumb.width} * 4);
    if (!file || file.peek() != EOF)
        throw std::runtime_error(std::string(path) + " does not fit the mode " + mode.name);

    std::uint32_t id = 0;
    require(drmModeAddFB(card, dumb.width, dumb.height, 24, 32, dumb.pitch, dumb.handle, &id) == 0,
            "adding the framebuffer");
    return id;
}

void draw(const char* device, bool imported, const char* pixels, const std::string& hook) {
    const epaper::Fd card(open(device, O_RDWR | O_CLOEXEC));
    const std::unique_ptr<drmModeRes, decltype(&drmModeFreeResources)> resources(
        drmModeGetResources(card.get()), drmModeFreeResources);
    require(resources != nullptr, device);
    const std::unique_ptr<drmModeConnector, decltype(&drmModeFreeConnector)> connector(
        drmModeGetConnector(card.get(), resources->connectors[0]), drmModeFreeConnector);
    require(connector != nullptr && connector->count_modes == 1, "finding the mode");

    const auto crtc = resources->crtcs[0];
    const auto framebuffer = load_framebuffer(card.get(), connector->modes[0], imported, pixels);
    require(drmModeSetCrtc(card.get(), crtc, framebuffer, 0, 0, &connector->connector_id, 1,
                           connector->modes) == 0,
            "enabling the display");
    require(std::system((hook + " enabled").c_str()) == 0, hook);
    require(drmModeSetCrtc(card.get(), crtc, 0, 0, 0, nullptr, 0, nullptr) == 0,
            "disabling the display");
    require(std::system((hook + " disabled").c_str()) == 0, hook);
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 5)
            throw std::runtime_error("usage: draw CARD dumb|imported PIXELS HOOK");
        draw(argv[1], argv[2] == std::string("imported"), argv[3], argv[4]);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "draw: %s\n", error.what());
        return 1;
    }
}
