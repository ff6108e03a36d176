// SPDX-License-Identifier: LGPL-2.1-or-later
// How a panel gets its waveform file from a seller's library.
#pragma once

#include <optional>
#include <string>

#include "overlay/overlay.h"

namespace epaper {

namespace waveform {
class Import;
}

/// A file below lib/firmware of a mounted image, or of this system if `root` is empty.
struct FirmwareName {
    std::string root;
    std::string name;
};

/// A line for each mode: where its tables are from and what to know of them, or that there is none.
std::string sources_of(const waveform::Import& tables);

/// Keeps an earlier file beside it, and adds what it did to `report`. False if it was there
/// already.
bool install_waveform(const FirmwareName& file, const std::string& bytes, std::string& report);

struct TableOptions {
    std::string folder;
    bool trust = false;
    bool offer_download = false;
};

/// The part of setup that concerns the waveform file.
class TableStep {
public:
    /// Finds the tables and asks what has to be asked, but changes nothing. Throws Error if the
    /// user's folder has none to take.
    TableStep(const overlay::Spec& spec, const std::string& root, TableOptions options);

    /// Returns whether a driver that is running has to start again to take the file.
    bool install();
    /// Whether the file adds greys that the user has not asked for, to a panel that draws without
    /// it.
    [[nodiscard]] bool volunteers_greys() const { return volunteers_greys_; }
    /// How to get the tables without which the panel cannot draw; empty if it can.
    [[nodiscard]] const std::string& lack() const { return lack_; }

private:
    [[nodiscard]] bool has_usable_file() const;
    void look_around(waveform::Import& tables) const;
    [[nodiscard]] bool has_users_word(const waveform::Import& tables) const;
    void take_from_machine(waveform::Import& tables);
    void take(const waveform::Import& tables);

    const Panel* panel_;
    FirmwareName file_;
    TableOptions options_;
    std::optional<std::string> bytes_;
    std::string report_;
    std::string lack_;
    bool volunteers_greys_ = false;
};

}  // namespace epaper
