// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/transcript.h"

#include <utility>

namespace epaper::sim {
namespace {

std::string hex(std::uint8_t byte) {
    constexpr std::string_view digits = "0123456789abcdef";
    return {digits[byte >> 4], digits[byte & 15]};
}

}  // namespace

void Transcriber::list(std::string entry) {
    listed_ = now_.commands.size() < kMaxCommands;
    if (listed_)
        now_.commands.push_back(std::move(entry));
    else
        now_.commands.back() = "...";
}

void Transcriber::command(std::uint8_t code, Chips chips) {
    code_ = hex(code);
    chips_ = chips;
    parameters_.clear();
    list((!two_chips_ || chips == kBothChips ? "" : chips == kFirstChip ? "0/" : "1/") + code_);
}

void Transcriber::parameter(std::uint8_t value) {
    if (parameters_.size() == 2 * kMaxParameters)
        return;
    if (listed_)
        now_.commands.back().append(parameters_.empty() ? ":" : "").append(hex(value));
    parameters_ += hex(value);
    if (chips_ & kFirstChip)
        now_.registers[code_] = parameters_;
    if (chips_ & kSecondChip)
        now_.registers["1/" + code_] = parameters_;
}

Transcript Transcriber::take() {
    listed_ = false;
    return {now_.registers, std::exchange(now_.commands, {})};
}

}  // namespace epaper::sim
