// SPDX-License-Identifier: GPL-2.0-only
#include "recording/replay.h"

#include <epaper/file.h>

#include <algorithm>
#include <filesystem>

#include "recording/png.h"

namespace epaper::sim {
namespace {

/// Keeps simulated time far from overflow, however many delays a file holds.
constexpr Time kLongestDelay = std::chrono::minutes(10);
constexpr std::size_t kLargestRecording = std::size_t{256} << 20;

void wait(Chip& chip) {
    if (chip.operation())
        chip.advance(chip.operation()->end);
    if (chip.sleep() != Sleep::awake &&
        chip.busy_level() == info(chip.spec().panel.controller).busy_high)
        chip.log.note("a wait in deep sleep, where BUSY never ends");
}

}  // namespace

bool Replay::matched() const {
    return std::ranges::all_of(expectations, [](const auto& e) { return e.difference.empty(); });
}

std::vector<Expectation> play(Chip& chip, const std::vector<Event>& events,
                              const PictureLoader& load) {
    std::vector<Expectation> expectations;
    for (const Event& event : events) {
        switch (event.type) {
        case Event::Type::reset:
            chip.set_reset(event.level);
            break;
        case Event::Type::delay:
            chip.advance(chip.now() + std::min(event.delay, kLongestDelay));
            break;
        case Event::Type::wait:
            wait(chip);
            break;
        case Event::Type::command:
            chip.command(event.bytes.front());
            if (event.bytes.size() > 1)
                chip.data(Bytes(event.bytes).subspan(1));
            break;
        case Event::Type::expect:
            expectations.push_back({event.picture, event.line,
                                    chip.refreshing()
                                        ? "the refresh has not ended"
                                        : difference(chip.glass.picture(), load(event.picture))});
            break;
        }
    }
    return expectations;
}

Replay replay(const Recording& recording, const PictureLoader& load) {
    Replay result{Chip::create(recording.spec), {}};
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

Replay replay_path(const std::string& path) {
    std::filesystem::path file = path;
    if (std::error_code unreadable; is_directory(file, unreadable))
        file /= "wire.txt";
    return replay(parse_recording(read_file(file, kLargestRecording), file),
                  [&](const std::string& name) {
                      return read_png(std::filesystem::absolute(file).parent_path() / name);
                  });
}

}  // namespace epaper::sim
