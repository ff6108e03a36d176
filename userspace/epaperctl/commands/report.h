// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

// Facts to print, for people or as JSON.
namespace epaper {

/// std::monostate is a value that is not known.
using Value = std::variant<std::monostate, std::string, long, double, std::vector<std::string>>;
using Report = std::vector<std::pair<std::string, Value>>;

/// A list from words separated by spaces.
Value list_of(const std::string& words);

/// Aligned "key: value" lines, or one JSON object.
void print_report(const Report& report, bool json);
/// A JSON array of objects.
void print_json(const std::vector<Report>& reports);

}  // namespace epaper
