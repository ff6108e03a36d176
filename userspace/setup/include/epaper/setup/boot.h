// SPDX-License-Identifier: GPL-2.0-only
// The boot files of a running system or a mounted image.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace epaper::setup {

/// Is told of each change as it is made, in a line.
using Log = std::function<void(const std::string&)>;

class BootFiles {
public:
    /// `root` may also be the boot partition itself. Throws Error if it is no folder.
    explicit BootFiles(const std::string& root);

    [[nodiscard]] bool is_raspberry_pi() const { return !config_.empty(); }
    [[nodiscard]] const std::string& overlay_path() const { return overlay_; }

    struct Outcome {
        bool changed = false;
        /// A line was commented out, whose effect lasts until a reboot.
        bool conflicted = false;
    };

    /// Installs the overlay and, on a Raspberry Pi, has it loaded at boot.
    Outcome install(std::string_view overlay, const Log& log) const;
    /// Puts back what was there before the first install(). False if there was none.
    bool undo(const Log& log) const;

private:
    std::string config_;
    std::string overlay_;
};

}  // namespace epaper::setup
