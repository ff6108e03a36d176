// SPDX-License-Identifier: LGPL-2.1-or-later
// What Solomon's datasheets say of register waveforms.
#include "waveform/formats/families.h"

namespace epaper::waveform {
namespace {

using enum Output::Drives;
using std::size_t;

/// A byte of levels for each output and group; then for each group the lengths of A and B, their
/// repeat, the same for C and D, and the group's repeat. A repeat of 0 runs once.
Phase ssd1680_phase(const Layout& layout, const Bytes& lut, size_t output, size_t group,
                    size_t phase) {
    const size_t timing = layout.outputs.size() * layout.groups + 7 * group;
    const size_t pair = timing + phase / 2 * 3;
    return {packed_level(lut[output * layout.groups + group], phase), lut[pair + phase % 2],
            (lut[pair + 2] + 1) * (lut[timing + 6] + 1)};
}

/// The same, but a group's timing is four lengths and its repeat.
Phase ssd1677_phase(const Layout& layout, const Bytes& lut, size_t output, size_t group,
                    size_t phase) {
    const size_t timing = layout.outputs.size() * layout.groups + 5 * group;
    return {packed_level(lut[output * layout.groups + group], phase), lut[timing + phase],
            lut[timing + 4] + 1};
}

/// A group is its count, a byte of level and length for each phase, and the counts of AB and CD.
Phase ssd1683_phase(const Layout& layout, const Bytes& lut, size_t output, size_t group,
                    size_t phase) {
    const size_t row = 7 * (output * layout.groups + group);
    const int byte = lut[row + 1 + phase];
    return {static_cast<Level>(byte >> 6), byte & 0x3f, lut[row] * lut[row + 5 + phase / 2]};
}

template <size_t First>
int rate_of_group(const Bytes& lut, size_t group) {
    return (lut[First + group / 2] >> (group % 2 == 0 ? 4 : 0)) & 0xf;
}

int ssd1683_rate(const Bytes& lut, size_t /*group*/) {
    return lut[224];
}

constexpr auto ssd1680_outputs = std::to_array<Output>(
    {{"LUT0"}, {"LUT1", changing_pixels}, {"LUT2", changing_pixels}, {"LUT3"}, {"VCOM", vcom}});
constexpr auto ssd1683_mode_1_outputs =
    std::to_array<Output>({{"VCOM", vcom}, {"red"}, {"white"}, {"black"}});
constexpr auto ssd1683_mode_2_outputs = std::to_array<Output>(
    {{"VCOM", vcom}, {"WW"}, {"BW", changing_pixels}, {"WB", changing_pixels}, {"BB"}});

constexpr Layout ssd1680_layout{ssd1680_outputs, 12, ssd1680_phase, rate_of_group<144>};
constexpr Layout ssd1677_layout{ssd1680_outputs, 10, ssd1677_phase, rate_of_group<100>};
constexpr Layout ssd1683_mode_1{ssd1683_mode_1_outputs, 8, ssd1683_phase, ssd1683_rate};
constexpr Layout ssd1683_mode_2{.outputs = ssd1683_mode_2_outputs,
                                .groups = 6,
                                .phase = ssd1683_phase,
                                .rate_code = ssd1683_rate,
                                .unused_at = 210,
                                .unused_size = 14};

// That code 2 is 50 Hz follows from other drivers' measured times.
constexpr std::array ssd1680_rates{Range{0, 1, 0, 0}, Range{2, 2, 50'000, 0}, Range{3, 7, 0, 0}};
constexpr std::array ssd1677_rates{Range{0, 1, 0, 0}, Range{2, 2, 50'000, 0}, Range{3, 15, 0, 0}};
constexpr std::array ssd1683_rates{Range{1, 5, 25'000, 25'000}, Range{9, 12, 37'500, 25'000}};

constexpr Range gate_at_reset = only(0x00, 20000);
/// Vendors write 00 where the LUT does not use the level.
constexpr Range unset = only(0x00, 0);
constexpr Range from_9_volts{0x23, 0x4b, 9000, 200};
constexpr Range below_9_volts{0x8e, 0xce, 2400, 100};

constexpr std::array ssd1680_end{only(0x02, 0x02), only(0x07, 0x07), only(0x22, 0x22)};
constexpr std::array ssd1680_gate{gate_at_reset, Range{0x03, 0x17, 10000, 500}};
constexpr std::array ssd1680_high{from_9_volts, below_9_volts};
constexpr std::array ssd1680_second_high{unset, from_9_volts, below_9_volts};
constexpr std::array ssd1680_low{Range{0x0a, 0x3a, -5000, -500, 2}};
// The datasheets list every fourth code; vendors also use those between.
constexpr std::array ssd1680_vcom{Range{0x08, 0x78, -200, -25}};

constexpr std::array ssd1683_end{only(0x07, 0x07), only(0x22, 0x22)};
constexpr std::array ssd1683_high{Range{0x21, 0x4b, 8600, 200}};
constexpr std::array ssd1683_second_high{unset, ssd1683_high[0], Range{0x8e, 0xcc, 2400, 100}};

constexpr std::array ssd1677_gate{gate_at_reset, Range{0x07, 0x17, 12000, 500}};
constexpr std::array ssd1677_high{from_9_volts};
constexpr std::array ssd1677_low{Range{0x1a, 0x3a, -9000, -500, 2}};
constexpr std::array ssd1677_vcom{Range{0x08, 0xa0, -200, -25}};

constexpr std::array booster_phase{Range{0x80, 0xff, 0, 0}};
constexpr std::array booster_times{Range{0x00, 0x3f, 0, 0}};
constexpr std::array always_zero{only(0x00, 0)};

constexpr auto ssd1680_settings = std::to_array<Setting>({
    {"end option", &Voltages::end_option, ssd1680_end, 0x3f},
    {"VGH", &Voltages::gate, ssd1680_gate, 0x03},
    {"VSH1", &Voltages::high, ssd1680_high, 0x04, 0},
    {"VSH2", &Voltages::second_high, ssd1680_second_high, 0x04, 1},
    {"VSL", &Voltages::low, ssd1680_low, 0x04, 2},
    {"VCOM", &Voltages::vcom, ssd1680_vcom, 0x2c},
});
constexpr auto ssd1683_settings = std::to_array<Setting>({
    {"end option", &Voltages::end_option, ssd1683_end, 0x3f},
    {"VGH", &Voltages::gate, ssd1680_gate, 0x03},
    {"VSH1", &Voltages::high, ssd1683_high, 0x04, 0},
    {"VSH2", &Voltages::second_high, ssd1683_second_high, 0x04, 1},
    {"VSL", &Voltages::low, ssd1680_low, 0x04, 2},
    {"VCOM", &Voltages::vcom, ssd1680_vcom, 0x2c},
    {"booster", nullptr, booster_phase, 0x0c, 0, false},
    {"booster", nullptr, booster_phase, 0x0c, 1, false},
    {"booster", nullptr, booster_phase, 0x0c, 2, false},
    {"booster", nullptr, booster_times, 0x0c, 3, false},
});
constexpr auto ssd1677_settings = std::to_array<Setting>({
    {"VGH", &Voltages::gate, ssd1677_gate, 0x03},
    {"VSH1", &Voltages::high, ssd1677_high, 0x04, 0},
    {"VSH2", &Voltages::second_high, ssd1680_second_high, 0x04, 1},
    {"VSL", &Voltages::low, ssd1677_low, 0x04, 2},
    {"VCOM", &Voltages::vcom, ssd1677_vcom, 0x2c},
    {"display option", nullptr, always_zero, 0x37, 0, false},
});

constexpr auto ssd1680_commands = std::to_array<Command>({
    {0x32, 153, Command::table},
    {0x3f, 1, Command::with_voltages},
    {0x03, 1, Command::with_voltages},
    {0x04, 3, Command::with_voltages},
    {0x2c, 1, Command::with_voltages},
});
constexpr auto ssd1683_commands = std::to_array<Command>({
    {0x32, 227, Command::table},
    {0x3f, 1, Command::with_voltages},
    {0x03, 1, Command::with_voltages},
    {0x04, 3, Command::with_voltages},
    {0x2c, 1, Command::with_voltages},
    {0x0c, 4, Command::optional},
});
constexpr auto ssd1677_commands = std::to_array<Command>({
    {0x32, 105, Command::table},
    {0x03, 1, Command::with_voltages},
    {0x04, 3, Command::with_voltages},
    {0x2c, 1, Command::with_voltages},
    {0x37, 10, Command::optional},
});

constexpr std::array<std::string_view, 4> solomon_levels{"0", "VSH1", "VSL", "VSH2"};

constexpr Format like_ssd1680(Controller controller, std::uint16_t v1_id) {
    return {.controller = controller,
            .v1_id = v1_id,
            .commands = ssd1680_commands,
            .layout = &ssd1680_layout,
            .mode_2_layout = &ssd1680_layout,
            .rates = ssd1680_rates,
            .max_frames = counted_frames,
            .level_names = solomon_levels,
            .settings = ssd1680_settings,
            .usual_grey_map = ones_are_black};
}

constexpr Format like_ssd1683(Controller controller, std::uint16_t v1_id) {
    return {.controller = controller,
            .v1_id = v1_id,
            .commands = ssd1683_commands,
            .layout = &ssd1683_mode_1,
            .mode_2_layout = &ssd1683_mode_2,
            .rates = ssd1683_rates,
            .max_frames = counted_frames,
            .level_names = solomon_levels,
            .vcom_floats = true,
            .settings = ssd1683_settings,
            .usual_grey_map = ones_are_white};
}

constexpr auto solomon_table = std::to_array<Format>({
    like_ssd1680(Controller{"ssd1680"}, 0x1680),
    like_ssd1680(Controller{"ssd1681"}, 0x1681),
    like_ssd1683(Controller{"ssd1683"}, 0x1683),
    {.controller = Controller{"ssd1677"},
     .v1_id = 0x1677,
     .commands = ssd1677_commands,
     .layout = &ssd1677_layout,
     .mode_2_layout = &ssd1677_layout,
     .rates = ssd1677_rates,
     .max_frames = counted_frames,
     .level_names = solomon_levels,
     .settings = ssd1677_settings,
     .distinct_highs = true,
     .trailing_bytes = 2,
     .usual_grey_map = ones_are_black},
});

}  // namespace

std::span<const Format> solomon_formats() {
    return solomon_table;
}

}  // namespace epaper::waveform
