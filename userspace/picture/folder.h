// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "common/state.h"

namespace epaper {

/// Takes the pictures in and below a folder in turn.
///
/// All names have an order, whether or not they exist, so the place is one name however the folder
/// changes. A shuffle is the order of the names' digests under a seed, which is new in each round.
class Folder {
public:
    /// Returns why the file cannot be shown, or nothing.
    using Attempt = std::function<std::string(const std::string& file)>;
    using PassedOver = std::function<void(const std::string& file, const std::string& reason)>;

    /// It starts from the place that was kept for that panel.
    Folder(std::string path, const Attributes& panel);

    /// Goes on to the next file for which `attempt` succeeds. Throws Error if there is none.
    void advance(bool shuffle, const Attempt& attempt, const PassedOver& passed_over);
    /// The path of that file.
    const std::string& file() const { return file_; }
    void keep_place() const;

private:
    std::string path_;  ///< ends in a slash
    std::string place_file_;
    std::uint64_t seed_;
    std::string last_;  ///< below path_
    std::string file_;
};

}  // namespace epaper
