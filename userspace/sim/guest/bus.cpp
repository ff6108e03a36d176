// SPDX-License-Identifier: LGPL-2.1-or-later
#include "guest/bus.h"

#include <fmt/format.h>
#include <linux/spi/spi.h>
#include <sys/ioctl.h>
#include "common/error.h"

#include <algorithm>
#include <cstring>
#include <fstream>

#include "board/report.h"
#include "guest/plug.h"
#include "guest/protocol.h"

namespace epaper::sim {
namespace {

/// So that clients are still served while a driver keeps the bus busy.
constexpr int kEventsInARow = 64;

}  // namespace

Bus::Bus() : fd_(open_bus()), in_(sizeof(simbus_event) + SIMBUS_MAX_TRANSFER) {
    if (::ioctl(fd(), SIMBUS_SERVE) != 0)
        throw errno == EBUSY ? Error(Exit::Busy, "a server is already running") : os_error("serve");
}

Time Bus::now() {
    return std::chrono::steady_clock::now().time_since_epoch();
}

void Bus::run() {
    // Read first: every event from before this time is then in the queue, however late we run.
    const Time present = now();
    for (int i = 0; take_event(); ++i) {
        if (i == kEventsInARow)
            return;
    }
    for (const Slot& slot : slots_) {
        if (slot.board)
            slot.board->advance(present);
    }
}

std::optional<Time> Bus::next_deadline() const {
    std::optional<Time> next;
    for (const Slot& slot : slots_) {
        const std::optional<Time> time = slot.board ? slot.board->next_deadline() : std::nullopt;
        if (time && (!next || *time < *next))
            next = time;
    }
    return next;
}

bool Bus::take_event() {
    if (::read(fd(), in_.data(), in_.size()) < 0) {
        if (errno != EAGAIN && errno != ETIMEDOUT)
            throw os_error("reading the bus");
        return errno == ETIMEDOUT;
    }
    simbus_event event{};
    std::memcpy(&event, in_.data(), sizeof event);
    Board* board = slots_.at(event.slot).board.get();
    const Time time(event.time_ns);
    const bool high = event.flags & SIMBUS_EVENT_HIGH;
    if (event.type == SIMBUS_EVENT_RESET) {
        if (board)
            board->reset(high, time);
        // A driver that was bound anew has forgotten the pace, and begins with a reset.
        if (board && high)
            announce_pace(static_cast<int>(event.slot));
        return true;
    }

    const Pins pins{(event.high & SIMBUS_LEVEL_DC) != 0, Chips{event.high} & kBothChips};
    if (event.type == SIMBUS_EVENT_PINS) {
        if (board)
            board->pins(pins, time);
        return true;
    }

    simbus_reply reply{event.serial, 0};
    out_.assign(sizeof reply + (event.flags & SIMBUS_EVENT_READ ? event.length : 0), 0xff);
    if (board && event.type == SIMBUS_EVENT_SUPPLY) {
        reply.error = board->supply(high, time);
        board->pins(pins, time);
    } else if (board) {
        const std::size_t sent = event.flags & SIMBUS_EVENT_WRITE ? event.length : 0;
        const Transfer transfer{
            .out = Bytes(in_).subspan(sizeof event, sent),
            .in = std::span(out_).subspan(sizeof reply),
            .bits_per_word = event.bits_per_word,
            .hz = event.speed_hz,
            .mode_0 = !(event.mode & (SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST | SPI_CS_HIGH)),
            .select_each_word = (event.mode & SPI_CS_WORD) != 0,
            .dc = pins.dc,
            .deselect = (event.flags & SIMBUS_EVENT_DESELECT) != 0,
            .selected = pins.selects_high ^ kBothChips,
            .fell = event.fell};
        reply.error = board->transfer(transfer, time);
    }
    std::memcpy(out_.data(), &reply, sizeof reply);
    if (::write(fd(), out_.data(), reply.error ? sizeof reply : out_.size()) < 0 &&
        errno != ETIMEDOUT)
        throw os_error("answering the bus");
    return true;
}

bool Bus::drive_busy(int slot, const BusyLine& line) {
    simbus_busy busy{};
    busy.invert_ns = line.inverted_for.count();
    busy.slot = slot;
    busy.flags = (line.level ? SIMBUS_BUSY_HIGH : 0) | (line.lose_irq ? SIMBUS_BUSY_NO_IRQ : 0) |
                 (line.watch ? SIMBUS_BUSY_WATCH : 0);
    if (::ioctl(fd(), SIMBUS_SET_BUSY, &busy) != 0)
        throw os_error("driving BUSY");
    return busy.seen;
}

void Bus::set_zone(const Surroundings& surroundings) {
    if (surroundings.zone_millicelsius &&
        ::ioctl(fd(), SIMBUS_SET_ZONE, &*surroundings.zone_millicelsius) != 0) {
        throw os_error("setting the thermal zone");
    }
}

/// The driver distrusts a refresh that ends too soon, as all do unless the ink is in real time.
void Bus::announce_pace(int slot) const {
    const bool hurried = slots_.at(slot).board->setup().surroundings.speed != 1;
    std::ofstream("/sys/kernel/debug/epaper-" + device_name(slot) + "/trust_short_refreshes")
        << hurried;
}

int Bus::attach(std::string_view description, std::string_view picture) {
    const Setup setup = parse_setup(description);
    for (const Slot& slot : slots_) {
        if (slot.attached && slot.board->setup().wires == 3 && setup.wires == 3 &&
            slot.board->setup().nine_bit_host != setup.nine_bit_host) {
            throw Error(Exit::Usage, "three-wire panels share one host, so `words` must agree");
        }
    }
    auto* const free = setup.chip_select ? &slots_.at(*setup.chip_select)
                                         : std::ranges::find(slots_, false, &Slot::attached);
    if (free == slots_.end())
        throw Error(Exit::Busy, fmt::format("all {} chip selects are in use", slots_.size()));
    const int index = static_cast<int>(free - slots_.begin());
    if (free->attached)
        throw Error(Exit::Busy, fmt::format("chip select {} is in use", index));

    const Picture initial = deserialise(picture);
    const Panel& panel = setup.spec.panel;
    if (initial.width != panel.width || initial.height != panel.height) {
        throw Error(Exit::BadInput,
                    fmt::format("the picture is {}x{}, the glass {}x{}", initial.width,
                                initial.height, panel.width, panel.height));
    }
    set_zone(setup.surroundings);
    const auto output = [this, index](const BusyLine& line) { return drive_busy(index, line); };
    *free = {std::make_unique<Board>(setup, output, now()), true};
    free->board->chip().glass.show(initial);
    return index;
}

int Bus::find(std::string_view selector) const {
    const Panel* named = find_panel(selector);
    const std::optional<int> index =
        number(selector.substr(selector.find('.') + 1), 0, SIMBUS_SLOTS);
    for (const bool attached : {true, false}) {
        for (int i = 0; i < SIMBUS_SLOTS; ++i) {
            const Slot& slot = slots_.at(i);
            if (slot.board && slot.attached == attached &&
                (selector.empty() || index == i ||
                 (named && named->name == slot.board->setup().spec.panel.name))) {
                return i;
            }
        }
    }
    throw Error(Exit::NoPanel, selector.empty() ? "no panel is attached"
                                                : fmt::format("'{}' is not attached", selector));
}

std::string Bus::handle(std::string_view verb, std::string_view selector, std::string_view argument,
                        std::string_view body) {
    if (verb == "attach")
        return std::to_string(attach(argument, body));
    const int index = find(selector);
    Board& board = *slots_.at(index).board;
    const Chip& chip = board.chip();
    if (verb == "find")
        return std::to_string(index);
    if (verb == "glass")
        return serialise(chip.glass.picture());
    if (verb == "wire")
        return board.wire();
    if (verb == "report")
        return report(board);
    if (verb == "status") {
        return fmt::format("{:d}{:d}{:d}", chip.operation().has_value(), chip.high_voltage(),
                           board.fault() != Fault::Kind::none);
    }
    if (verb == "detach") {
        slots_.at(index).attached = false;
    } else if (verb == "fault") {
        board.inject(parse_fault(argument), chip.now());
    } else if (verb == "clear") {
        board.clear();
    } else if (verb == "set") {
        Surroundings surroundings = board.setup().surroundings;
        for (const Setting& setting : parse_settings(argument)) {
            if (!surroundings.apply(setting))
                throw Error(Exit::Usage, "only speed, temperature, external and zone can be set");
        }
        set_zone(surroundings);
        board.surround(surroundings);
        announce_pace(index);
    } else {
        throw Error(Exit::Usage, fmt::format("unknown request '{}'", verb));
    }
    return {};
}

}  // namespace epaper::sim
