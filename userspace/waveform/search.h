// SPDX-License-Identifier: LGPL-2.1-or-later
// Looks through folders for files of certain names.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace epaper::waveform {

/// For a search that nobody has pointed at the right place.
inline constexpr std::chrono::seconds search_time{3};
inline constexpr int search_depth = 12;

struct Search {
    /// Folders, or files. One that is absent or unreadable is passed over.
    std::vector<std::string> places;
    /// Such as "inky/inky.py". A file is found by the last part; the others lead the way.
    std::vector<std::string> paths;
    /// With this, the search keeps to search_depth and each place's file system, and follows no
    /// link.
    std::optional<std::chrono::milliseconds> time{};
};

/// Offers each regular file with one of the names until `take` returns true. Returns false if the
/// time ran out.
bool search(const Search& wanted, const std::function<bool(const std::string& path)>& take);

}  // namespace epaper::waveform
