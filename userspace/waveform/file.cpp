// SPDX-License-Identifier: LGPL-2.1-or-later
#include "waveform/file.h"

#include "waveform/check.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>

namespace epaper::waveform {
namespace {

using View = std::span<const std::uint8_t>;

constexpr std::array<std::uint8_t, 4> magic{'E', 'P', 'W', 'F'};
constexpr unsigned version = 1;
constexpr std::size_t header_size = 12;
constexpr std::size_t checksum_size = 4;
constexpr unsigned flag_display_mode_2 = 0x01;

void put(Bytes& out, std::size_t value, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i)
        out.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
}

View take(View& in, std::size_t size) {
    if (in.size() < size)
        throw Refused("a record runs past the end of the file");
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

void put_record(Bytes& out, const Record& record) {
    unsigned map = 0;
    for (std::size_t level = 0; level < record.grey_map.size(); ++level)
        map |= (record.grey_map.at(level) & 3U) << (2 * level);

    put(out, static_cast<unsigned>(record.mode), 1);
    put(out, record.display_mode_2 ? flag_display_mode_2 : 0, 1);
    put(out, map, 1);
    put(out, 0, 1);
    put(out, record.lut.size() + record.voltages.size(), 2);
    out.insert(out.end(), record.lut.begin(), record.lut.end());
    out.insert(out.end(), record.voltages.begin(), record.voltages.end());
}

Record take_record(View& in, const Format& format) {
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

    auto payload = take(in, take_number(in, 2));
    const auto lut = take(payload, std::min(payload.size(), format.lut_size));
    record.lut.assign(lut.begin(), lut.end());
    record.voltages.assign(payload.begin(), payload.end());
    return record;
}

}  // namespace

Bytes encode(const File& waveform) {
    check(waveform);
    return encode_unchecked(waveform);
}

Bytes encode_unchecked(const File& waveform) {
    Bytes records;
    for (const auto& record : waveform.records)
        put_record(records, record);

    Bytes file(magic.begin(), magic.end());
    put(file, version, 1);
    put(file, waveform.records.size(), 1);
    put(file, format_of(waveform.controller).id, 2);
    put(file, header_size + records.size() + checksum_size, 4);
    file.insert(file.end(), records.begin(), records.end());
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
    if (const auto found = take_number(in, 1); found != version)
        throw Refused(fmt::format("format version {}, but only {} is known", found, version));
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

    const auto format = std::ranges::find(formats(), id, &Format::id);
    if (format == formats().end())
        throw Refused(fmt::format("unknown controller {:04X}", id));
    File waveform{.controller = format->controller};
    for (unsigned i = 0; i < count; ++i)
        waveform.records.push_back(take_record(in, *format));
    if (!in.empty())
        throw Refused(fmt::format("{} bytes follow the last record", in.size()));
    check(waveform);
    return waveform;
}

}  // namespace epaper::waveform
