// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/report.h"

#include <nlohmann/json.hpp>

namespace epaper::sim {
namespace {

using Json = nlohmann::json;

double milliseconds(Time time) {
    return static_cast<double>(time / std::chrono::microseconds(1)) / 1000;
}

Json describe(const Refresh& refresh, Time epoch) {
    constexpr std::array sources{"internal", "external", "forced"};
    const auto& temperature = refresh.temperature;
    Json json;
    json["kind"] = to_string(refresh.kind);
    json["bytes"] = refresh.bytes;
    json["ram_bytes"] = refresh.ram_bytes;
    json["waveform"] = refresh.from_registers ? "registers" : "otp";
    json["temperature"] = temperature ? Json(temperature->celsius) : Json();
    json["temperature_source"] =
        temperature ? sources.at(static_cast<std::size_t>(temperature->source)) : "none";
    json["border"] = refresh.border ? to_string(*refresh.border) : "untouched";
    json["start_ms"] = milliseconds(refresh.start - epoch);
    json["nominal_ms"] = milliseconds(refresh.nominal);
    json["completed"] = refresh.completed;
    if (refresh.transcript) {
        json["registers"] = refresh.transcript->registers;
        json["commands"] = refresh.transcript->commands;
    }
    return json;
}

Json describe(const Violation& violation, Time epoch) {
    Json json;
    json["kind"] = to_string(violation.kind);
    json["detail"] = violation.detail;
    json["ms"] = milliseconds(violation.time - epoch);
    json["after_fault"] = violation.fault.empty() ? "none" : violation.fault;
    return json;
}

Json describe(const TraceEntry& entry, Time epoch) {
    Json json;
    json["event"] = entry.event;
    json["ms"] = milliseconds(entry.time - epoch);
    return json;
}

template <class List>
Json describe_all(const List& list, Time epoch) {
    Json json = Json::array();
    for (const auto& entry : list)
        json.push_back(describe(entry, epoch));
    return json;
}

Json describe(const Chip& chip, Time epoch) {
    constexpr std::array depths{"awake", "ram-kept", "ram-lost"};
    const Log& log = chip.log;
    Json json;
    json["panel"] = chip.spec().panel.name;
    json["controller"] = to_string(chip.spec().panel.controller);
    json["refreshes"] = describe_all(log.refreshes, epoch);
    json["refresh_count"] = log.refresh_count;
    json["violations"] = describe_all(log.violations, epoch);
    json["violation_count"] = log.violation_count;
    json["notes"] = log.notes;
    json["high_voltage"] = chip.high_voltage();
    json["longest_idle_high_voltage_ms"] = milliseconds(log.longest_idle_high_voltage);
    json["asleep"] = chip.sleep() != Sleep::awake || !chip.powered();
    json["sleep"] = chip.powered() ? depths.at(static_cast<std::size_t>(chip.sleep())) : "off";
    json["busy"] = chip.operation().has_value();
    json["border"] = chip.glass.border() ? to_string(*chip.glass.border()) : "untouched";
    json["bytes"] = log.bytes;
    json["trace"] = describe_all(log.trace, epoch);
    Json& pulses = json["reset_pulses_us"] = Json::array();
    for (const Time pulse : log.reset_pulses)
        pulses.push_back(pulse / std::chrono::microseconds(1));
    Json& pauses = json["pauses_ms"] = Json::object();
    for (const auto& [place, pause] : log.pauses)
        pauses[place] = milliseconds(pause);
    return json;
}

std::string text(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string report(const Board& board) {
    const Log& log = board.chip().log;
    Json json = describe(board.chip(), board.epoch());
    json["epoch_ms"] = milliseconds(board.epoch());
    json["fault"] = to_string(board.fault());
    json["faults_struck"] = board.faults_struck();
    json["transfers"] = log.transfers;
    json["largest_transfer"] = log.largest_transfer;
    json["reads"] = log.reads;
    json["write_hz"] = log.write_hz;
    json["read_hz"] = log.read_hz;
    return text(json);
}

std::string report(const Replay& replay) {
    Json json = describe(*replay.chip, {});
    Json& pictures = json["pictures"] = Json::array();
    for (const Expectation& expectation : replay.expectations) {
        Json& entry = pictures.emplace_back();
        entry["name"] = expectation.picture;
        entry["line"] = expectation.line;
        entry["difference"] = expectation.difference;
        entry["cause"] = expectation.cause;
    }
    json["matched"] = replay.matched();
    json["failure"] = replay.failure();
    return text(json);
}

}  // namespace epaper::sim
