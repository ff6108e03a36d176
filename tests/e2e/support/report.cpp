// SPDX-License-Identifier: GPL-2.0-only
#include "support/report.h"

#include <nlohmann/json.hpp>

#include "common/error.h"

namespace epaper::e2e {

using Json = nlohmann::json;

static void from_json(const Json& json, Report::Refresh& refresh) {
    json.at("kind").get_to(refresh.kind);
    json.at("bytes").get_to(refresh.bytes);
    json.at("ram_bytes").get_to(refresh.ram_bytes);
    json.at("waveform").get_to(refresh.waveform);
    if (!json.at("temperature").is_null())
        refresh.temperature = json.at("temperature").get<double>();
    json.at("temperature_source").get_to(refresh.temperature_source);
    json.at("border").get_to(refresh.border);
    json.at("start_ms").get_to(refresh.start_ms);
    json.at("nominal_ms").get_to(refresh.nominal_ms);
    json.at("completed").get_to(refresh.completed);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Report::Violation, kind, detail, after_fault)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Report::Event, event, ms)

Report Report::parse(const std::string& text) {
    const Json json = Json::parse(text);
    Report report;
    json.at("refreshes").get_to(report.refreshes);
    json.at("violations").get_to(report.violations);
    json.at("trace").get_to(report.trace);
    json.at("reset_pulses_us").get_to(report.reset_pulses_us);
    json.at("high_voltage").get_to(report.high_voltage);
    json.at("asleep").get_to(report.asleep);
    json.at("busy").get_to(report.busy);
    json.at("sleep").get_to(report.sleep);
    json.at("border").get_to(report.border);
    json.at("longest_idle_high_voltage_ms").get_to(report.longest_idle_high_voltage_ms);
    json.at("refresh_count").get_to(report.refresh_count);
    json.at("bytes").get_to(report.bytes);
    json.at("transfers").get_to(report.transfers);
    json.at("largest_transfer").get_to(report.largest_transfer);
    json.at("reads").get_to(report.reads);
    json.at("write_hz").get_to(report.write_hz);
    json.at("read_hz").get_to(report.read_hz);
    json.at("faults_struck").get_to(report.faults_struck);
    return report;
}

std::string Report::kinds() const {
    std::string words;
    for (const Refresh& refresh : refreshes)
        words += (words.empty() ? "" : " ") + refresh.kind;
    return words;
}

std::string Report::events() const {
    std::string words;
    for (const Event& entry : trace)
        words += (words.empty() ? "" : " ") + entry.event;
    return words;
}

double Report::last(const std::string& event) const {
    const auto found = std::ranges::find(trace.rbegin(), trace.rend(), event, &Event::event);
    if (found == trace.rend())
        throw Error(Exit::Failure, "no " + event + " in the trace: " + events());
    return found->ms;
}

std::map<std::string, std::string> flatten_json(const std::string& json) {
    std::map<std::string, std::string> leaves;
    const Json flat = Json::parse(json).flatten();
    for (const auto& [pointer, value] : flat.items())
        leaves[pointer] = value.is_string() ? value.get<std::string>() : value.dump();
    return leaves;
}

}  // namespace epaper::e2e
