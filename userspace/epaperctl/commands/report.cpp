// SPDX-License-Identifier: GPL-2.0-only
#include "commands/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>

namespace epaper {
namespace {

using Json = nlohmann::ordered_json;

struct ToJson {
    Json operator()(std::monostate) const { return nullptr; }
    Json operator()(const auto& value) const { return value; }
};

struct ToText {
    std::string operator()(std::monostate) const { return "unknown"; }
    std::string operator()(const std::vector<std::string>& words) const {
        return fmt::to_string(fmt::join(words, " "));
    }
    std::string operator()(const auto& value) const { return fmt::to_string(value); }
};

Json object_of(const Report& report) {
    Json object = Json::object();
    for (const auto& [key, value] : report)
        object[key] = std::visit(ToJson{}, value);
    return object;
}

void print(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

}  // namespace

Value list_of(const std::string& words) {
    std::istringstream stream(words);
    return std::vector<std::string>(std::istream_iterator<std::string>(stream), {});
}

void print_report(const Report& report, bool json) {
    if (json) {
        print(object_of(report));
        return;
    }
    std::size_t width = 0;
    for (const auto& row : report)
        width = std::max(width, row.first.size() + 1);
    for (const auto& [key, value] : report) {
        const std::string text = std::visit(ToText{}, value);
        fmt::print("{:{}} {}\n", key + ":", width, text.empty() ? "none" : text);
    }
}

void print_json(const std::vector<Report>& reports) {
    Json array = Json::array();
    for (const Report& report : reports)
        array.push_back(object_of(report));
    print(array);
}

}  // namespace epaper
