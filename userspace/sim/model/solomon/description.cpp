// SPDX-License-Identifier: LGPL-2.1-or-later
#include "model/solomon/description.h"

#include <array>

namespace epaper::sim::solomon {
namespace {

using namespace std::chrono_literals;

// clang-format off
constexpr auto kFamilyCommands = std::to_array<CommandSize>({
    {0x01, 3}, {0x03, 1}, {0x04, 3}, {0x08, 0}, {0x09, 4}, {0x0a, 0}, {0x0c, 4}, {0x10, 1},
    {0x11, 1}, {0x12, 0}, {0x14, 1}, {0x15, 1}, {0x18, 1}, {0x1a, 2}, {0x1b, 0}, {0x1c, 3},
    {0x20, 0}, {0x21, 2}, {0x22, 1}, {0x24, kStream}, {0x26, kStream}, {0x27, 0}, {0x28, 0},
    {0x29, 1}, {0x2a, 0}, {0x2b, 2}, {0x2c, 1}, {0x2d, 0}, {0x2e, 0}, {0x2f, 0}, {0x30, 0},
    {0x31, 0}, {0x32, 153}, {0x34, 0}, {0x35, 0}, {0x36, 0}, {0x37, 10}, {0x38, 10},
    {0x39, 1}, {0x3c, 1}, {0x3f, 1}, {0x41, 1}, {0x44, 2}, {0x45, 4}, {0x46, 1}, {0x47, 1},
    {0x4e, 1}, {0x4f, 2}, {0x7f, 0}});
constexpr auto kSsd1680Commands = std::to_array<CommandSize>({{0x0f, 2}});
constexpr auto kSsd1681Commands = std::to_array<CommandSize>({{0x21, 1}});
constexpr auto kSsd1683Commands = std::to_array<CommandSize>({
    {0x16, 1}, {0x17, 1}, {0x1a, 1}, {0x2b, kAbsent}, {0x32, 227}, {0x41, 3}});
constexpr auto kSsd1677Commands = std::to_array<CommandSize>({
    {0x0c, 5}, {0x21, 1}, {0x32, 105}, {0x3f, kAbsent}, {0x44, 4}, {0x4e, 2}});
// clang-format on

constexpr Traits family(Controller controller, std::string_view alias = {}, Time reset = {}) {
    return {.controller = controller,
            .create = create,
            .alias = alias,
            .reset_pulse = reset,
            .reset_recovery = reset,
            .busy_asleep = true,
            .exchanges_planes = true,
            .header_maps_ram = true,
            .new_plane = 0x24,
            .old_plane = 0x26,
            .grey_slot = 0x5a,
            .grey_codes = {3, 2, 1, 0}};
}

constexpr auto kChips = std::to_array<Description>({
    {.traits = family(Controller{"ssd1680"}),
     .commands = kSsd1680Commands,
     .lut = twelve_groups,
     .voltages = {},
     .ram_rows = 296,
     .fewest_gates = 16,
     .narrow_sources = true,
     .border_spares_ink = true,
     .largest_fill_steps = 0x65},
    {.traits = family(Controller{"ssd1681"}, "ssd1682"),
     .commands = kSsd1681Commands,
     .lut = twelve_groups,
     .voltages = {},
     .ram_rows = 200,
     .border_spares_ink = true},
    // No Solomon datasheet times the reset. This chip's figure is in use with its modules.
    {.traits = family(Controller{"ssd1683"}, {}, 200us),
     .commands = kSsd1683Commands,
     .lut = tables_by_display_mode,
     .voltages =
         {.lowest_coarse = 0x21, .highest_fine = 0xcc, .fine_vsh1 = false, .end_option_02 = false},
     .ram_rows = 300,
     .fewest_gates = 16,
     .whole_degrees = true},
    // One driver in use counts the rows down from 687, so those addresses must hold data.
    {.traits = family(Controller{"ssd1677"}),
     .commands = kSsd1677Commands,
     .lut = ten_groups,
     .voltages = {.fine_vsh1 = false,
                  .equal_vsh = false,
                  .lowest_vsl = 0x1a,
                  .lowest_vgh = 7,
                  .highest_vcom = 0xa0},
     .ram_rows = 688,
     .fewest_gates = 300,
     .x_in_pixels = true,
     .scans_backwards = false,
     .sleep_keeps_ram = false},
});

}  // namespace

std::optional<int> Description::parameter_count(std::uint8_t code) const {
    return look_up(commands, kFamilyCommands, code);
}

const Description& description_of(Controller controller) {
    return *std::ranges::find(kChips, controller,
                              [](const Description& chip) { return chip.traits.controller; });
}

}  // namespace epaper::sim::solomon

void epaper::sim::list_solomon(std::vector<const Traits*>& list) {
    for (const solomon::Description& chip : solomon::kChips)
        list.push_back(&chip.traits);
}
