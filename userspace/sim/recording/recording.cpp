// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/recording.h"

#include <fmt/format.h>
#include "common/error.h"

#include <algorithm>
#include <stdexcept>

#include "base/hex.h"
#include "base/text.h"
#include "recording/frames.h"
#include "recording/header.h"

namespace epaper::sim {
namespace {

constexpr double kLongestDelayMs = 86'400'000;
constexpr std::size_t kMostBytes = std::size_t{128} << 20;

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
        if (event.bytes.empty())
            throw std::invalid_argument("cmd needs a command byte");
    } else if (word == "spi") {
        event.type = Event::Type::frame;
        parse_frame(rest, event);
    } else if (word == "words") {
        event.type = Event::Type::words;
        event.bytes = parse_hex(rest);
    } else if (word == "clock") {
        need(number(rest, 1, 1'000'000'000).has_value(), "hertz");
        event.type = Event::Type::clock;
    } else if (word == "chip") {
        const std::string which = lower(rest);
        need(which == "0" || which == "1" || which == "both", "0, 1 or both");
        event.type = Event::Type::chip;
        event.chips = which == "0" ? kFirstChip : which == "1" ? kSecondChip : kBothChips;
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
        need(rest.empty() || lower(rest) == "low", "nothing, or low");
        event.type = rest.empty() ? Event::Type::wait : Event::Type::wait_low;
    } else {
        throw std::invalid_argument(
            fmt::format("'{}' is not reset, delay, wait, chip, cmd, spi, words, clock or expect",
                        excerpt(word)));
    }
    return event;
}

/// `list` has a word such as "A:fast" for each picture.
void name_modes(std::string_view list, std::vector<Event>& events) {
    auto event = events.begin();
    for (const std::string_view word : split(list, ' ')) {
        event = std::ranges::find(event, events.end(), Event::Type::expect, &Event::type);
        if (word.empty() || event == events.end())
            continue;
        for (const Mode mode : all_modes) {
            if (word == lower(event->picture.substr(0, event->picture.rfind('.'))) + ":" +
                            std::string(to_string(mode)))
                event->mode = mode;
        }
        ++event;
    }
}

}  // namespace

Recording parse_recording(std::string_view bytes, const std::string& name,
                          const std::optional<Spec>& glass) {
    const std::string text = plain_text(bytes);
    Recording recording;
    Header header;
    int line_number = 0;
    std::size_t total = 0;
    try {
        for (const std::string_view raw : split(text, '\n')) {
            ++line_number;
            const std::string_view line = trim(raw);
            const std::size_t colon = line.find(':');
            if (line.starts_with('#') && colon != std::string_view::npos &&
                recording.events.empty()) {
                const std::string key = lower(trim(line.substr(1, colon - 1)));
                const std::string_view value = trim(line.substr(colon + 1));
                if (key == "preset" && header.contains(key))
                    header[key] += "," + lower(value);
                header.emplace(key, lower(value));
                if (key == "datasheet" || key == "tolerated")
                    recording.liberties.emplace_back(value);
            } else if (!line.empty() && !line.starts_with('#')) {
                recording.events.push_back(parse_event(line));
                recording.events.back().line = line_number;
                total +=
                    recording.events.back().bytes.size() + recording.events.back().answer.size();
                if (total > kMostBytes)
                    throw std::invalid_argument("the recording has over 128 MiB of traffic");
            }
        }
    } catch (const std::invalid_argument& error) {
        throw Error(Exit::BadInput, fmt::format("{}:{}: {}", name, line_number, error.what()));
    }
    try {
        recording.spec = glass ? spec_for_replay(*glass, header) : spec_from_header(header);
    } catch (const std::invalid_argument& error) {
        throw Error(Exit::BadInput, fmt::format("{}: {}", name, error.what()));
    }
    recording.subject = glass ? std::string(glass->panel.name)
                              : header[header.contains("panel") ? "panel" : "module"];
    recording.from_wire = header["driver"] == kWireDriver;
    if (glass)
        name_modes(header["refreshes"], recording.events);
    const bool framed = info(recording.spec.panel.controller).framed;
    for (const Event& event : recording.events) {
        if (framed ? event.type == Event::Type::command
                   : event.type == Event::Type::frame || event.type == Event::Type::words)
            throw Error(Exit::BadInput,
                        fmt::format("{}:{}: the {} takes no such line", name, event.line,
                                    to_string(recording.spec.panel.controller)));
    }
    const auto second = std::ranges::find(recording.events, kSecondChip, &Event::chips);
    if (!glass && second != recording.events.end() &&
        info(recording.spec.panel.controller).chip_selects == 1) {
        throw Error(Exit::BadInput,
                    fmt::format("{}:{}: the header describes only one chip", name, second->line));
    }
    return recording;
}

}  // namespace epaper::sim
