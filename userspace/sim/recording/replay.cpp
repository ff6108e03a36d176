// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/replay.h"

#include <fmt/format.h>
#include "common/file.h"

#include <algorithm>
#include <filesystem>

#include "base/png.h"
#include "model/command_chip.h"
#include "model/waveform.h"
#include "recording/diagnosis.h"
#include "recording/frames.h"
#include "recording/voltages.h"
#include "spec/setup.h"

namespace epaper::sim {
namespace {

/// Keeps simulated time far from overflow, however many delays a file holds.
constexpr Time kLongestDelay = std::chrono::minutes(10);
constexpr std::size_t kLargestRecording = std::size_t{256} << 20;

void wait(Chip& chip, bool level) {
    if (chip.operation() && (chip.busy_level() != level || !chip.operation()->shows_on_pin))
        chip.advance(chip.operation()->end);
    if (chip.busy_level() != level) {
        chip.log.note(chip.sleep() != Sleep::awake ? "a wait in deep sleep, where BUSY never ends"
                                                   : "a wait for a level that BUSY never takes");
    }
}

void send_command(CommandChip& chip, Bytes bytes, Chips selected) {
    chip.command(bytes.front(), selected);
    if (bytes.size() > 1)
        chip.data(bytes.subspan(1));
}

Expectation check(const Chip& chip, const Event& event, Picture expected) {
    Expectation result{event.picture, event.line, {}};
    // Red and yellow glass take the same traffic, so one recording serves for both.
    if (const std::optional<Color> third = third_ink(chip.spec().panel)) {
        std::ranges::replace(expected.pixels, Color::red, *third);
        std::ranges::replace(expected.pixels, Color::yellow, *third);
    }
    const Picture shown = chip.glass.picture();
    result.difference = difference(shown, expected);
    if (!result.difference.empty())
        result.cause = misplacement(shown, expected);
    if (!event.mode || chip.log.refreshes.empty() || chip.log.refreshes.back().kind == event.mode)
        return result;
    const Refresh& last = chip.log.refreshes.back();
    result.cause = fmt::format("{} selects the {} waveform",
                               last.temperature ? to_string(*last.temperature) : "the LUT",
                               to_string(last.kind));
    if (result.difference.empty())
        result.difference =
            fmt::format("the header calls for a {} refresh", to_string(*event.mode));
    return result;
}

}  // namespace

bool Replay::matched() const {
    return std::ranges::all_of(expectations, [](const auto& e) { return e.difference.empty(); });
}

std::string Replay::failure() const {
    const std::vector<Violation>& violations = chip->log.violations;
    const auto describe = [](const Violation& violation) {
        return fmt::format("{}: {}", to_string(violation.kind), violation.detail);
    };
    for (const Violation& violation : violations) {
        if (!chip->spec().recorded &&
            (violation.kind == Offence::wrong_scan || violation.kind == Offence::missing_waveform))
            return describe(violation);
    }
    if (matched())
        return {};
    const std::string text = "mismatch: the glass did not show every expected picture";
    for (const Expectation& expectation : expectations) {
        if (!expectation.cause.empty())
            return fmt::format("{}; line {}: {}", text, expectation.line, expectation.cause);
    }
    return violations.empty() ? text : text + "; " + describe(violations.front());
}

std::string Replay::strict_failure() const {
    if (std::string cause = failure(); !cause.empty())
        return cause;
    if (std::string cause = unproven_voltages(*chip, subject); !cause.empty())
        return cause;
    if (chip->log.violation_count != 0)
        return "the recording has violations";
    if (chip->log.refresh_count == 0)
        return "the recording has no refresh";
    if (expectations.empty() && !from_wire)
        return "the recording has no 'expect' line, so no picture was compared";
    return {};
}

std::vector<Expectation> play(Chip& chip, const std::vector<Event>& events,
                              const PictureLoader& load) {
    std::vector<Expectation> expectations;
    const ControllerInfo& pins = info(chip.spec().panel.controller);
    const Chips fitted = pins.chip_selects == 2 ? kBothChips : kFirstChip;
    Chips selected = fitted;
    const Event* awaited = nullptr;
    const auto check_awaited = [&] {
        if (awaited && !chip.refreshing())
            expectations.push_back(check(chip, *awaited, load(awaited->picture)));
        awaited = chip.refreshing() ? awaited : nullptr;
    };
    for (const Event& event : events) {
        check_awaited();
        switch (event.type) {
        case Event::Type::reset:
            chip.set_reset(event.level);
            break;
        case Event::Type::delay:
            chip.advance(chip.now() + std::min(event.delay, kLongestDelay));
            break;
        case Event::Type::wait:
            wait(chip, !pins.busy_high);
            break;
        case Event::Type::wait_low:
            wait(chip, false);
            break;
        case Event::Type::chip:
            selected = event.chips & fitted;
            break;
        case Event::Type::command:
            if (selected != 0)
                send_command(dynamic_cast<CommandChip&>(chip), event.bytes, selected);
            break;
        case Event::Type::frame:
        case Event::Type::words:
            play_frame(dynamic_cast<It8951&>(chip), event);
            break;
        case Event::Type::clock:
            break;
        case Event::Type::expect:
            if (pins.framed && !awaited) {
                awaited = &event;
                break;
            }
            expectations.push_back(chip.refreshing() ? Expectation{event.picture, event.line,
                                                                   "the refresh has not ended"}
                                                     : check(chip, event, load(event.picture)));
            break;
        }
    }
    if (awaited && chip.refreshing())
        chip.advance(chip.operation().value().end);
    check_awaited();
    return expectations;
}

Replay replay(const Recording& recording, const PictureLoader& load) {
    Replay result{Chip::create(recording.spec), {}, recording.from_wire, recording.subject};
    Chip& chip = *result.chip;
    for (const std::string& liberty : recording.liberties)
        chip.log.note("the header says: " + liberty);
    result.expectations = play(chip, recording.events, load);
    if (chip.operation())
        chip.advance(chip.operation()->end);
    if (chip.high_voltage())
        chip.violation(Offence::high_voltage_left_on, "at the end of the recording");
    return result;
}

Replay replay_path(const std::string& path, std::string_view panel) {
    const auto glass = panel.empty() ? std::nullopt : std::optional(parse_setup(panel).spec);
    std::filesystem::path file = path;
    if (std::error_code unreadable; is_directory(file, unreadable))
        file /= "wire.txt";
    return replay(parse_recording(read_file(file, kLargestRecording), file, glass),
                  [&](const std::string& name) {
                      return read_png(std::filesystem::absolute(file).parent_path() / name);
                  });
}

}  // namespace epaper::sim
