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

/// For the pixels from `x` to before `end`.
template <int kBits>
void pack_inks(const Ink* inks, int x, int end, const std::uint32_t* pixels, std::uint8_t* row) {
    const auto pixel = [&](int at) { return pixels[static_cast<std::size_t>(inks[at])]; };
    if constexpr (kBits == 32) {
        for (; x < end; ++x)
            std::memcpy(row + 4 * x, &pixels[static_cast<std::size_t>(inks[x])], 4);
    } else {
        constexpr int kInByte = 8 / kBits;
        const auto put_one = [&](int at) {
            const int shift = 8 - kBits - at % kInByte * kBits;
            std::uint8_t& byte = row[at / kInByte];
            byte = (byte & ~(((1U << kBits) - 1) << shift)) | pixel(at) << shift;
        };
        for (; x < end && x % kInByte != 0; ++x)
            put_one(x);
        for (std::uint8_t* out = row + x / kInByte; x + kInByte <= end; x += kInByte) {
            unsigned byte = 0;
#pragma GCC unroll 8
            for (int i = 0; i < kInByte; ++i)
                byte = byte << kBits | pixel(x + i);
            *out++ = byte;
        }
        for (; x < end; ++x)
            put_one(x);
    }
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
    const auto pack_row = bits == 1   ? pack_inks<1>
                          : bits == 2 ? pack_inks<2>
                          : bits == 4 ? pack_inks<4>
                                      : pack_inks<32>;
    for (int y = part.y; y < part.y + part.height; ++y)
        pack_row(&frame.at(0, y), part.x, part.x + part.width, pixels.data(), &bytes[y * pitch]);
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
