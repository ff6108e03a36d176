// SPDX-License-Identifier: LGPL-2.1-or-later
#include "device/framebuffer.h"

#include <drm_fourcc.h>
#include <endian.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <algorithm>
#include <cstring>

#include "common/error.h"

namespace epaper {
namespace {

struct Layout {
    std::uint32_t fourcc;
    std::uint32_t bits;
};

Layout layout_of(Format format) {
    // Debian 12's libdrm has no names for these.
    if (format == Format::R1)
        return {fourcc_code('R', '1', ' ', ' '), 1};
    if (format == Format::R2)
        return {fourcc_code('R', '2', ' ', ' '), 2};
    if (format == Format::R4)
        return {fourcc_code('R', '4', ' ', ' '), 4};
    return {DRM_FORMAT_XRGB8888, 32};
}

/// The pixel that stands for each ink
std::array<std::uint32_t, kInkInfo.size()> pixels_of(std::uint32_t bits) {
    std::array<std::uint32_t, kInkInfo.size()> pixels{};
    for (std::size_t ink = 0; ink < pixels.size(); ++ink) {
        const auto [r, g, b] = kInkInfo[ink].nominal;
        if (bits == 32)
            pixels[ink] = htole32(r << 16 | g << 8 | b);  // as DRM formats are on every host
        else if (Inks::greys(1 << bits).has(static_cast<Ink>(ink)))
            pixels[ink] = r >> (8 - bits);
    }
    return pixels;
}

}  // namespace

void pack(const Frame& frame, Format format, std::span<std::uint8_t> bytes, std::size_t pitch,
          std::optional<Rect> area) {
    const std::uint32_t bits = layout_of(format).bits;
    const auto [width, height] = frame.size;
    if (std::size_t{bits} * width > pitch * 8 || pitch * height > bytes.size())
        throw Error(Exit::Failure, "the frame is larger than its buffer");
    const Rect part = area.value_or(Rect{0, 0, width, height});
    const auto pixels = pixels_of(bits);
    for (int y = part.y; y < part.y + part.height; ++y) {
        std::uint8_t* const row = &bytes[y * pitch];
        for (int x = part.x; x < part.x + part.width; ++x) {
            const std::uint32_t pixel = pixels[static_cast<std::size_t>(frame.at(x, y))];
            std::uint8_t* const byte = row + x * bits / 8;
            const unsigned shift = 8 - bits - x * bits % 8;
            if (bits == 32)
                std::memcpy(byte, &pixel, sizeof pixel);
            else
                *byte = (*byte & ~(((1U << bits) - 1) << shift)) | pixel << shift;
        }
    }
}

Framebuffer::Framebuffer(int drm_fd, Size size, Format format) : format_(format) {
    const auto [fourcc, bits] = layout_of(format);
    // Asking in whole bytes works on kernels that mishandle depths under 8.
    drm_mode_create_dumb dumb{};
    dumb.bpp = std::max(bits, 8U);
    dumb.width = (size.width * bits + dumb.bpp - 1) / dumb.bpp;
    dumb.height = size.height;
    if (drmIoctl(drm_fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
        throw os_error("cannot allocate a frame buffer");
    undo_.steps.emplace_back([=] { drmCloseBufferHandle(drm_fd, dumb.handle); });
    pitch_ = dumb.pitch;

    drm_mode_map_dumb map{.handle = dumb.handle, .pad = 0, .offset = 0};
    if (drmIoctl(drm_fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
        throw os_error("cannot map the frame buffer");
    const auto length = static_cast<std::size_t>(dumb.size);
    void* memory = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, drm_fd,
                        static_cast<off_t>(map.offset));
    if (memory == MAP_FAILED)
        throw os_error("cannot map the frame buffer");
    undo_.steps.emplace_back([=] { munmap(memory, length); });
    bytes_ = {static_cast<std::uint8_t*>(memory), length};

    const std::array<std::uint32_t, 4> handles{dumb.handle}, pitches{dumb.pitch}, offsets{};
    if (drmModeAddFB2(drm_fd, size.width, size.height, fourcc, handles.data(), pitches.data(),
                      offsets.data(), &id_, 0))
        throw os_error("the driver refused the pixel format", Exit::Unsupported);
    undo_.steps.emplace_back([drm_fd, id = id_] { drmModeRmFB(drm_fd, id); });
}

}  // namespace epaper
