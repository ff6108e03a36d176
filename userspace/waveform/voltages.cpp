// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/waveform/voltages.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace epaper::waveform {
namespace {

/// Codes first, first + stride, ... last stand for value, value + step, ...
struct Range {
    int first;
    int last;
    int value;
    int step;
    int stride = 1;

    [[nodiscard]] bool has(int code) const {
        return code >= first && code <= last && (code - first) % stride == 0;
    }
    [[nodiscard]] int at(int code) const { return value + (code - first) / stride * step; }
};

using Scale = std::span<const Range>;

constexpr Range gate_at_reset{0x00, 0x00, 20000, 0};
constexpr Range source_upper{0x23, 0x4b, 9000, 200};
constexpr Range source_lower{0x8e, 0xce, 2400, 100};

constexpr std::array ssd1680_gate{gate_at_reset, Range{0x03, 0x17, 10000, 500}};
constexpr std::array ssd1677_gate{gate_at_reset, Range{0x07, 0x17, 12000, 500}};
constexpr std::array ssd1680_high{source_upper, source_lower};
constexpr std::array ssd1677_high{source_upper};
// Vendors write 00 where the LUT does not use the level.
constexpr std::array solomon_second_high{Range{0x00, 0x00, 0, 0}, source_upper, source_lower};
constexpr std::array ssd1680_low{Range{0x0a, 0x3a, -5000, -500, 2}};
constexpr std::array ssd1677_low{Range{0x1a, 0x3a, -9000, -500, 2}};
// The datasheets list every fourth code; vendors also use those between.
constexpr std::array solomon_vcom{Range{0x08, 0x78, -200, -25}};
constexpr std::array end_options{0x02, 0x07, 0x22};

constexpr std::array uc8179_gate{Range{0, 3, 9000, 1000}, Range{4, 7, 17000, 1000}};
constexpr std::array uc8179_high{Range{0x00, 0x3f, 2400, 200}};
constexpr std::array uc8179_low{Range{0x00, 0x3f, -2400, -200}};
constexpr std::array uc8179_vcom{Range{0x00, 0x4f, -100, -50}};
constexpr std::array uc8179_rate{Range{0x0, 0x3, 5, 5}, Range{0x4, 0xc, 30, 10},
                                 Range{0xd, 0xe, 130, 20}, Range{0xf, 0xf, 200, 0}};
constexpr int uc8179_vdhr_at_reset = 3000;

/// Lists a scale's ranges, each end written by show(range, code).
template <typename Show>
std::string list(Scale scale, Show show) {
    std::string text;
    for (const auto& range : scale) {
        text += (text.empty() ? "" : ", ") + show(range, range.first);
        if (range.last != range.first)
            text += " to " + show(range, range.last);
    }
    return text;
}

int decode(std::string_view what, Scale scale, int code) {
    for (const auto& range : scale) {
        if (range.has(code))
            return range.at(code);
    }
    const auto hex = [](const Range&, int end) { return fmt::format("{:02X}", end); };
    throw Refused(fmt::format("{} code {:02X} is outside the datasheet's range ({}{})", what, code,
                              list(scale, hex), scale.front().stride == 2 ? ", even" : ""));
}

std::uint8_t encode(std::string_view what, Scale scale, int value, double per_unit) {
    for (const auto& range : scale) {
        for (int code = range.first; code <= range.last; code += range.stride) {
            if (range.at(code) == value)
                return static_cast<std::uint8_t>(code);
        }
    }
    const auto units = [per_unit](const Range& range, int end) {
        auto text = fmt::format("{:g}", range.at(end) / per_unit);
        if (end != range.first)
            text += fmt::format(" in steps of {:g}", std::abs(range.step) / per_unit);
        return text;
    };
    throw Refused(fmt::format("the uc8179 has no {} of {:g} (it offers {})", what, value / per_unit,
                              list(scale, units)));
}

Voltages decode_solomon(Controller controller, std::span<const std::uint8_t> codes) {
    const bool ssd1677 = controller == Controller::ssd1677;
    if (!ssd1677) {
        if (std::ranges::count(end_options, codes[0]) == 0)
            throw Refused(fmt::format("end option {:02X} is none of 02, 07 and 22", codes[0]));
        codes = codes.subspan(1);
    }
    const Voltages voltages{
        .gate = decode("VGH", ssd1677 ? Scale(ssd1677_gate) : ssd1680_gate, codes[0]),
        .high = decode("VSH1", ssd1677 ? Scale(ssd1677_high) : ssd1680_high, codes[1]),
        .second_high = decode("VSH2", solomon_second_high, codes[2]),
        .low = decode("VSL", ssd1677 ? Scale(ssd1677_low) : ssd1680_low, codes[3]),
        .vcom = decode("VCOM", solomon_vcom, codes[4]),
    };
    if (voltages.high < voltages.second_high) {
        throw Refused(fmt::format("VSH1 ({:g} V) is below VSH2 ({:g} V)", voltages.high / 1000.0,
                                  voltages.second_high / 1000.0));
    }
    return voltages;
}

}  // namespace

Voltages decode_voltages(Controller controller, const Bytes& codes) {
    if (codes.size() != format_of(controller).voltages_size) {
        throw Refused(fmt::format("{} bytes of voltages, but the {} takes {}", codes.size(),
                                  to_string(controller), format_of(controller).voltages_size));
    }
    if (controller != Controller::uc8179)
        return decode_solomon(controller, codes);
    return {
        .gate = decode("VGH", uc8179_gate, codes[0]),
        .high = decode("VDH", uc8179_high, codes[1]),
        .second_high = uc8179_vdhr_at_reset,
        .low = decode("VDL", uc8179_low, codes[2]),
        .vcom = decode("VCOM", uc8179_vcom, codes[3]),
        .frame_rate = decode("frame rate", uc8179_rate, codes[4]),
    };
}

Bytes encode_uc8179_voltages(const Voltages& voltages) {
    return {
        encode("gate voltage", uc8179_gate, voltages.gate, 1000),
        encode("source voltage", uc8179_high, voltages.high, 1000),
        encode("source voltage", uc8179_low, voltages.low, 1000),
        encode("VCOM", uc8179_vcom, voltages.vcom, 1000),
        encode("frame rate", uc8179_rate, voltages.frame_rate, 1),
    };
}

}  // namespace epaper::waveform
