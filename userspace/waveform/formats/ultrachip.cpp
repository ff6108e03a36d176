// SPDX-License-Identifier: LGPL-2.1-or-later
// What UltraChip's datasheets say of register waveforms.
#include "waveform/formats/families.h"

namespace epaper::waveform {
namespace {

using Drives = Output::Drives;
using std::size_t;

/// A group is its levels, four lengths and its count.
Phase uc8179_phase(const Layout& layout, const Bytes& lut, size_t output, size_t group,
                   size_t phase) {
    const size_t row = 6 * (output * layout.groups + group);
    return {packed_level(lut[row], phase), lut[row + 1 + phase], lut[row + 5]};
}

constexpr auto uc8179_outputs = std::to_array<Output>({{"VCOM", Drives::vcom},
                                                       {"WW"},
                                                       {"KW", Drives::changing_pixels},
                                                       {"WK", Drives::changing_pixels},
                                                       {"KK"},
                                                       {"border", Drives::border}});

constexpr Layout uc8179_layout{
    .outputs = uc8179_outputs, .groups = 7, .phase = uc8179_phase, .empty_group_ends = true};

constexpr std::array uc8179_supplies{only(0x07, 0)};
// The datasheet sets bit 4 of the gate byte, and the proven drivers clear it.
constexpr std::array uc8179_gate{Range{0x00, 0x03, 9000, 1000}, Range{0x04, 0x07, 17000, 1000},
                                 Range{0x10, 0x13, 9000, 1000}, Range{0x14, 0x17, 17000, 1000}};
constexpr std::array uc8179_high{Range{0x00, 0x3f, 2400, 200}};
constexpr std::array uc8179_low{Range{0x00, 0x3f, -2400, -200}};
constexpr std::array uc8179_vcom{Range{0x00, 0x4f, -100, -50}};
constexpr std::array uc8179_rate{Range{0x0, 0x3, 5000, 5000}, Range{0x4, 0xc, 30'000, 10'000},
                                 Range{0xd, 0xe, 130'000, 20'000}, only(0xf, 200'000)};

constexpr auto uc8179_settings = std::to_array<Setting>({
    {"power source", nullptr, uc8179_supplies, 0x01, 0, false},
    {"VGH", &Voltages::gate, uc8179_gate, 0x01, 1},
    {"VDH", &Voltages::high, uc8179_high, 0x01, 2},
    {"VDL", &Voltages::low, uc8179_low, 0x01, 3},
    {"VCOM", &Voltages::vcom, uc8179_vcom, 0x82},
    {"frame rate", &Voltages::frame_rate, uc8179_rate, 0x30},
});

constexpr auto uc8179_commands = std::to_array<Command>({
    {0x01, 4, Command::required},
    {0x82, 1, Command::required},
    {0x30, 1, Command::required},
    {0x20, 42, Command::table},
    {0x21, 42, Command::table},
    {0x22, 42, Command::table},
    {0x23, 42, Command::table},
    {0x24, 42, Command::table},
    {0x25, 42, Command::optional_table},
});

constexpr auto ultrachip_table = std::to_array<Format>({
    {.controller = Controller{"uc8179"},
     .v1_id = 0x8179,
     .commands = uc8179_commands,
     .layout = &uc8179_layout,
     .max_frames = counted_frames,
     .level_names = {"0", "VDH", "VDL", "VDHR"},
     .vcom_floats = true,
     .settings = uc8179_settings,
     .needs_settings = true,
     .at_reset = {.second_high = 3000},
     .orders_highs = false,
     .colour_modes = modes_of(),
     .usual_grey_map = ones_are_white},
});

}  // namespace

std::span<const Format> ultrachip_formats() {
    return ultrachip_table;
}

}  // namespace epaper::waveform
