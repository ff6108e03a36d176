// SPDX-License-Identifier: LGPL-2.1-or-later
#include "board/fault.h"

#include <array>

#include "spec/settings.h"

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

// In the order of Fault::Kind.
constexpr auto kNames = std::to_array<std::string_view>(
    {"none", "busy-stuck", "busy-absent", "busy-inverted", "busy-late", "busy-glitch", "busy-slow",
     "lost-irq", "no-panel", "spi-error", "supply-fail", "brown-out", "low-supply", "booster-fail",
     "broken-glass", "bad-read"});
static_assert(kNames.size() == static_cast<std::size_t>(Fault::Kind::bad_read) + 1);

Fault::Kind kind_named(const std::string& name) {
    const auto* found = std::ranges::find(kNames, name);
    if (found != kNames.end())
        return static_cast<Fault::Kind>(found - kNames.begin());
    std::string message = "no fault is called '" + name + "'; there are:";
    for (const std::string_view known : kNames)
        message.append(" ").append(known);
    throw Error(Exit::Usage, message);
}

}  // namespace

std::string_view to_string(Fault::Kind kind) {
    return kNames.at(static_cast<std::size_t>(kind));
}

Fault parse_fault(std::string_view text) {
    using enum Fault::Kind;
    const std::vector<Setting> settings = parse_settings(text);
    Fault fault;
    fault.kind = kind_named(settings.front().key);
    fault.length = fault.kind == busy_late ? Time(10ms) : Time(200us);
    for (const Setting& setting : std::span(settings).subspan(1)) {
        if (setting.key == "at")
            fault.at_refresh = setting.one_of({"now", "refresh"}) == 1;
        else if (setting.key == "us" && (fault.kind == busy_late || fault.kind == busy_glitch))
            fault.length = setting.as(1, 1'000'000) * 1us;
        else if (setting.key == "factor" && fault.kind == busy_slow)
            fault.factor = setting.as(1.0, 1e6);
        else if (setting.key == "nth" && fault.kind == spi_error)
            fault.nth = setting.as(1, 1'000'000'000);
        else if (setting.key == "value" && fault.kind == bad_read)
            fault.value = setting.as(0, 255);
        else
            throw Error(Exit::Usage, settings.front().key + " has no key '" + setting.key + "'");
    }
    return fault;
}

}  // namespace epaper::sim
