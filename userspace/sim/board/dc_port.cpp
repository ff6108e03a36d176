// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/dc_port.h"

#include <cstring>
#include <utility>
#include <vector>

namespace epaper::sim {

// One maker's board has no use for D/C, and takes the first byte after the fall as the command.
bool DcPort::check_selects(const Transfer& transfer) {
    if (info(setup_.spec.panel.controller).chip_selects == 1)
        return true;
    const char* flaw = nullptr;
    if (transfer.selected == 0)
        flaw = "a transfer with neither chip selected";
    else if (!transfer.dc && (transfer.selected & ~transfer.fell) != 0)
        flaw = "a command with no fall of chip select before it";
    else if (transfer.dc && (transfer.selected != addressed_ || transfer.fell != 0))
        flaw = "a chip select moved between a command and its last byte";
    if (flaw) {
        chip_.violation(Offence::chip_select, flaw);
        return false;
    }
    addressed_ = transfer.selected;
    recorder_.select(addressed_);
    return true;
}

void DcPort::write(const Transfer& transfer, Bytes sent, bool connected) {
    if (!check_selects(transfer))
        return;
    const int word_bits = setup_.wires == 3 ? 9 : 8;
    const bool several = selected_ || sent.size() > (word_bits == 9 ? 2U : 1U);
    if (chip_.traits().select_each_write && several && !transfer.select_each_word)
        chip_.violation(Offence::chip_select, "several bytes with one fall of chip select");
    if (word_bits == 8 && transfer.bits_per_word == 8 && shift_bits_ == 0 && transfer.dc)
        return deliver_data(sent, connected);

    std::vector<std::uint8_t> data;
    const std::size_t step = transfer.bits_per_word > 8 ? 2 : 1;
    for (std::size_t i = 0; i + step <= sent.size(); i += step) {
        std::uint16_t unit = sent[i];
        if (step == 2)
            std::memcpy(&unit, &sent[i], step);
        shift_ = shift_ << transfer.bits_per_word | (unit & ((1U << transfer.bits_per_word) - 1));
        for (shift_bits_ += transfer.bits_per_word; shift_bits_ >= word_bits;) {
            shift_bits_ -= word_bits;
            const std::uint32_t word = shift_ >> shift_bits_;
            if (word_bits == 9 ? word & 0x100 : transfer.dc) {
                data.push_back(word);
            } else {
                deliver_data(std::exchange(data, {}), connected);
                deliver_command(word, connected);
            }
        }
    }
    deliver_data(data, connected);
}

void DcPort::deliver_command(std::uint8_t code, bool connected) {
    recorder_.command(code, chip_.now());
    selected_since_command_ = true;
    if (connected)
        chip_.command(code, addressed_);
}

void DcPort::deliver_data(Bytes bytes, bool connected) {
    recorder_.data(bytes);
    if (!bytes.empty() && connected)
        chip_.data(bytes);
}

bool DcPort::read(const Transfer& transfer, bool connected) {
    const char* flaw = !setup_.readable || setup_.wires == 3 ? "this board cannot read"
                       : !transfer.dc                        ? "read with D/C low"
                                                             : nullptr;
    if (flaw)
        chip_.violation(Offence::read_not_wired, flaw);
    if (flaw || !connected)
        return false;
    std::span<std::uint8_t> answered = transfer.in;
    if (chip_.traits().select_each_read) {
        answered = answered.first(selected_ ? 0 : 1);
        if (answered.size() != transfer.in.size())
            chip_.violation(Offence::read_framing, "a byte read with no fall of chip select");
    } else if (!selected_since_command_) {
        chip_.log.note("chip select rose between a command and its read");
    }
    chip_.read(answered);
    return true;
}

void DcPort::end_transfer(bool selected) {
    selected_ = selected;
    if (!selected) {
        shift_bits_ = 0;
        selected_since_command_ = false;
    }
}

}  // namespace epaper::sim
