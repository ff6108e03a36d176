// SPDX-License-Identifier: LGPL-2.1-or-later
// What is remembered of a panel from one run to the next, in the user's folder for state.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace epaper {

/// Reads a panel's attribute by its name.
using Attributes = std::function<std::string(const char*)>;

/// "gdey075t7@spi0.0": what is kept for one glass does not pass to another in its place.
std::string panel_key(std::string_view name, const std::string& spi);

/// It may not exist yet. Throws Error if the environment names no such folder.
std::string state_file(const Attributes& panel, const std::string& suffix);

/// 64-bit FNV-1a. Stored files depend on it.
std::uint64_t digest(std::string_view bytes);

/// The digest of the picture on a glass, which outlasts the driver's knowledge of it. Nothing here
/// throws for a file, since the lack of one only costs a refresh.
class LastShown {
public:
    explicit LastShown(Attributes panel) : panel_(std::move(panel)) {}

    /// Whether these inks were noted, within the panel's idle_refresh_s.
    bool is(std::span<const std::byte> inks) const;
    /// Call it once the glass shows them.
    void note(std::span<const std::byte> inks) const;
    /// Call it before the ink moves.
    void forget() const;

private:
    std::string line_for(std::span<const std::byte> inks) const;

    Attributes panel_;
};

}  // namespace epaper
