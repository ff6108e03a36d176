// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds a panel's tables in the user's copy of a vendor's library.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "waveform/record.h"

namespace epaper::waveform {

/// Where a library keeps the tables for one panel. The tables themselves are the vendor's.
struct Recipe {
    std::string_view panel;
    std::string_view library;
    /// Its name, in whatever folder.
    std::string_view file;
    /// The arrays of each mode, separated by commas.
    std::string_view full{};
    std::string_view fast{};
    std::string_view partial{};
    std::string_view grey{};
    /// The library never sends the voltages at the end of its tables.
    bool ignores_voltages = false;
    /// For tables that lack the voltages which their controller needs.
    int vcom_mv = 0;
    /// The glass that the tables were written for, if that is not this panel.
    std::string_view twin{};

    [[nodiscard]] std::string_view arrays(Mode mode) const;
};

/// Those of one panel are in order of preference.
std::span<const Recipe> recipes();

struct Import {
    File waveform;
    const Recipe* recipe;
    std::string path;
    /// Modes that this copy of the library has no table for.
    std::vector<Mode> missing;
};

/// Searches a folder, or takes one file. Only modes that the panel's OTP lacks are taken, unless
/// `every_mode` is set. The result has passed check(). Throws Error with the reason otherwise.
Import import_tables(const Panel& panel, const std::string& place, bool every_mode);

}  // namespace epaper::waveform
