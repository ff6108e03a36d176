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

/// The relatives' VCOM table has two more bytes, which come `ahead` of its groups or after them.
template <size_t ahead>
Phase uc8151_phase(const Layout& layout, const Bytes& lut, size_t output, size_t group,
                   size_t phase) {
    const size_t row = (output == 0 ? ahead : 2) + 6 * (output * layout.groups + group);
    return {packed_level(lut[row], phase), lut[row + 1 + phase], lut[row + 5]};
}

constexpr auto uc8175_outputs =
    std::to_array<Output>({{"white", Drives::changing_pixels}, {"black", Drives::changing_pixels}});

constexpr Layout uc8151_layout{
    .outputs = uc8179_outputs, .groups = 7, .phase = uc8151_phase<0>, .empty_group_ends = true};
constexpr Layout ek79652_layout{
    .outputs = uc8179_outputs, .groups = 7, .phase = uc8151_phase<2>, .empty_group_ends = true};
constexpr Layout uc8175_layout{
    .outputs = uc8175_outputs, .groups = 7, .phase = uc8179_phase, .empty_group_ends = true};

int rate_code(const Record& record, int at_reset) {
    const auto found = record.registers.find(0x30);
    return found == record.registers.end() || found->second.empty() ? at_reset : found->second[0];
}

int uc8151_millihertz(const Record& record, int /*gates*/) {
    const int code = rate_code(record, 0x3c);
    return (code & 7) == 0 ? 0 : 200'000 * (code >> 3 & 7) / (7 * (code & 7));
}

int uc8175_millihertz(const Record& record, int /*gates*/) {
    return 2500 * (rate_code(record, 0x13) + 1);
}

/// Six bits choose the oscillator's rate, and the top two halve it that often.
int ek79652_millihertz(const Record& record, int /*gates*/) {
    const int code = rate_code(record, 0x3c);
    const int step = code & 63;
    return (step < 32 ? 156'250 + 2757 * step : 153'490 - 2757 * (step - 32)) >> (code >> 6);
}

// The UC8151D takes the same codes, for 4 V more.
constexpr std::array uc8151_supplies{only(0x03, 0)};
constexpr std::array uc8151_gate{Range{0x00, 0x03, 16000, -1000}};
constexpr std::array uc8175_gate{Range{0x00, 0x05, 16000, -1000}};
constexpr std::array uc8151_high{Range{0x00, 0x2b, 2400, 200}};
constexpr std::array uc8151_low{Range{0x00, 0x2b, -2400, -200}};
constexpr std::array uc8151_vcom{Range{0x00, 0x3a, -100, -50}};
constexpr std::array ek79652_vcom{Range{0x00, 0x4e, -100, -50}};
constexpr std::array uc8151_rates{Range{0x09, 0x3f, 0, 0}};
constexpr std::array uc8175_rates{Range{0x00, 0x27, 0, 0}};
constexpr std::array ek79652_rates{Range{0x00, 0xdf, 0, 0}};

constexpr std::array<Setting, 7> relative_settings(Scale gate, Scale vcom, Scale rates) {
    return {{{"power source", nullptr, uc8151_supplies, 0x01, 0, false},
             {"VGH", &Voltages::gate, gate, 0x01, 1, false},
             {"VDH", &Voltages::high, uc8151_high, 0x01, 2, false},
             {"VDL", &Voltages::low, uc8151_low, 0x01, 3, false},
             {"VDHR", &Voltages::second_high, uc8151_high, 0x01, 4, false},
             {"VCOM", &Voltages::vcom, vcom, 0x82, 0, false},
             {"frame rate", nullptr, rates, 0x30, 0, false}}};
}

constexpr auto uc8151_settings = relative_settings(uc8151_gate, uc8151_vcom, uc8151_rates);
constexpr auto uc8175_settings = relative_settings(uc8175_gate, uc8151_vcom, uc8175_rates);
constexpr auto ek79652_settings = relative_settings(uc8151_gate, ek79652_vcom, ek79652_rates);

constexpr auto uc8151_commands = std::to_array<Command>({
    {0x01, 5, Command::optional, 4},
    {0x82, 1, Command::optional},
    {0x30, 1, Command::optional},
    {0x20, 44, Command::table},
    {0x21, 42, Command::table},
    {0x22, 42, Command::table},
    {0x23, 42, Command::table},
    {0x24, 42, Command::table},
    {0x25, 42, Command::optional_table},
});

constexpr auto uc8175_commands = std::to_array<Command>({
    {0x01, 4, Command::optional},
    {0x82, 1, Command::optional},
    {0x30, 1, Command::optional},
    {0x23, 42, Command::table},
    {0x24, 42, Command::table},
});

constexpr Format relative(std::string_view name, std::span<const Command> commands,
                          const Layout& layout, int (*millihertz)(const Record&, int),
                          std::span<const Setting> settings, unsigned colour_modes) {
    return {.controller = Controller{name},
            .commands = commands,
            .layout = &layout,
            .millihertz = millihertz,
            .level_names = {"0", "VDH", "VDL", "VDHR"},
            .vcom_floats = true,
            .settings = settings,
            .at_reset =
                {.gate = 16000, .high = 10000, .second_high = 3000, .low = -10000, .vcom = -100},
            .orders_highs = false,
            .colour_modes = colour_modes,
            .usual_grey_map = ones_are_white};
}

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
    relative("uc8151", uc8151_commands, uc8151_layout, uc8151_millihertz, uc8151_settings,
             modes_of(Mode::full, Mode::partial)),
    relative("uc8176", uc8151_commands, uc8151_layout, uc8151_millihertz, uc8151_settings,
             modes_of(Mode::full, Mode::partial)),
    relative("uc8175", uc8175_commands, uc8175_layout, uc8175_millihertz, uc8175_settings,
             modes_of()),
    relative("ek79652", uc8151_commands, ek79652_layout, ek79652_millihertz, ek79652_settings,
             modes_of(Mode::full)),
});

}  // namespace

std::span<const Format> ultrachip_formats() {
    return ultrachip_table;
}

}  // namespace epaper::waveform
