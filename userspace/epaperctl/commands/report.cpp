// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/report.h"

#include <fmt/format.h>

#include "cli/command.h"
#include "common/encoding.h"

namespace epaper {
namespace {

using Words = std::vector<std::string>;

std::string json_string(std::string_view text) {
    std::string json = "\"";
    while (!text.empty()) {
        const char32_t code = take_character(text);
        if (code == '"' || code == '\\')
            json += '\\';
        if (code < ' ')
            json += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
        else
            append_utf8(json, code);
    }
    return json + '"';
}

/// An array or an object, with each of its members on a line.
std::string enclosed(char open, const Words& members, char close) {
    if (members.empty())
        return {open, close};
    std::string json(1, open);
    for (const char c : '\n' + cli::join(members, ",\n"))
        json.append(1, c).append(c == '\n' ? 2 : 0, ' ');
    return json + '\n' + close;
}

struct ToJson {
    std::string operator()(std::monostate) const { return "null"; }
    std::string operator()(const std::string& text) const { return json_string(text); }
    std::string operator()(long number) const { return std::to_string(number); }
    std::string operator()(double number) const { return fmt::format("{:#}", number); }
    std::string operator()(Words words) const {
        for (std::string& word : words)
            word = json_string(word);
        return enclosed('[', words, ']');
    }
};

struct ToText {
    std::string operator()(std::monostate) const { return "unknown"; }
    std::string operator()(const Words& words) const { return cli::join(words, " "); }
    std::string operator()(const auto& value) const { return fmt::format("{}", value); }
};

std::string object_of(const Report& report) {
    Words members;
    for (const auto& [key, value] : report)
        members.push_back(json_string(key) + ": " + std::visit(ToJson{}, value));
    return enclosed('{', members, '}');
}

}  // namespace

Value list_of(const std::string& words) {
    Words list;
    for (std::size_t end = 0, start; (start = words.find_first_not_of(' ', end)) != words.npos;) {
        end = words.find(' ', start);
        list.push_back(words.substr(start, end - start));
    }
    return list;
}

void print_report(const Report& report, bool json) {
    if (json) {
        fmt::print("{}\n", object_of(report));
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
    Words objects;
    for (const Report& report : reports)
        objects.push_back(object_of(report));
    fmt::print("{}\n", enclosed('[', objects, ']'));
}

}  // namespace epaper
