// SPDX-License-Identifier: LGPL-2.1-or-later
// What Solomon's datasheets say of register waveforms.
#include <algorithm>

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

/// A byte for each phase holds the levels of all outputs, the first at the bottom.
Level level_in(const Bytes& lut, size_t output, size_t phase) {
    return static_cast<Level>(lut[phase] >> (2 * output) & 3);
}

/// 20 such bytes, then their lengths in nibbles, the low one first.
Phase ssd1608_phase(const Layout& /*layout*/, const Bytes& lut, size_t output, size_t group,
                    size_t phase) {
    const size_t i = 4 * group + phase;
    return {level_in(lut, output, i), lut[20 + i / 2] >> (i % 2 * 4) & 0xf, 1};
}

/// 10 such bytes, and from byte 16 their lengths, with half of a pair's repeat above each.
Phase ssd1673_phase(const Layout& /*layout*/, const Bytes& lut, size_t output, size_t group,
                    size_t phase) {
    const size_t i = 4 * group + phase;
    if (i >= 10)
        return {Level::ground, 0, 0};
    const size_t pair = 16 + i / 2 * 2;
    return {level_in(lut, output, i), lut[16 + i] & 0x1f,
            (lut[pair] >> 5) + 8 * (lut[pair + 1] >> 5) + 1};
}

using LineTimes = std::array<int, 16>;

// In microseconds, by the code of command 3B. The SSD1675's follow from its table of frame rates.
// The SSD1673's datasheet has only code 11, and measured times bear out the rest.
constexpr LineTimes ssd1608_lines{30, 34, 38, 40, 44,  46,  52,  56,
                                  62, 68, 78, 88, 104, 125, 156, 208};
constexpr LineTimes ssd1673_lines{26, 30, 34, 38, 40, 44,  46,  52,
                                  56, 62, 68, 78, 88, 104, 125, 156};
constexpr LineTimes ssd1675_lines{12, 14, 16, 19, 22, 26,  30,  36,
                                  42, 50, 58, 68, 88, 118, 158, 208};

/// A frame is a line for each gate, and the dummy lines of command 3A.
template <const LineTimes& Lines>
int rate_by_lines(const Record& record, int gates) {
    const auto code = [&](std::uint8_t command) {
        const auto found = record.registers.find(command);
        return found == record.registers.end() || found->second.empty() ? 0 : found->second.front();
    };
    return 1'000'000'000 /
           ((std::max(gates, 1) + code(0x3a)) * Lines.at(code(0x3b) % Lines.size()));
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

constexpr auto ssd1608_outputs =
    std::to_array<Output>({{"BB"}, {"BW", changing_pixels}, {"WB", changing_pixels}, {"WW"}});

constexpr Layout ssd1608_layout{ssd1608_outputs, 5, ssd1608_phase};
constexpr Layout ssd1673_layout{.outputs = ssd1608_outputs,
                                .groups = 3,
                                .phase = ssd1673_phase,
                                .unused_at = 10,
                                .unused_size = 6};
constexpr Layout ssd1675a_layout{ssd1680_outputs, 7, ssd1677_phase};
constexpr Layout ssd1675b_layout{ssd1680_outputs, 10, ssd1677_phase};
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

constexpr std::array ssd1675_gate{Range{0x03, 0x17, 10000, 500}};
// No datasheet has code 07, but Pimoroni's yellow glass runs on it. Its value extends the scale.
constexpr std::array ssd1675_high{only(0x07, 3400), from_9_volts, below_9_volts};
// The SSD1673's table stops at 9B, but every proven driver sends A8.
constexpr std::array ssd1608_vcom{Range{0x0f, 0xa8, -200, -20}};
constexpr std::array dummy_lines{Range{0x00, 0x7f, 0, 0}};
constexpr std::array line_times{Range{0x00, 0x0f, 0, 0}};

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

/// The SSD1675B has VCOM among the bytes after its table, and the others have not.
constexpr auto ssd1675_settings(bool vcom_follows) {
    return std::to_array<Setting>({
        {"VGH", &Voltages::gate, ssd1675_gate, 0x03},
        {"VSH1", &Voltages::high, ssd1675_high, 0x04, 0},
        {"VSH2", &Voltages::second_high, ssd1680_high, 0x04, 1},
        {"VSL", &Voltages::low, ssd1677_low, 0x04, 2},
        {"VCOM", &Voltages::vcom, ssd1680_vcom, 0x2c, 0, vcom_follows},
        {"dummy line", nullptr, dummy_lines, 0x3a},
        {"line time", nullptr, line_times, 0x3b},
    });
}
constexpr auto ssd1675a_settings = ssd1675_settings(false);
constexpr auto ssd1675b_settings = ssd1675_settings(true);
constexpr auto ssd1608_settings = std::to_array<Setting>({
    {"booster", nullptr, booster_phase, 0x0c, 0, false},
    {"booster", nullptr, booster_phase, 0x0c, 1, false},
    {"booster", nullptr, booster_phase, 0x0c, 2, false},
    {"VCOM", &Voltages::vcom, ssd1608_vcom, 0x2c, 0, false},
    {"dummy line", nullptr, dummy_lines, 0x3a, 0, false},
    {"line time", nullptr, line_times, 0x3b, 0, false},
});

template <size_t Size>
constexpr auto ssd1675_commands = std::to_array<Command>({
    {0x32, Size, Command::table},
    {0x03, 1, Command::required},
    {0x04, 3, Command::required},
    {0x2c, 1, Command::required},
    {0x3a, 1, Command::required},
    {0x3b, 1, Command::required},
});
template <size_t Size>
constexpr auto ssd1608_commands = std::to_array<Command>({
    {0x32, Size, Command::table},
    {0x0c, 3, Command::required},
    {0x2c, 1, Command::required},
    {0x3a, 1, Command::required},
    {0x3b, 1, Command::required},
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

constexpr Format like_ssd1675(Controller controller, std::span<const Command> commands,
                              const Layout& layout, std::span<const Setting> settings) {
    // Pimoroni's table for yellow glass gives VCOM all four levels, and has VSH2 above VSH1.
    return {.controller = controller,
            .commands = commands,
            .layout = &layout,
            .millihertz = rate_by_lines<ssd1675_lines>,
            .level_names = solomon_levels,
            .vcom_floats = true,
            .settings = settings,
            .orders_highs = false,
            .colour_modes = modes_of(Mode::full),
            .usual_grey_map = ones_are_black};
}

constexpr Format like_ssd1608(Controller controller, std::span<const Command> commands,
                              const Layout& layout, decltype(Format::millihertz) rate) {
    return {.controller = controller,
            .commands = commands,
            .layout = &layout,
            .millihertz = rate,
            .level_names = {"0", "VSH", "VSL", "3"},
            .settings = ssd1608_settings,
            .at_reset = {.gate = 22000, .second_high = 0},
            .colour_modes = 0,
            .one_plane = true,
            .usual_grey_map = ones_are_white};
}

constexpr auto solomon_table = std::to_array<Format>({
    like_ssd1608(Controller{"ssd1607"}, ssd1608_commands<30>, ssd1608_layout,
                 rate_by_lines<ssd1608_lines>),
    like_ssd1608(Controller{"ssd1608"}, ssd1608_commands<30>, ssd1608_layout,
                 rate_by_lines<ssd1608_lines>),
    like_ssd1608(Controller{"ssd1673"}, ssd1608_commands<29>, ssd1673_layout,
                 rate_by_lines<ssd1673_lines>),
    like_ssd1675(Controller{"ssd1619a"}, ssd1675_commands<70>, ssd1675a_layout, ssd1675a_settings),
    like_ssd1675(Controller{"ssd1675a"}, ssd1675_commands<70>, ssd1675a_layout, ssd1675a_settings),
    like_ssd1675(Controller{"ssd1675b"}, ssd1675_commands<100>, ssd1675b_layout, ssd1675b_settings),
    like_ssd1680(Controller{"ssd1680"}, 0x1680),
    like_ssd1680(Controller{"ssd1681"}, 0x1681),
    like_ssd1683(Controller{"ssd1683"}, 0x1683),
    like_ssd1683(Controller{"ssd1683-dual"}, 0),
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
