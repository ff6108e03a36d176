// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/recorder.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "recording/recording.h"

namespace epaper::sim {
namespace {

std::string_view old_ram(const Chip& chip) {
    constexpr std::array<std::string_view, 4> texts{
        "the controller keeps its RAMs as they are after a mode 2 refresh",
        "the controller copies RAM 24 to RAM 26 after a mode 2 refresh",
        "the controller swaps its RAMs after a mode 2 refresh", "ping-pong"};
    return texts.at(static_cast<std::size_t>(chip.planes()));
}

std::string header(const Chip& chip) {
    const PanelModel& panel = chip.spec().panel;
    const Mapping mapping = chip.mapping();
    std::string controller(to_string(panel.controller));
    std::ranges::transform(controller, controller.begin(),
                           [](unsigned char c) { return std::toupper(c); });
    std::string colours = to_string(panel.inks);
    std::ranges::replace(colours, '-', '/');
    if (info(panel.controller).greys == 16)
        colours = "16 greys";
    else if (std::ranges::count(chip.log.refreshes, Mode::grey, &Refresh::kind) != 0)
        colours += "/grey";
    std::string text = fmt::format(
        "# driver: {}\n# panel: {}\n# controller: {}\n"
        "# resolution: {}x{}\n# colours: {}\n# glass: source-offset {}, x {}, y {}\n",
        kWireDriver, panel.name, controller, panel.width, panel.height, colours,
        std::max(mapping.first_column, 0), mapping.x_reversed ? "reversed" : "normal",
        mapping.y_reversed ? "reversed" : "normal");
    if (info(panel.controller).framed)
        text +=
            fmt::format("# buffer: {:08x}\n# a2-mode: {}\n", panel.buffer_address, panel.a2_mode);
    if (!panel.coloured() && chip.traits().exchanges_planes)
        text += fmt::format("# old-ram: {}\n", old_ram(chip));
    if (chip.traits().header_maps_ram)
        return text;
    text += fmt::format("# family: {}\n", to_string(panel.controller));
    for (const std::string_view preset : split(panel.presets, ' ')) {
        if (!preset.empty())
            text += fmt::format("# preset: {} {}\n", preset.substr(0, 2), preset.substr(3));
    }
    return text;
}

}  // namespace

bool Recorder::begin_line() {
    if (std::exchange(in_command_, false))
        events_ += '\n';
    truncated_ = truncated_ || events_.size() > kLimit;
    return !truncated_;
}

// The wire cannot tell a delay from scheduling. Only the gaps around a reset are surely meant.
void Recorder::close_delay(Time time) {
    if (const std::optional<Time> edge = std::exchange(last_reset_edge_, std::nullopt)) {
        const auto ms = std::chrono::ceil<std::chrono::milliseconds>(time - *edge);
        events_ += fmt::format("delay {}\n", std::max<std::int64_t>(ms.count(), 0));
    }
}

void Recorder::reset(bool level, Time time) {
    if (reset_level_ == level || !begin_line())
        return;
    const bool was_low = reset_level_ == false;
    if (was_low)
        close_delay(time);
    events_ += level ? "reset 1\n" : "reset 0\n";
    reset_level_ = level;
    last_reset_edge_ = !level || was_low ? std::optional(time) : std::nullopt;
}

void Recorder::select(Chips chips) {
    if (std::exchange(selected_, chips) != chips && begin_line())
        events_ += chips == kBothChips   ? "chip both\n"
                   : chips == kFirstChip ? "chip 0\n"
                                         : "chip 1\n";
}

void Recorder::command(std::uint8_t code, Time time) {
    if (!begin_line())
        return;
    close_delay(time);
    events_ += fmt::format("cmd {:02x}", code);
    in_command_ = true;
    has_data_ = false;
}

void Recorder::data(Bytes bytes) {
    if (!in_command_ || bytes.empty() || events_.size() > 2 * kLimit)
        return;
    if (!std::exchange(has_data_, true))
        events_ += ' ';
    constexpr std::string_view digits = "0123456789abcdef";
    std::size_t at = events_.size();
    events_.resize(at + 2 * bytes.size());
    for (const std::uint8_t byte : bytes) {
        events_[at++] = digits[byte >> 4];
        events_[at++] = digits[byte & 15];
    }
}

void Recorder::frame(std::uint32_t hz, bool ready, Time time) {
    if (!begin_line())
        return;
    close_delay(time);
    if (std::exchange(hz_, hz) != hz)
        events_ += fmt::format("clock {}\n", hz);
    events_ += ready ? "spi ?" : "spi";
    in_command_ = true;
    frame_size_ = 0;
}

// The preamble stands apart, and so does the dummy word of a read.
void Recorder::frame_bytes(Bytes bytes, bool read) {
    while (in_command_ && !bytes.empty()) {
        const std::size_t apart = read ? 4 : 2;
        const Bytes piece = bytes.first(frame_size_ < apart ? 1 : bytes.size());
        if (frame_size_ % 2 == 0 && frame_size_ <= apart)
            events_ += read ? " <" : " ";
        has_data_ = true;
        data(piece);
        frame_size_ += piece.size();
        bytes = bytes.subspan(piece.size());
    }
}

void Recorder::wait() {
    if (begin_line())
        events_ += "wait\n";
}

std::string Recorder::text(const Chip& chip) const {
    return header(chip) + (truncated_ ? "# note: truncated; the traffic went on\n" : "") + events_ +
           (in_command_ ? "\n" : "");
}

}  // namespace epaper::sim
