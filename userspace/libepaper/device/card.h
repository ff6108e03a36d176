// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <xf86drmMode.h>

#include <cstdint>
#include <map>
#include <span>
#include <string>

#include "common/fd.h"
#include "device/framebuffer.h"
#include "frame/frame.h"

namespace epaper {

/// An open DRM node with the panel's one connector, CRTC and plane.
class Card {
public:
    /// Holds the display until destroyed; throws Error with Exit::Busy if another program has it.
    explicit Card(std::string node);

    int fd() const { return fd_.get(); }
    Size size() const { return {mode_.hdisplay, mode_.vdisplay}; }
    const drmModeModeInfo& mode() const { return mode_; }
    std::uint32_t connector() const { return connector_; }
    std::uint32_t crtc() const { return crtc_; }
    std::uint32_t plane() const { return plane_; }
    /// The id of the named property of one of those three.
    std::uint32_t property(std::uint32_t object, const std::string& name) const;

    /// A blocking atomic commit that also sets the mode. It returns once the driver has the pixels,
    /// not when the glass does. No `damage` means everything; (x, y) is the buffer's first shown
    /// pixel.
    void commit(const Framebuffer& buffer, std::span<const Rect> damage = {}, int x = 0, int y = 0);

private:
    void learn_properties(std::uint32_t object);

    std::string node_;
    Fd fd_;
    drmModeModeInfo mode_{};
    std::uint32_t connector_ = 0;
    std::uint32_t crtc_ = 0;
    std::uint32_t plane_ = 0;
    std::map<std::pair<std::uint32_t, std::string>, std::uint32_t> properties_;
};

}  // namespace epaper
