// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace epaper {

/// Creates or replaces a system file, and the folders above it, so that a failure or a power cut
/// leaves either the old content or the new. An old file's permissions stay, and a link is
/// followed. Throws Error naming the file and the cause.
void install_file(const std::string& path, std::string_view bytes);

/// The same for bytes that depend on the old ones. Two updates never overlap.
void update_file(const std::string& path, const std::function<std::string()>& make);

/// Removes what an install_file() that was killed may have left beside the file.
void remove_draft(const std::string& path);

}  // namespace epaper
