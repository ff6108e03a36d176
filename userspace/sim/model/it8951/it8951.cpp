// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/it8951/it8951.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

namespace epaper::sim {
namespace {

enum Preamble : std::uint16_t { kCommandFollows = 0x6000, kDataFollows = 0, kReadFollows = 0x1000 };

enum It8951Register : std::uint16_t {
    kPackedWrites = 0x0004,
    kLoadAddressLow = 0x0208,
    kLoadAddressHigh = 0x020a,
    kOneBitSwitch = 0x113a,
    kEnginesRunning = 0x1224,
    kOneBitGreys = 0x1250,
};

constexpr std::uint16_t kOneBitOn = 0x0004;
constexpr std::uint16_t kQuarterTurns = 0x0003;
constexpr int kOneBitAlignment = 32;
constexpr int kFirmwareVcomMv = 2600;
constexpr int kVcomToleranceMv = 100;

// The longest that GxEPD2 measured on HRDY, and the waveforms' nominal times.
constexpr std::chrono::milliseconds kBoot{1730}, kWakeUp{4}, kStandBy{214}, kSetVcom{455};
constexpr std::chrono::milliseconds kInitMode{2000};

/// Eight words, with each pair of characters swapped.
void append_version(std::deque<std::uint16_t>& words, std::string_view name) {
    std::string text(name);
    text.resize(16);
    for (std::size_t i = 0; i < text.size(); i += 2)
        words.push_back(text[i + 1] << 8 | text[i]);
}

}  // namespace

struct It8951::Command {
    std::uint16_t code;
    std::size_t arguments;
    void (It8951::*execute)();
    bool sets_if_one = false;  ///< a first argument of 1 is followed by a value
};

It8951::It8951(const Spec& spec)
    : Chip(spec), memory_(spec.panel.width, spec.panel.height, spec.panel.x_reversed) {}

void It8951::reset_state() {
    frame_ = Frame::ignored;
    command_ = nullptr;
    answer_.clear();
    vcom_mv_.reset();
    const std::uint32_t buffer = spec().panel.buffer_address;
    registers_ = {{kLoadAddressLow, buffer & 0xffff}, {kLoadAddressHigh, buffer >> 16}};
    transcript_.registers.clear();
    memory_.lose();
    memory_.forget_glass();
    resting_busy_ = in_reset_;
}

void It8951::reset_released() {
    in_reset_ = resting_busy_ = false;
    transcript_.commands.emplace_back("reset");
    if (powered())
        start("the boot", kBoot);
}

std::optional<Transcript> It8951::take_transcript() {
    return Transcript{transcript_.registers, std::exchange(transcript_.commands, {})};
}

void It8951::bad_frame(std::string detail) {
    violation(Offence::bad_frame, std::move(detail));
    frame_ = Frame::ignored;
}

void It8951::begin_frame() {
    position_ = 0;
    frame_ = Frame::preamble;
    if (ready() || !powered() || in_reset_)
        return;
    frame_ = Frame::ignored;
    violation(Offence::command_while_busy,
              fmt::format("a frame while HRDY is low for {}", operation().value().name));
}

void It8951::end_frame() {
    if (frame_ != Frame::ignored && position_ % 2 != 0)
        bad_frame("a frame ends in half a word");
    frame_ = Frame::ignored;
}

void It8951::write(Bytes bytes) {
    while (!bytes.empty() && frame_ != Frame::ignored) {
        std::size_t used = 1;
        if (frame_ == Frame::read) {
            // What the host sends meanwhile does not matter.
            std::uint8_t unread = 0;
            read({&unread, 1});
        } else if (frame_ == Frame::data && memory_.loading() && position_ % 2 == 0 &&
                   bytes.size() > 1) {
            used = bytes.size() / 2 * 2;
            position_ += used;
            count_data(used, true);
            memory_.load(bytes.first(used));
        } else if (position_++ % 2 == 0) {
            high_byte_ = bytes.front();
        } else {
            take(high_byte_ << 8 | bytes.front());
        }
        bytes = bytes.subspan(used);
    }
}

void It8951::read(std::span<std::uint8_t> bytes) {
    constexpr std::size_t kPreambleAndDummy = 4;
    if (frame_ != Frame::read && frame_ != Frame::ignored)
        bad_frame("a read in a frame that does not begin with 1000");
    for (std::uint8_t& byte : bytes) {
        const bool answers = frame_ == Frame::read && position_ >= kPreambleAndDummy;
        const bool low = position_++ % 2 != 0;
        byte = !answers || answer_.empty() ? 0 : answer_.front() >> (low ? 0 : 8);
        if (answers && answer_.empty())
            bad_frame("a read of a word that no command asked for");
        else if (answers && low)
            answer_.pop_front();
    }
    count_command(bytes.size());
}

void It8951::take(std::uint16_t word) {
    if (frame_ == Frame::preamble)
        return take_preamble(word);
    if (frame_ == Frame::command)
        return take_command(word);
    count_data(2, memory_.loading());
    if (memory_.loading())
        return memory_.load(std::to_array<std::uint8_t>({high_byte_, std::uint8_t(word)}));
    if (!command_)
        return bad_frame(fmt::format("the word {:04x} belongs to no command", word));
    arguments_.push_back(word);
    execute_if_complete();
}

void It8951::take_preamble(std::uint16_t word) {
    count_command(2);
    frame_ = word == kCommandFollows ? Frame::command
             : word == kDataFollows  ? Frame::data
                                     : Frame::read;
    if (word == kReadFollows)
        ++log.reads;
    else if (frame_ == Frame::read)
        bad_frame(fmt::format("the preamble {:04x} is unknown", word));
}

void It8951::take_command(std::uint16_t code) {
    static constexpr auto commands = std::to_array<Command>({
        {0x0001, 0, &It8951::run},
        {0x0002, 0, &It8951::stand_by},
        {0x0003, 0, &It8951::fall_asleep},
        {0x0010, 1, &It8951::read_register},
        {0x0011, 2, &It8951::write_register},
        {0x0020, 1, &It8951::load_whole},
        {0x0021, 5, &It8951::load_area},
        {0x0022, 0, &It8951::end_load},
        {0x0034, 5, &It8951::display},
        {0x0037, 7, &It8951::display},
        {0x0039, 1, &It8951::access_vcom, true},
        {0x0040, 1, &It8951::access_temperature, true},
        {0x0302, 0, &It8951::tell_device},
    });
    count_command(2);
    const auto* const found = std::ranges::find(commands, code, &Command::code);
    if (position_ > 4)
        return bad_frame("a second word in a command's frame");
    if (found == commands.end())
        return bad_frame(fmt::format("the command {:04x} is unknown", code));
    if (const Command* open = std::exchange(command_, nullptr)) {
        violation(Offence::bad_frame, fmt::format("command {:04x} before the arguments of {:04x} "
                                                  "are complete",
                                                  code, open->code));
    }
    if (memory_.loading() && found->execute != &It8951::end_load) {
        violation(Offence::bad_frame,
                  fmt::format("command {:04x} before the load has ended", code));
        memory_.end_load();
    }
    if (found->execute == &It8951::run)
        wake();
    if (!accepts(fmt::format("{:04x}", code), found->execute == &It8951::read_register))
        return;
    command_ = found;
    arguments_.clear();
    answer_.clear();
    execute_if_complete();
}

void It8951::execute_if_complete() {
    const bool sets = command_->sets_if_one && !arguments_.empty() && arguments_[0] == 1;
    if (arguments_.size() < command_->arguments + sets)
        return;
    const Command& command = *std::exchange(command_, nullptr);
    if (transcript_.commands.size() < Transcriber::kMaxCommands) {
        transcript_.commands.push_back(fmt::format("{:04x}{}{:04x}", command.code,
                                                   arguments_.empty() ? "" : ":",
                                                   fmt::join(arguments_, "")));
    }
    (this->*command.execute)();
}

void It8951::run() {
    start("waking up", kWakeUp);
}

// Nothing says that the picture memory outlasts either kind of rest. GxEPD2 follows standby with a
// quick update, so what the controller knows of the glass does outlast that.
void It8951::stand_by() {
    enter_sleep(Sleep::ram_lost);
    start("going to rest", kStandBy);
}

void It8951::fall_asleep() {
    stand_by();
    memory_.forget_glass();
}

void It8951::read_register() {
    const std::uint16_t address = arguments_[0];
    answer_ = {address == kEnginesRunning ? std::uint16_t{refreshing()} : registers_[address]};
}

void It8951::write_register() {
    const std::uint16_t address = arguments_[0];
    registers_[address] = arguments_[1];
    // The pictures judge the others.
    if (address != kLoadAddressLow && address != kLoadAddressHigh && address != kOneBitSwitch &&
        address != kOneBitGreys)
        transcript_.registers[fmt::format("{:04x}", address)] =
            fmt::format("{:04x}", arguments_[1]);
}

std::uint32_t It8951::load_address() const {
    return std::uint32_t{registers_.at(kLoadAddressHigh)} << 16 | registers_.at(kLoadAddressLow);
}

void It8951::load_whole() {
    arguments_.insert(arguments_.end(), {0, 0, std::uint16_t(spec().panel.width),
                                         std::uint16_t(spec().panel.height)});
    load_area();
}

void It8951::load_area() {
    const Area area{arguments_[1], arguments_[2], arguments_[3], arguments_[4]};
    if (!memory_.holds(area))
        violation(Offence::window_out_of_range, "a load leaves the glass");
    const bool modelled = (arguments_[0] & kQuarterTurns) == 0 && registers_[kPackedWrites] == 1 &&
                          load_address() == spec().panel.buffer_address;
    if (!modelled)
        log.note("a load that is turned, unpacked or for another buffer is dropped");
    memory_.begin_load(arguments_[0], area, modelled);
}

void It8951::end_load() {
    if (!memory_.loading())
        return violation(Offence::bad_frame, "the end of a load that has not begun");
    if (const long surplus = memory_.end_load()) {
        violation(Offence::window_out_of_range,
                  fmt::format("a load has {} words too {} for its area", std::labs(surplus),
                              surplus < 0 ? "few" : "many"));
    }
}

void It8951::display() {
    const PanelModel& panel = spec().panel;
    const Area area{arguments_[0], arguments_[1], arguments_[2], arguments_[3]};
    const DisplayMode* mode = find_display_mode(panel, arguments_[4]);
    const bool one_bit = registers_[kOneBitSwitch] & kOneBitOn;
    if (!memory_.holds(area))
        return violation(Offence::window_out_of_range, "a refresh leaves the glass");
    if (!mode) {
        return violation(Offence::missing_waveform,
                         fmt::format("{} has no known mode {}", panel.lut_version, arguments_[4]));
    }
    if (arguments_.size() > 5 &&
        (std::uint32_t{arguments_[6]} << 16 | arguments_[5]) != panel.buffer_address)
        return violation(Offence::noise_on_glass, "a refresh from another buffer");
    if (one_bit && panel.aligns_one_bit && (area.x | area.width) % kOneBitAlignment != 0)
        violation(Offence::window_out_of_range, "a one-bit area is not aligned to 32 pixels");
    // A recording does not say what was printed on its ribbon.
    if (!vcom_mv_ || (!spec().replay && std::abs(*vcom_mv_ - spec().vcom_mv) > kVcomToleranceMv)) {
        violation(Offence::voltage_out_of_range,
                  fmt::format("a refresh with VCOM at -{} mV{}", vcom_mv_.value_or(kFirmwareVcomMv),
                              vcom_mv_ ? ", which is not this glass's" : ", before it is set"));
    }

    const auto greys = one_bit ? std::optional(registers_[kOneBitGreys]) : std::nullopt;
    const auto plan =
        std::make_shared<PictureMemory::Plan>(memory_.plan(area, *mode, greys, noise_));
    if (plan->unloaded)
        violation(Offence::noise_on_glass, fmt::format("{} pixels are not loaded", plan->unloaded));
    if (plan->uncovered) {
        violation(Offence::uncovered_grey,
                  fmt::format("{} pixels have a grey that {} lacks", plan->uncovered, mode->name));
    }

    const bool whole = area.width == panel.width && area.height == panel.height;
    Refresh entry;
    entry.kind = mode->kind == Mode::grey && whole ? Mode::full : mode->kind;
    entry.nominal = mode->to == 0
                        ? kInitMode
                        : std::chrono::milliseconds(panel.waveform(entry.kind).typical_ms);
    const auto complete = [this, plan] { memory_.show(*plan, glass); };
    const auto abort = [this, plan] {
        std::ranges::generate(plan->levels, [&] { return noise_() & 15; });
        memory_.show(*plan, glass);
    };
    set_high_voltage(true);
    start_refresh(entry, {{}, complete, abort}, {}, [this] { set_high_voltage(false); });
    if (spec().ready_in_refresh)
        hide_operation();
}

void It8951::access_vcom() {
    if (arguments_[0] > 1)
        return bad_frame("VCOM takes 0 to read it, or 1 to set it");
    if (arguments_[0] == 0) {
        answer_ = {static_cast<std::uint16_t>(vcom_mv_.value_or(kFirmwareVcomMv))};
        return;
    }
    // The power chip holds the value, so without that the old one stays.
    if (conditions.booster_works)
        vcom_mv_ = arguments_[1];
    start("setting VCOM", kSetVcom);
}

void It8951::access_temperature() {
    if (arguments_[0] == 0)
        answer_ = {static_cast<std::uint16_t>(static_cast<int>(conditions.internal_celsius))};
}

void It8951::tell_device() {
    const PanelModel& panel = spec().panel;
    answer_ = {std::uint16_t(panel.width), std::uint16_t(panel.height),
               std::uint16_t(panel.buffer_address), std::uint16_t(panel.buffer_address >> 16)};
    append_version(answer_, "SWv_0.1.");
    append_version(answer_, panel.lut_version);
}

void list_it8951(std::vector<const Traits*>& list) {
    static const Traits traits{.controller = Controller{"it8951"},
                               .create = [](const Spec& spec) -> std::unique_ptr<Chip> {
                                   return std::make_unique<It8951>(spec);
                               },
                               .reset_pulse = std::chrono::milliseconds(10)};
    list.push_back(&traits);
}

}  // namespace epaper::sim
