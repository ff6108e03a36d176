// SPDX-License-Identifier: LGPL-2.1-or-later
// Checks of a value that a user gave. They throw Error with Exit::Usage, starting with `name`.
#pragma once

#include <string>
#include <vector>

namespace epaper {

/// Returns the word as `words` spells it.
std::string check_word(const std::string& name, const std::string& text,
                       const std::vector<std::string>& words);

/// Always decimal, whatever the locale and the leading zeros.
double checked_number(const std::string& name, const std::string& text, bool whole, double least,
                      double most);

/// Its reverse.
std::string spelt_number(double number);

}  // namespace epaper
