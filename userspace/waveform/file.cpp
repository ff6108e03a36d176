// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/file.h"

#include "waveform/check.h"
#include "waveform/duration.h"
#include "waveform/voltages.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>

namespace epaper::waveform {
namespace {

using View = std::span<const std::uint8_t>;

constexpr std::array<std::uint8_t, 4> magic{'E', 'P', 'W', 'F'};
constexpr unsigned version = 2;
constexpr std::size_t header_size = 12;
constexpr std::size_t name_size = 16;
constexpr std::size_t checksum_size = 4;
constexpr unsigned flag_display_mode_2 = 0x01;

void put(Bytes& out, std::size_t value, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i)
        out.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
}

View take(View& in, std::size_t size) {
    if (in.size() < size)
        throw Refused("a record or a command runs past the end of its place");
    const auto taken = in.first(size);
    in = in.subspan(size);
    return taken;
}

std::uint32_t take_number(View& in, std::size_t size) {
    std::uint32_t value = 0;
    unsigned shift = 0;
    for (const std::uint32_t byte : take(in, size)) {
        value |= byte << shift;
        shift += 8;
    }
    return value;
}

std::uint32_t checksum(View bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

void put_command(Bytes& out, std::uint8_t code, View parameters) {
    put(out, code, 1);
    put(out, parameters.size(), 2);
    out.insert(out.end(), parameters.begin(), parameters.end());
}

Bytes payload_of(const Format& format, const Record& record) {
    Bytes payload;
    put(payload, static_cast<std::size_t>(record.duration_ms), 2);
    put(payload, static_cast<std::uint8_t>(record.min_celsius), 1);
    put(payload, static_cast<std::uint8_t>(record.max_celsius), 1);

    View lut = record.lut;
    auto registers = record.registers;
    for (const Command& command : format.commands) {
        if (command.is_table() && !lut.empty())
            put_command(payload, command.code, take(lut, std::min(command.size, lut.size())));
        else if (const auto found = registers.extract(command.code))
            put_command(payload, command.code, found.mapped());
    }
    for (const auto& [code, parameters] : registers)
        put_command(payload, code, parameters);
    return payload;
}

void put_record(Bytes& out, const Format& format, const Record& record) {
    const Bytes payload = payload_of(format, record);
    unsigned map = 0;
    for (std::size_t level = 0; level < record.grey_map.size(); ++level)
        map |= (record.grey_map.at(level) & 3U) << (2 * level);

    put(out, static_cast<unsigned>(record.mode), 1);
    put(out, record.display_mode_2 ? flag_display_mode_2 : 0, 1);
    put(out, map, 1);
    put(out, 0, 1);
    put(out, payload.size(), 2);
    out.insert(out.end(), payload.begin(), payload.end());
}

void read_v1_payload(View payload, const Format& format, Record& record) {
    if (payload.size() < format.lut_size())
        throw Refused(fmt::format("a record of {} bytes is shorter than a LUT", payload.size()));
    const auto lut = take(payload, format.lut_size());
    record.lut.assign(lut.begin(), lut.end());
    if (!payload.empty())
        record.registers = trailing_registers(format.controller, {payload.begin(), payload.end()});
}

void read_v2_payload(View payload, const Format& format, Record& record) {
    record.duration_ms = static_cast<int>(take_number(payload, 2));
    record.min_celsius = static_cast<std::int8_t>(take_number(payload, 1));
    record.max_celsius = static_cast<std::int8_t>(take_number(payload, 1));
    if (record.duration_ms == 0)
        throw Refused("a record states no duration");

    while (!payload.empty()) {
        const auto code = static_cast<std::uint8_t>(take_number(payload, 1));
        const auto bytes = take(payload, take_number(payload, 2));
        if (!record.registers.try_emplace(code, bytes.begin(), bytes.end()).second)
            throw Refused(fmt::format("a record has command {:02X} twice", code));
    }
    for (const Command& command : format.tables()) {
        const auto table = record.registers.extract(command.code);
        const std::size_t size = table ? table.mapped().size() : 0;
        if (size != command.size && (table || command.kind == Command::table)) {
            throw Refused(fmt::format("table {:02X} has {} bytes, but the {} takes {}",
                                      command.code, size, to_string(format.controller),
                                      command.size));
        }
        if (table)
            record.lut.insert(record.lut.end(), table.mapped().begin(), table.mapped().end());
    }
}

const Format& take_format(View& in, unsigned file_version, unsigned v1_id) {
    if (file_version == 1) {
        const auto format = std::ranges::find(formats(), v1_id, &Format::v1_id);
        if (v1_id == 0 || format == formats().end())
            throw Refused(fmt::format("unknown controller {:04X}", v1_id));
        return *format;
    }
    if (v1_id != 0)
        throw Refused("the header has reserved bits set");
    const auto field = take(in, name_size);
    std::string name(field.begin(), std::ranges::find(field, 0));
    std::ranges::replace_if(
        name, [](char c) { return c < ' ' || c > '~'; }, '?');
    return format_of(Controller{name});
}

Record take_record(View& in, const Format& format, unsigned file_version) {
    const auto mode = take_number(in, 1);
    if (mode >= all_modes.size())
        throw Refused(fmt::format("unknown mode {}", mode));
    Record record{.mode = all_modes.at(mode)};
    const auto flags = take_number(in, 1);
    const auto map = take_number(in, 1);
    if (take_number(in, 1) != 0 || (flags & ~flag_display_mode_2) != 0)
        throw Refused("a record has reserved bits set");
    record.display_mode_2 = flags != 0;
    for (std::size_t level = 0; level < record.grey_map.size(); ++level)
        record.grey_map.at(level) = (map >> (2 * level)) & 3U;

    const auto read_payload = file_version == 1 ? read_v1_payload : read_v2_payload;
    read_payload(take(in, take_number(in, 2)), format, record);
    return record;
}

}  // namespace

Bytes encode(const File& waveform) {
    check(waveform);
    return encode_unchecked(waveform);
}

Bytes encode_unchecked(File waveform) {
    state_durations(waveform, info(waveform.controller).gates);
    Bytes content(waveform.controller.name.begin(), waveform.controller.name.end());
    content.resize(name_size);
    for (const auto& record : waveform.records)
        put_record(content, format_of(waveform.controller), record);

    Bytes file(magic.begin(), magic.end());
    put(file, version, 1);
    put(file, waveform.records.size(), 1);
    put(file, 0, 2);
    put(file, header_size + content.size() + checksum_size, 4);
    file.insert(file.end(), content.begin(), content.end());
    put(file, checksum(file), checksum_size);
    return file;
}

void seal(Bytes& file) {
    if (file.size() < checksum_size)
        return;
    file.erase(file.end() - checksum_size, file.end());
    put(file, checksum(file), checksum_size);
}

File decode(View file) {
    if (file.size() >= magic.size() && !std::ranges::equal(file.first(magic.size()), magic))
        throw Refused("not a waveform file: it does not start with EPWF");
    if (file.size() < header_size + checksum_size)
        throw Refused(fmt::format("truncated: only {} bytes", file.size()));

    const auto content = file.first(file.size() - checksum_size);
    auto in = content.subspan(magic.size());
    const auto found = take_number(in, 1);
    if (found < 1 || found > version)
        throw Refused(fmt::format("format version {}, but only 1 and 2 are known", found));
    const auto count = take_number(in, 1);
    const auto id = take_number(in, 2);
    if (const auto size = take_number(in, 4); size != file.size()) {
        throw Refused(fmt::format("{}: {} bytes, but the header says {}",
                                  file.size() < size ? "truncated" : "too long", file.size(),
                                  size));
    }
    if (auto trailer = file.last(checksum_size);
        take_number(trailer, checksum_size) != checksum(content))
        throw Refused("corrupt: the checksum does not match");

    const Format& format = take_format(in, found, id);
    File waveform{.controller = format.controller};
    for (unsigned i = 0; i < count; ++i)
        waveform.records.push_back(take_record(in, format, found));
    if (!in.empty())
        throw Refused(fmt::format("{} bytes follow the last record", in.size()));
    check(waveform);
    return waveform;
}

}  // namespace epaper::waveform
