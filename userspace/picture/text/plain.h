// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

namespace epaper {

/// What is to be printed of a file or a terminal's output: valid UTF-8, without escape sequences
/// and control characters. Throws Error with Exit::BadInput if it is not text, or if none remains.
std::string plain_text(const std::string& bytes);

}  // namespace epaper
