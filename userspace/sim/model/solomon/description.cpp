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
constexpr auto kSsd1675Commands = std::to_array<CommandSize>({
    {0x08, kAbsent}, {0x09, kAbsent}, {0x0a, kAbsent}, {0x0f, 2}, {0x14, 0}, {0x21, 1},
    {0x2b, kAbsent}, {0x32, 70}, {0x37, 7}, {0x3a, 1}, {0x3b, 1}, {0x3f, kAbsent}, {0x74, 1},
    {0x7e, 1}});
constexpr auto kSsd1675bCommands = std::to_array<CommandSize>({
    {0x0f, 2}, {0x21, 1}, {0x32, 100}, {0x3a, 1}, {0x3b, 1}, {0x3f, kAbsent}, {0x74, 1},
    {0x7e, 1}});

constexpr auto kOnePlaneCommands = std::to_array<CommandSize>({
    {0x01, 3}, {0x03, 1}, {0x04, 1}, {0x0c, 3}, {0x0f, 2}, {0x10, 1}, {0x11, 1}, {0x12, 0},
    {0x1a, 2}, {0x20, 0}, {0x21, 1}, {0x22, 1}, {0x24, kStream}, {0x28, 0}, {0x29, 1}, {0x2a, 0},
    {0x2c, 1}, {0x30, 0}, {0x32, 30}, {0x36, 0}, {0x37, 1}, {0x3a, 1}, {0x3b, 1}, {0x3c, 1},
    {0x44, 2}, {0x45, 4}, {0x4e, 1}, {0x4f, 2}, {0xff, 0}});
constexpr auto kSsd1673Commands = std::to_array<CommandSize>({
    {0x01, 2}, {0x03, 2}, {0x0f, 1}, {0x32, 29}, {0x45, 2}, {0x4f, 1}});

/// Those that the second chip of a cascade has for itself.
constexpr std::array kAddressing{
    kEntryMode, kWriteNew, kWriteOld, kWindowX, kWindowY, kCounterX, kCounterY};

constexpr std::array kSsd1608Lines{
    30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156, 208};
/// Its datasheet gives only code 11, which is the SSD1608's code 10. Measured times fit that shift.
constexpr std::array kSsd1673Lines{
    26, 30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156};
/// From the SSD1619A's table of frame rates, which lacks the codes 0, 1 and 15.
constexpr std::array kSsd1675Lines{
    12, 14, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158, 208};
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

constexpr Description ssd1683(std::string_view name, std::string_view alias, int chips) {
    // No Solomon datasheet times the reset. This chip's figure is in use with its modules.
    return {.traits = family(Controller{name}, alias, 200us),
            .commands = kSsd1683Commands,
            .lut = tables_by_display_mode,
            .voltages = {.lowest_coarse = 0x21,
                         .highest_fine = 0xcc,
                         .fine_vsh1 = false,
                         .end_option_02 = false},
            .ram_rows = 300,
            .fewest_gates = 16,
            .chips = chips,
            // Or Waveshare and GxEPD2, which count opposite ways, could not both drive the 5.79.
            .counting_down_turns_bytes = true,
            .whole_degrees = true};
}

constexpr Description like_ssd1675a(std::string_view name, std::string_view alias, int ram_rows,
                                    int dummy_lines) {
    return {.traits = family(Controller{name}, alias),
            .commands = kSsd1675Commands,
            .lut = seven_groups,
            .voltages = {.lowest_vsl = 0x1a, .vsh1_07 = true},
            .lines = {kSsd1675Lines, dummy_lines, 0x0a},
            .ram_rows = ram_rows,
            .fewest_gates = 16,
            .ping_pong_byte = 4};
}

constexpr Description like_ssd1608(std::string_view name, int ram_rows) {
    // The SSD1673's table of VCOM ends at 9B, but every driver in use sends A8.
    Description chip{.traits = family(Controller{name}),
                     .commands = {},
                     .lut = twenty_phases,
                     .voltages = {.highest_vcom = 0xa8},
                     .lines = {kSsd1608Lines, 0x02, 0x08},
                     .ram_rows = ram_rows,
                     .fewest_gates = 16,
                     .one_plane = true,
                     .light_sleep = LightSleep::loses_ram};
    chip.traits.busy_asleep = false;
    return chip;
}

constexpr Description ssd1673() {
    Description chip = like_ssd1608("ssd1673", 250);
    chip.commands = kSsd1673Commands;
    chip.lut = five_pairs;
    chip.lines = {kSsd1673Lines, 0x06, 0x0b};
    chip.y_bytes = 1;
    chip.light_sleep = LightSleep::keeps_ram;
    return chip;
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
    ssd1683("ssd1683", {}, 1),
    ssd1683("ssd1683-dual", "two ssd1683", 2),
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
     .counting_down_turns_bytes = true,
     .scans_backwards = false,
     .light_sleep = LightSleep::undefined},
    like_ssd1675a("ssd1675a", "ssd1675", 296, 0x30),
    // Pimoroni asks for one gate more than the chip has.
    like_ssd1675a("ssd1619a", "ssd1619", 301, 0x2c),
    {.traits = family(Controller{"ssd1675b"}),
     .commands = kSsd1675bCommands,
     .lut = ten_groups,
     .voltages = {.lowest_vsl = 0x1a},
     .lines = {kSsd1675Lines, 0x30, 0x0a},
     .ram_rows = 296,
     .fewest_gates = 16},
    like_ssd1608("ssd1607", 300),
    like_ssd1608("ssd1608", 320),
    ssd1673(),
});

}  // namespace

std::optional<int> Description::parameter_count(std::uint8_t code) const {
    if (one_plane)
        return look_up(commands, kOnePlaneCommands, code);
    if (chips == 2 && std::ranges::count(kAddressing, code ^ kToSecondChip) != 0)
        code ^= kToSecondChip;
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
