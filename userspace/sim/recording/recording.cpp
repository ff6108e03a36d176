// SPDX-License-Identifier: GPL-2.0-only
#include "recording/recording.h"

#include <epaper/error.h>
#include <fmt/core.h>

#include <stdexcept>

#include "recording/header.h"
#include "recording/text.h"

namespace epaper::sim {
namespace {

constexpr double kLongestDelayMs = 86'400'000;

/// Enough of a bad line to recognise it, and nothing that upsets a terminal.
std::string excerpt(std::string_view text) {
    std::string shown(text.substr(0, 40));
    for (char& c : shown)
        c = c >= ' ' && c <= '~' ? c : '?';
    return shown;
}

std::vector<std::uint8_t> parse_hex(std::string_view text) {
    std::vector<std::uint8_t> bytes;
    bytes.reserve(text.size() / 2);
    while (!(text = trim(text)).empty()) {
        const std::string_view pair = text.substr(0, 2);
        std::uint8_t byte = 0;
        if (std::from_chars(pair.data(), pair.data() + pair.size(), byte, 16).ptr !=
            pair.data() + 2)
            throw std::invalid_argument(fmt::format("'{}' is not two hex digits", excerpt(pair)));
        bytes.push_back(byte);
        text.remove_prefix(2);
    }
    if (bytes.empty())
        throw std::invalid_argument("cmd needs a command byte");
    return bytes;
}

Event parse_event(std::string_view line) {
    const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
    const std::string word = lower(line.substr(0, gap));
    const std::string_view rest = trim(line.substr(gap));
    const auto need = [&](bool good, std::string_view what) {
        if (!good)
            throw std::invalid_argument(
                fmt::format("{} takes {}, not '{}'", word, what, excerpt(rest)));
    };
    Event event;
    if (word == "cmd") {
        event.type = Event::Type::command;
        event.bytes = parse_hex(rest);
    } else if (word == "reset") {
        need(rest == "0" || rest == "1", "0 or 1");
        event.type = Event::Type::reset;
        event.level = rest == "1";
    } else if (word == "delay") {
        const std::optional<double> ms = number(rest, 0.0, kLongestDelayMs);
        need(ms.has_value(), "milliseconds, up to a day");
        event.type = Event::Type::delay;
        event.delay = Time(static_cast<Time::rep>(*ms * 1e6));
    } else if (word == "expect") {
        need(!rest.empty() && !contains(rest, "/"), "the name of a picture in the same folder");
        event.type = Event::Type::expect;
        event.picture = rest;
    } else if (word == "wait") {
        need(rest.empty(), "nothing");
    } else {
        throw std::invalid_argument(
            fmt::format("'{}' is not reset, delay, wait, cmd or expect", excerpt(word)));
    }
    return event;
}

}  // namespace

Recording parse_recording(std::string_view bytes, const std::string& name) {
    const std::string text = plain_text(bytes);
    Recording recording;
    Header header;
    int line_number = 0;
    try {
        for (const std::string_view raw : split(text, '\n')) {
            ++line_number;
            const std::string_view line = trim(raw);
            const std::size_t colon = line.find(':');
            if (line.starts_with('#') && colon != std::string_view::npos &&
                recording.events.empty()) {
                const std::string key = lower(trim(line.substr(1, colon - 1)));
                const std::string_view value = trim(line.substr(colon + 1));
                header.emplace(key, lower(value));
                if (key == "datasheet")
                    recording.liberties.emplace_back(value);
            } else if (!line.empty() && !line.starts_with('#')) {
                recording.events.push_back(parse_event(line));
                recording.events.back().line = line_number;
            }
        }
    } catch (const std::invalid_argument& error) {
        throw Error(Exit::BadInput, fmt::format("{}:{}: {}", name, line_number, error.what()));
    }
    try {
        recording.spec = spec_from_header(header);
    } catch (const std::invalid_argument& error) {
        throw Error(Exit::BadInput, fmt::format("{}: {}", name, error.what()));
    }
    return recording;
}

}  // namespace epaper::sim
