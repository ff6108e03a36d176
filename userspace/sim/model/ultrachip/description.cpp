// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/ultrachip/description.h"

#include <algorithm>

namespace epaper::sim::ultrachip {
namespace {

using namespace std::chrono_literals;

// clang-format off
constexpr auto kFamilyCommands = std::to_array<CommandSize>({
    {0x00, 1}, {0x01, 5}, {0x02, 0}, {0x03, 1}, {0x04, 0}, {0x05, 0}, {0x06, 3}, {0x07, 1},
    {0x10, kStream}, {0x11, 0}, {0x12, 0}, {0x13, kStream}, {0x17, 1}, {0x30, 1}, {0x40, 0},
    {0x41, 1}, {0x42, 3}, {0x43, 0}, {0x44, 0}, {0x50, 1}, {0x51, 0}, {0x60, 1}, {0x61, 4},
    {0x65, 4}, {0x70, 0}, {0x71, 0}, {0x80, 1}, {0x81, 0}, {0x82, 1}, {0x90, 9}, {0x91, 0},
    {0x92, 0}, {0xa0, 0}, {0xa1, 0}, {0xa2, 0}, {0xe0, 1}, {0xe3, 1}, {0xe4, 1}, {0xe5, 1}});
constexpr auto kUc8179Commands = std::to_array<CommandSize>({
    {0x06, 4}, {0x15, 1}, {0x20, 60}, {0x21, 42}, {0x22, 60}, {0x23, 60}, {0x24, 60}, {0x25, 42},
    {0x2a, 2}, {0x2b, 3}, {0x50, 2}, {0x52, 1}, {0xe7, 1}});
constexpr auto kUc8151Commands = std::to_array<CommandSize>({
    {0x20, 44}, {0x21, 42}, {0x22, 42}, {0x23, 42}, {0x24, 42}, {0x61, 3}, {0x65, 3}, {0x90, 7}});
// No datasheet has command 25 for these two, but Waveshare sends a table to it.
constexpr auto kUc8176Commands = std::to_array<CommandSize>({
    {0x20, 44}, {0x21, 42}, {0x22, 42}, {0x23, 42}, {0x24, 42}, {0x25, 42}});
constexpr auto kEk79652Commands = std::to_array<CommandSize>({
    {0x14, kStream}, {0x15, kStream}, {0x16, 8}, {0x17, kAbsent}, {0x20, 44}, {0x21, 42},
    {0x22, 42}, {0x23, 42}, {0x24, 42}, {0x25, 42}, {0x90, kAbsent}, {0x91, kAbsent},
    {0x92, kAbsent}, {0xf8, 2}});
constexpr auto kUc8175Commands = std::to_array<CommandSize>({
    {0x01, 4}, {0x06, 1}, {0x23, 42}, {0x24, 42}, {0x2a, 2}, {0x61, 2}, {0x65, 2}, {0x90, 5},
    {0xd2, 1}});
// These two have no datasheet. The counts are those of their sellers' drivers.
constexpr auto kEk79686Commands = std::to_array<CommandSize>({
    {0x4d, 1}, {0x83, 1}, {0x84, 1}, {0x86, 1}, {0x87, 1}, {0x88, 1}, {0x90, 1}, {0x91, 1},
    {0x92, kAbsent}, {0xa8, 1}, {0xa9, 1}, {0xaa, 1}, {0xab, 1}, {0xb1, 1}, {0xb9, 1}, {0xf8, 2}});
constexpr auto kJd79686Commands = std::to_array<CommandSize>({
    {0x00, 2}, {0x06, 6}, {0x4d, 1}, {0x62, 4}, {0xa6, 1}, {0xae, 1}, {0xb4, 1}, {0xb6, 1},
    {0xb7, 1}, {0xe8, 1}, {0xf7, 1}});
constexpr auto kUc8253Commands = std::to_array<CommandSize>({
    {0x00, 2}, {0x61, 3}, {0x65, 3}, {0x90, 7}});
constexpr auto kUc8276Commands = std::to_array<CommandSize>({{0x00, 2}});
// clang-format on

double uc8179_hertz(int code) {
    constexpr std::array kRates{5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200};
    return kRates.at(code & 15);
}

double uc8151_hertz(int code) {
    return (code & 7) == 0 ? 0 : 200.0 * (code >> 3 & 7) / (7 * (code & 7));
}

double uc8175_hertz(int code) {
    return std::min(2.5 * ((code & 63) + 1), 100.0);
}

/// The datasheet's table has three straight runs, and leaves out what lies beyond 20 to 200 Hz.
double ek79652_hertz(int code) {
    const int step = code & 63;
    const double undivided = step < 16   ? 156.25 + 2.757 * step
                             : step < 32 ? 200.37 + 2.757 * (step - 16)
                                         : 153.49 - 2.757 * (step - 32);
    const double hertz = undivided / (1 << (code >> 6));
    return hertz >= 20 && hertz <= 200 ? hertz : 0;
}

/// The times and the behaviour of BUSY are the UC8179's, and are taken to hold for the others.
constexpr Traits family(std::string_view name, std::string_view alias = {}) {
    return {.controller = Controller{name},
            .create = create,
            .alias = alias,
            .reset_pulse = 50us,
            .reset_recovery = 1ms,
            .busy_asleep = true,
            .busy_until_reset = true,
            .select_each_read = true,
            .select_each_write = name == "ek79652",
            // Only the UC8179's datasheet says what becomes of the planes after a refresh.
            .exchanges_planes = name != "uc8179",
            .header_maps_ram = name == "uc8179",
            .new_plane = 0x13,
            .old_plane = 0x10,
            .partial_slot = name == "jd79686-dual" ? 0x64 : 0x6e,
            .grey_slot = 0x5f,
            .grey_codes = {0, 2, 1, 3}};
}

constexpr std::array<Size, 4> kSizesUpTo400{{{400, 300}, {320, 300}, {320, 240}, {200, 300}}};
constexpr std::array<Size, 4> kSizes800{{{800, 600}, {800, 600}, {800, 600}, {800, 600}}};

constexpr auto kChips = std::to_array<Description>({
    {.traits = family("uc8179", "gd7965"),
     .commands = kUc8179Commands,
     .sizes = kSizes800,
     .short_interval = false,
     .luts = {.hertz = uc8179_hertz,
              .rate_at_reset = 0x06,
              .top_level = 0x3f,
              .top_vcom = 0x4f,
              .colour_size = 60},
     .power_on = 140ms},
    {.traits = family("uc8151", "il0373"),
     .commands = kUc8151Commands,
     .sizes = {{{96, 230}, {96, 252}, {128, 296}, {160, 296}}},
     .x_bytes = 1,
     .luts = {.hertz = uc8151_hertz},
     .power_on = 100ms},
    {.traits = family("uc8176", "il0398"),
     .commands = kUc8176Commands,
     .sizes = kSizesUpTo400,
     .luts = {.hertz = uc8151_hertz},
     .power_on = 100ms},
    {.traits = family("uc8175", "il0323"),
     .commands = kUc8175Commands,
     .sizes = {{{80, 160}, {80, 128}, {64, 128}, {64, 96}}},
     .x_bytes = 1,
     .y_bytes = 1,
     .luts = {.hertz = uc8175_hertz, .rate_at_reset = 0x13, .two_tables = true},
     .power_on = 210ms},
    {.traits = family("ek79652", "il91874"),
     .commands = kEk79652Commands,
     .sizes = {{{320, 300}, {200, 300}, {160, 296}, {128, 296}}},
     .luts = {.hertz = ek79652_hertz, .top_vcom = 0x4e, .vcom_start = 2},
     .power_on = 100ms},
    {.traits = family("uc8276"),
     .commands = kUc8276Commands,
     .sizes = kSizesUpTo400,
     .power_on = 100ms},
    {.traits = family("uc8253"),
     .commands = kUc8253Commands,
     .sizes = {{{120, 240}, {160, 320}, {200, 400}, {240, 480}}},
     .x_bytes = 1,
     .power_on = 100ms},
    {.traits = family("ek79686"),
     .commands = kEk79686Commands,
     .sizes = kSizes800,
     .vendor_page = true,
     .power_on = 100ms},
    {.traits = family("jd79686-dual", "jd79686"),
     .commands = kJd79686Commands,
     .sizes = kSizes800,
     .power_on = 113ms},
});

}  // namespace

std::optional<int> Description::parameter_count(std::uint8_t code) const {
    return look_up(commands, kFamilyCommands, code);
}

const Description& description_of(Controller controller) {
    const auto controller_of = [](const Description& chip) { return chip.traits.controller; };
    return *std::ranges::find(kChips, controller, controller_of);
}

}  // namespace epaper::sim::ultrachip

void epaper::sim::list_ultrachip(std::vector<const Traits*>& list) {
    for (const ultrachip::Description& chip : ultrachip::kChips)
        list.push_back(&chip.traits);
}
