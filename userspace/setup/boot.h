// SPDX-License-Identifier: LGPL-2.1-or-later
// The boot files of a running system or a mounted image.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "overlay/overlay.h"
#include "setup/config.h"
#include "setup/folder.h"
#include "setup/record.h"

namespace epaper::setup {

/// Is told of each change as it is made, and of what the user should know, in a line.
using Log = std::function<void(const std::string&)>;

/// Reads all at once, so that a file which cannot be edited stops us before any change. An object
/// serves for one install() or undo().
class BootFiles {
public:
    /// `root` may also be the boot partition itself. Throws Error if it is no folder.
    explicit BootFiles(const std::string& root);

    [[nodiscard]] bool is_raspberry_pi() const { return config_.has_value(); }
    [[nodiscard]] std::string overlay_path() const { return folder_.path(overlay_names_.front()); }
    /// Those behind the overlay that is installed, whoever wrote it. Empty if there is none.
    [[nodiscard]] Choices choices() const;
    /// The names of all overlays that config.txt may load.
    [[nodiscard]] std::vector<std::string> loaded_overlays() const;
    /// What keeps the firmware from giving Linux this panel, a sentence each.
    [[nodiscard]] std::vector<std::string> obstacles(const overlay::Spec& spec) const;
    /// Whether the firmware has yet to read the files as they are now.
    [[nodiscard]] bool changed_since_boot() const;
    /// Whether a line is commented out, whose effect lasts until the next boot.
    [[nodiscard]] bool has_disabled_lines() const;

    /// Installs the overlay and, on a Raspberry Pi, has it loaded at boot. Returns whether anything
    /// changed for the firmware. Throws Error, with nothing changed, if other hardware is in the
    /// way.
    bool install(const overlay::Spec& spec, const Choices& choices, const Log& log);
    /// Puts back what was there before the first install(). False if there was none.
    bool undo(const Log& log);

private:
    void find_overlay_names();
    [[nodiscard]] bool is_ours(const std::string& name, const std::string& blob) const;
    [[nodiscard]] bool loaders_are_ours() const;
    [[nodiscard]] bool boots_mainline() const;
    /// Wherever an overlay of ours may lie.
    [[nodiscard]] std::set<std::string> all_overlay_names() const;
    void keep_copy(const std::string& name, const std::string& blob, const Log& log) const;
    bool take_back(const std::string& name, const Log& log) const;
    void remove_drafts() const;

    Folder folder_;
    std::optional<Config> config_;
    std::optional<Record> record_;
    /// config.txt has our heading and there is no record, as release 1.1 left it.
    bool from_first_release_ = false;
    /// Wherever the firmware may look for the overlay.
    std::vector<std::string> overlay_names_;
    /// Set if the overlay lies with one kernel's files.
    std::string os_prefix_;
};

}  // namespace epaper::setup
