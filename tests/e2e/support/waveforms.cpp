// SPDX-License-Identifier: GPL-2.0-only
#include "support/waveforms.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "common/file.h"

namespace epaper::e2e {
namespace {

using waveform::Bytes;

/// One group of four phases: the first darkens, and the others lighten. The simulated ink goes
/// from black to white in 8 frames, and passes the greys after 3 and 5.
struct Group {
    std::array<std::uint8_t, 4> frames;
    /// Two bits a phase, for each pixel code: 2 x old bit + new bit.
    std::array<std::uint8_t, 4> levels;
};

constexpr std::uint8_t kToBlack = 0b01'00'00'00;
constexpr std::uint8_t kViaBlackToDark = 0b01'10'00'00;
constexpr std::uint8_t kViaBlackToLight = 0b01'10'10'00;
constexpr std::uint8_t kViaBlackToWhite = 0b01'10'10'10;
constexpr std::uint8_t kToWhite = 0b00'10'10'10;

Group group_for(Mode mode, const GreyCodes& grey_map) {
    Group group{{12, 3, 2, 7}, {kToBlack, kViaBlackToWhite, kToBlack, kViaBlackToWhite}};
    if (mode == Mode::full)
        group.frames = {60, 20, 20, 20};  // The simulator calls it fast up to 2 s.
    if (mode == Mode::partial)
        group.levels = {0, kToWhite, kToBlack, 0};
    if (mode == Mode::grey) {
        constexpr std::array by_level{kToBlack, kViaBlackToDark, kViaBlackToLight,
                                      kViaBlackToWhite};
        for (std::size_t level = 0; level < by_level.size(); ++level)
            group.levels.at(grey_map[level]) = by_level[level];
    }
    return group;
}

void place(Bytes& lut, std::size_t at, const Bytes& bytes) {
    std::ranges::copy(bytes, &lut.at(at));
}

void write_ssd1680(Bytes& lut, const Group& group) {
    const auto [a, b, c, d] = group.frames;
    for (std::size_t code = 0; code < 4; ++code)
        lut[12 * code] = group.levels[code];
    place(lut, 60, {a, b, 0, c, d});
    lut[144] = 0x22;
}

void write_ssd1677(Bytes& lut, const Group& group) {
    const auto [a, b, c, d] = group.frames;
    for (std::size_t code = 0; code < 4; ++code)
        lut[10 * code] = group.levels[code];
    place(lut, 50, {a, b, c, d});
    lut[100] = 0x22;
}

/// Where the group of each pixel code goes. Display mode 1 has tables for black and white only.
void write_ssd1683(Bytes& lut, const Group& group, bool mode_2) {
    const Bytes rows = mode_2 ? Bytes{168, 126, 84, 42} : Bytes{168, 112};
    lut[224] = 0x02;
    for (std::size_t code = 0; code < rows.size(); ++code) {
        const std::size_t row = rows[code];
        place(lut, row, {1, 0, 0, 0, 0, 1, 1});
        for (std::size_t phase = 0; phase < 4; ++phase)
            lut[row + 1 + phase] = (group.levels[code] << 2 * phase & 0xc0) | group.frames[phase];
    }
}

void write_uc8179(Bytes& lut, const Group& group) {
    const auto [a, b, c, d] = group.frames;
    const auto [black_black, black_white, white_black, white_white] = group.levels;
    const Bytes tables{0, white_white, black_white, white_black, black_black, kViaBlackToWhite};
    for (std::size_t i = 0; i < tables.size(); ++i)
        place(lut, 42 * i, {tables[i], a, b, c, d, 1});
}

}  // namespace

waveform::Record made_up_waveform(Controller controller, Mode mode, GreyCodes grey_map) {
    waveform::Record record{.mode = mode, .lut = Bytes(waveform::format_of(controller).lut_size)};
    const Group group = group_for(mode, grey_map);
    if (mode == Mode::grey)
        record.grey_map = grey_map;

    if (controller == Controller{"uc8179"}) {
        write_uc8179(record.lut, group);
        record.voltages = {0x06, 0x3e, 0x3d, 0x1c, 0x05};
    } else if (controller == Controller{"ssd1677"}) {
        write_ssd1677(record.lut, group);
        record.voltages = {0x15, 0x42, 0xa9, 0x34, 0x3c};
    } else {
        record.display_mode_2 = controller == Controller{"ssd1683"} && mode == Mode::grey;
        if (controller == Controller{"ssd1683"})
            write_ssd1683(record.lut, group, mode == Mode::grey || mode == Mode::partial);
        else
            write_ssd1680(record.lut, group);
        record.voltages = {0x22, 0x15, 0x42, 0xa9, 0x34, 0x3c};
    }
    return record;
}

FirmwareFile::FirmwareFile(const std::string& name, const Bytes& content) {
    const char* folder = std::getenv("EPAPER_FIRMWARE");
    if (!folder)
        throw Error(Exit::Usage, "EPAPER_FIRMWARE is not set; run this under scripts/vm");
    path_ = std::string(folder) + "/" + name;
    write_file(path_, std::string(content.begin(), content.end()));
}

FirmwareFile::~FirmwareFile() {
    ::unlink(path_.c_str());
}

}  // namespace epaper::e2e
