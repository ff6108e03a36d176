// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <string>

namespace epaper::setup {

/// A folder of a mounted image. Links and ".." lead where they would with the image as the root,
/// so no name reaches a file outside it.
class Folder {
public:
    Folder(std::string root, std::string place)
        : root_(std::move(root)), place_(std::move(place)) {}

    /// A path in which no link is left below the root. Throws Error if a link leads nowhere.
    [[nodiscard]] std::string path(const std::string& name) const;
    [[nodiscard]] bool has(const std::string& name) const;
    /// Nothing unless it is a regular file.
    [[nodiscard]] std::optional<std::string> read(const std::string& name) const;

    // These return whether anything changed.
    bool write(const std::string& name, std::string_view bytes) const;
    bool remove(const std::string& name) const;

    void rename(const std::string& from, const std::string& to) const;

private:
    std::string root_;
    std::string place_;
};

}  // namespace epaper::setup
