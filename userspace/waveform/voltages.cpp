// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/voltages.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace epaper::waveform {
namespace {

int value_at(const Range& range, int code) {
    return range.value + (code - range.first) / range.stride * range.step;
}

/// "00, 03 to 17"
std::string list_codes(Scale scale) {
    std::string text;
    for (std::size_t i = 0; i < scale.size(); ++i) {
        const int first = scale[i].first;
        while (i + 1 < scale.size() && scale[i + 1].first == scale[i].last + 1)
            ++i;
        text += fmt::format(", {:02X}", first);
        if (scale[i].last != first)
            text += fmt::format(" to {:02X}", scale[i].last);
    }
    return text.substr(2) + (scale.front().stride == 2 ? ", even" : "");
}

/// "9 to 12 in steps of 1, 20", in volts or hertz.
std::string list_values(Scale scale) {
    std::string text;
    for (const auto& range : scale) {
        auto item = fmt::format(", {:g}", range.value / 1000.0);
        if (range.last != range.first) {
            item += fmt::format(" to {:g} in steps of {:g}", value_at(range, range.last) / 1000.0,
                                std::abs(range.step) / 1000.0);
        }
        if (text.find(item) == std::string::npos)
            text += item;
    }
    return text.substr(2);
}

std::uint8_t encode_value(Controller controller, const Setting& setting, int value) {
    for (const auto& range : setting.scale) {
        for (int code = range.first; code <= range.last; code += range.stride) {
            if (value_at(range, code) == value)
                return static_cast<std::uint8_t>(code);
        }
    }
    throw Refused(fmt::format("the {} has no {} of {:g} (it offers {})", to_string(controller),
                              setting.name, value / 1000.0, list_values(setting.scale)));
}

}  // namespace

std::optional<int> value_of(Scale scale, int code) {
    for (const auto& range : scale) {
        if (code >= range.first && code <= range.last && (code - range.first) % range.stride == 0)
            return value_at(range, code);
    }
    return std::nullopt;
}

int decode_code(std::string_view what, Scale scale, int code) {
    if (const auto value = value_of(scale, code))
        return *value;
    throw Refused(fmt::format("{} code {:02X} is outside the datasheet's range ({})", what, code,
                              list_codes(scale)));
}

std::optional<int> code_of(const Setting& setting, const Registers& registers) {
    const auto found = registers.find(setting.command);
    if (found == registers.end() || setting.index >= found->second.size())
        return std::nullopt;
    return found->second[setting.index];
}

Registers trailing_registers(Controller controller, const Bytes& codes) {
    const auto& format = format_of(controller);
    if (codes.size() != format.trailer_size()) {
        throw Refused(fmt::format("{} bytes of voltages, but the {} takes {}", codes.size(),
                                  to_string(controller), format.trailer_size()));
    }
    Registers registers;
    auto code = codes.begin();
    for (const Setting& setting : format.settings) {
        if (!setting.follows_table)
            continue;
        Bytes& parameters = registers[setting.command];
        parameters.resize(std::max(parameters.size(), setting.index + 1));
        parameters[setting.index] = *code++;
    }
    // A parameter that stands before those has only one value.
    for (const Setting& setting : format.settings) {
        if (!setting.follows_table && code_of(setting, registers))
            registers[setting.command][setting.index] =
                static_cast<std::uint8_t>(setting.scale.front().first);
    }
    return registers;
}

Voltages decode_voltages(Controller controller, const Registers& registers) {
    const auto& format = format_of(controller);
    auto voltages = format.at_reset;
    for (const Setting& setting : format.settings) {
        const auto code = code_of(setting, registers);
        if (!code)
            continue;
        const int value = decode_code(setting.name, setting.scale, *code);
        if (setting.value != nullptr)
            voltages.*setting.value = value;
    }

    const int gap = voltages.high - voltages.second_high;
    if (format.orders_highs && (gap < 0 || (gap == 0 && format.distinct_highs))) {
        throw Refused(fmt::format("VSH1 ({:g} V) is {} VSH2 ({:g} V)", voltages.high / 1000.0,
                                  gap < 0 ? "below" : "not above", voltages.second_high / 1000.0));
    }
    return voltages;
}

Registers encode_voltages(Controller controller, const Voltages& voltages) {
    Bytes codes;
    for (const auto& setting : format_of(controller).settings) {
        if (setting.follows_table)
            codes.push_back(encode_value(controller, setting, voltages.*setting.value));
    }
    return trailing_registers(controller, codes);
}

}  // namespace epaper::waveform
