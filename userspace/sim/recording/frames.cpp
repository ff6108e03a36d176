// SPDX-License-Identifier: LGPL-2.1-or-later
#include "recording/frames.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "base/hex.h"
#include "base/text.h"

namespace epaper::sim {
namespace {

void await_ready(It8951& chip) {
    if (const auto& running = chip.operation(); running && !chip.ready())
        chip.advance(running->end);
}

}  // namespace

void parse_frame(std::string_view text, Event& event) {
    constexpr std::size_t kLongestFrame = std::size_t{16} << 20;
    for (const std::string_view item : split(text, ' ')) {
        // A wait after the preamble counts for the frame: GxEPD2's pixels have only that one.
        event.waits |= item == "?";
        if (item.empty() || item == "?")
            continue;
        const bool is_read = item.starts_with('<');
        if (!is_read && !event.answer.empty())
            throw std::invalid_argument("a frame cannot write after it has read");
        std::vector<std::uint8_t>& bytes = is_read ? event.answer : event.bytes;
        const std::vector<std::uint8_t> more = parse_hex(item.substr(is_read));
        bytes.insert(bytes.end(), more.begin(), more.end());
        if (bytes.size() > kLongestFrame)
            throw std::invalid_argument("a frame has over 16 MiB");
    }
    if (event.bytes.empty())
        throw std::invalid_argument("spi needs a preamble");
}

void play_frame(It8951& chip, const Event& event) {
    if (event.type == Event::Type::words) {
        for (Bytes rest = event.bytes; !rest.empty();) {
            const Bytes word = rest.first(std::min<std::size_t>(rest.size(), 2));
            await_ready(chip);
            chip.begin_frame();
            chip.write(std::array<std::uint8_t, 2>{});
            chip.write(word);
            chip.end_frame();
            rest = rest.subspan(word.size());
        }
        return;
    }
    if (event.waits)
        await_ready(chip);
    // A driver that read zeros during a refresh had polled until its end.
    if (chip.refreshing() && !event.answer.empty() &&
        std::ranges::count(event.answer, 0) == std::ssize(event.answer))
        chip.advance(chip.operation().value().end);
    std::vector<std::uint8_t> answer(event.answer.size());
    chip.begin_frame();
    chip.write(event.bytes);
    if (!answer.empty())
        chip.read(answer);
    chip.end_frame();
}

}  // namespace epaper::sim
