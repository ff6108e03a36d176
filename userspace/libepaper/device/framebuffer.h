// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "frame/frame.h"

namespace epaper {

enum class Format : std::uint8_t { Xrgb8888, R1, R2, R4 };

/// Writes a frame as rows of `pitch` bytes. An ink that the format lacks becomes black.
/// With `area`, which must lie within the frame, the other pixels stay.
void pack(const Frame& frame, Format format, std::span<std::uint8_t> bytes, std::size_t pitch,
          std::optional<Rect> area = {});

/// A mapped dumb buffer, registered as a framebuffer. It must not outlive its DRM file.
class Framebuffer {
public:
    Framebuffer(int drm_fd, Size size, Format format);

    std::uint32_t id() const { return id_; }
    Format format() const { return format_; }
    std::uint32_t pitch() const { return pitch_; }
    std::span<std::uint8_t> bytes() { return bytes_; }

    /// Copies the frame, or that part of it. Its top left corner is the buffer's.
    void draw(const Frame& frame, std::optional<Rect> area = {}) {
        pack(frame, format_, bytes_, pitch_, area);
    }

private:
    /// Undoes the steps of construction in reverse, even if construction stops half way.
    struct Undo {
        std::vector<std::function<void()>> steps;

        Undo() = default;
        Undo(const Undo&) = delete;
        Undo& operator=(const Undo&) = delete;
        ~Undo() {
            for (; !steps.empty(); steps.pop_back())
                steps.back()();
        }
    };

    Undo undo_;
    Format format_;
    std::uint32_t id_ = 0;
    std::uint32_t pitch_ = 0;
    std::span<std::uint8_t> bytes_;
};

}  // namespace epaper
