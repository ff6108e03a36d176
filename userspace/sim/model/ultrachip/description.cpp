// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/ultrachip/description.h"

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
constexpr auto kUc8151Commands = std::to_array<CommandSize>({{0x61, 3}, {0x65, 3}, {0x90, 7}});
constexpr auto kUc8253Commands = std::to_array<CommandSize>({
    {0x00, 2}, {0x61, 3}, {0x65, 3}, {0x90, 7}});
constexpr auto kUc8276Commands = std::to_array<CommandSize>({{0x00, 2}});
// clang-format on

/// The times and the behaviour of BUSY are the UC8179's, and are taken to hold for the others.
constexpr Traits family(Controller controller, std::string_view alias,
                        bool header_maps_ram = false) {
    return {.controller = controller,
            .create = create,
            .alias = alias,
            .reset_pulse = 50us,
            .reset_recovery = 1ms,
            .busy_asleep = true,
            .busy_until_reset = true,
            .select_each_read = true,
            .header_maps_ram = header_maps_ram,
            .new_plane = 0x13,
            .old_plane = 0x10,
            .partial_slot = 0x6e,
            .grey_slot = 0x5f,
            .grey_codes = {0, 2, 1, 3}};
}

constexpr std::array<Size, 4> kSizesUpTo400{{{400, 300}, {320, 300}, {320, 240}, {200, 300}}};

constexpr auto kChips = std::to_array<Description>({
    {.traits = family(Controller{"uc8179"}, "gd7965", true),
     .commands = kUc8179Commands,
     .sizes = {{{800, 600}, {800, 600}, {800, 600}, {800, 600}}},
     .short_interval = false,
     .plays_luts = true,
     .power_on = 140ms},
    {.traits = family(Controller{"uc8151"}, "il0373"),
     .commands = kUc8151Commands,
     .sizes = {{{96, 230}, {96, 252}, {128, 296}, {160, 296}}},
     .x_bytes = 1,
     .power_on = 100ms},
    {.traits = family(Controller{"uc8176"}, "il0398"),
     .commands = {},
     .sizes = kSizesUpTo400,
     .power_on = 100ms},
    {.traits = family(Controller{"uc8276"}, {}),
     .commands = kUc8276Commands,
     .sizes = kSizesUpTo400,
     .power_on = 100ms},
    {.traits = family(Controller{"uc8253"}, {}),
     .commands = kUc8253Commands,
     .sizes = {{{120, 240}, {160, 320}, {200, 400}, {240, 480}}},
     .x_bytes = 1,
     .power_on = 100ms},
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
