// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/command_chip.h"

#include <fmt/format.h>

#include <utility>

#include "base/hex.h"
#include "base/text.h"

namespace epaper::sim {

CommandChip::CommandChip(const Spec& spec)
    : Chip(spec), transcriber_(info(spec.panel.controller).chip_selects == 2) {}

void CommandChip::command(std::uint8_t code, Chips chips) {
    end_command();
    addressed_ = chips;
    count_command(1);
    dropping_ = true;
    if (!accepts(fmt::format("{:02x}", code), allowed_while_busy(code)))
        return;
    const std::optional<int> count = parameter_count(code);
    transcriber_.command(code, chips);
    transcribing_ = count != kStream;
    if (!count) {
        log.note(fmt::format("undocumented command {:02x}", code));
        return;
    }
    dropping_ = false;
    command_ = {code, *count};
    begin_command(code);
}

void CommandChip::data(Bytes bytes) {
    count_data(bytes.size(), command_ && command_->parameters == kStream);
    for (std::size_t i = 0; transcribing_ && i < bytes.size(); ++i)
        transcriber_.parameter(bytes[i]);
    if (!command_) {
        if (!dropping_ && !bytes.empty())
            log.note("data without a command");
        return;
    }
    const CommandSize command = *command_;
    data_count_ += bytes.size();
    if (command.parameters == kStream) {
        take_pixels(command.code, bytes);
        return;
    }
    const std::size_t count =
        command.parameters == kAnyCount ? Transcriber::kMaxParameters : command.parameters;
    for (const std::uint8_t byte : bytes) {
        if (!command_ || parameters_.size() >= count)
            break;
        parameters_.push_back(byte);
        take_parameters(command.code, parameters_);
    }
}

void CommandChip::read(std::span<std::uint8_t> bytes) {
    ++log.reads;
    for (std::uint8_t& byte : bytes)
        byte = command_ ? answer(command_->code, read_count_++) : 0xff;
}

void CommandChip::end_command() {
    if (command_ && command_->parameters >= 0 &&
        std::cmp_not_equal(data_count_, command_->parameters)) {
        log.note(fmt::format("command {:02x} with {} parameter bytes; the datasheet has {}",
                             command_->code, data_count_, command_->parameters));
    }
    command_.reset();
    transcribing_ = false;
    parameters_.clear();
    data_count_ = 0;
    read_count_ = 0;
}

void CommandChip::reset_asserted() {
    transcriber_.hardware_reset();
    keeping_registers_ = spec().keeps_registers;
    end_command();
}

void CommandChip::reset_state() {
    command_.reset();
    dropping_ = !powered();
    transcribing_ = false;
    if (std::exchange(keeping_registers_, false))
        return;
    transcriber_.forget_registers();
    reset_registers();
    apply_presets();
}

void CommandChip::apply_presets() {
    // A preset may itself ask for a software reset.
    if (std::exchange(presetting_, true))
        return;
    addressed_ = kBothChips;
    const std::string presets = fmt::format("{} {}", spec().panel.presets, spec().presets);
    for (const std::string_view preset : split(presets, ' ')) {
        if (preset.empty())
            continue;
        const std::uint8_t code = parse_hex(preset.substr(0, 2)).front();
        const std::vector<std::uint8_t> values = parse_hex(preset.substr(3));
        const int count = parameter_count(code).value_or(0);
        for (int i = 1; i <= std::ssize(values) && (i <= count || count == kAnyCount); ++i)
            take_parameters(code, Bytes(values).first(i));
    }
    presetting_ = false;
}

}  // namespace epaper::sim
