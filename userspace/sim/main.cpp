// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include "common/error.h"
#include "common/file.h"

#include <array>
#include <memory>
#include <string>

#include "base/png.h"
#include "board/report.h"
#include "cli/parser.h"
#include "guest/client.h"
#include "guest/server.h"
#include "recording/replay.h"

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

constexpr const char* kFooter =
    R"(All but replay and panels need a guest with the simulated bus (scripts/vm).

Keys of attach, with the default first:
  speed=100                    divides BUSY's times, but BUSY lasts until the driver has seen it
  planes=keep|copy|swap|ping-pong
                               what a Solomon chip does after a partial refresh: swap exchanges
                               the planes' contents, and ping-pong which RAM 24 and 26 reach;
                               a chip with one plane swaps, or copies for the first two, and
                               UltraChip parts but the UC8179 do as told after any refresh
  keeps-registers              a pulse on the reset line leaves the registers as they are
  otp=MODE+MODE                the glass has only these waveforms
  picture=white|black|noise|FILE.png
                               what the glass shows at first
  glass-offset=0|8 glass-width=N glass-height=N
                               the first source and the size, in place of the panel's
  glass-loop=0                 UltraChip's check of the glass reads as broken
  busy-after-off=high|low      where BUSY rests after power-off, on a colour controller
  vcom=-1.78 lut=M641|M841     on an IT8951: the ribbon's VCOM; the board's waveform
  hrdy-in-refresh=low|high     if it is high, only a register tells when the refresh ends
  temperature=23 external=C zone=C|broken
                               the internal sensor; an I2C sensor; a thermal zone
  wires=4|3 words=8|9          three wires have no D/C; the host may have 9-bit words
  cs=N                         the chip select, from 0 to 3, in place of the first free one
  readable[=miso] host-3wire=0 the board can read; the host lacks SPI_3WIRE
  irq=0 supply                 BUSY has no interrupt; a regulator feeds the panel
  reset-cuts-supply[=MS]       a reset pulse of over 5 ms, or MS, loses the RAM
  limit=262144 hz=32000000     the host's longest transfer; the clock that the board asks for
  bare fallback                describe an unlisted panel; the same, with an unknown compatible
  rotation=N ...               any property of the driver, by its name
  u32:NAME=N string:NAME=TEXT flag:NAME omit=NAME
                               add a property of that type; leave a property or a GPIO out

Faults (at=refresh makes one begin during the next refresh):
  busy-stuck busy-absent busy-inverted
                               BUSY is always active, never active, or the wrong way round
  busy-late[,us=10000]         BUSY becomes active late
  busy-glitch[,us=200]         BUSY drops briefly, twice in each refresh
  busy-slow[,factor=2]         everything takes longer
  lost-irq                     BUSY's edges raise no interrupt
  no-panel                     the cable is out: BUSY is idle, and reads give FF
  spi-error[,nth=N]            every transfer, or the Nth, fails after half its bytes
  supply-fail                  the supply is dead, and the regulator refuses to come on
  brown-out                    2 ms without supply lose the registers and the RAM
  low-supply booster-fail broken-glass
                               the chip's own checks fail; without the booster no ink moves
  bad-read[,value=255]         reads give this byte)";

struct Arguments {
    std::string value;
    std::string panel;
    std::string glass;
    bool strict = false;
    bool json = false;
    bool now = false;
    bool foreground = false;

    RemotePanel remote() const { return RemotePanel::find(panel); }
};

void print(std::string_view text) {
    write_file("-", text);
}

std::string summary(const Replay& result) {
    const Log& log = result.chip->log;
    std::string text;
    for (const std::string& note : log.notes)
        text += fmt::format("note: {}\n", note);
    for (const Violation& violation : log.violations)
        text += fmt::format("violation: {}: {}\n", to_string(violation.kind), violation.detail);
    int matches = 0;
    for (const auto& [picture, line, difference, cause] : result.expectations) {
        matches += difference.empty();
        text += fmt::format("line {}: {}: {}\n", line, picture,
                            difference.empty() ? "ok" : "MISMATCH: " + difference);
    }
    return text + fmt::format("{} of {} pictures appeared, in {} refreshes\n", matches,
                              result.expectations.size(), log.refresh_count);
}

void run_replay(const Arguments& arguments) {
    const Replay result = replay_path(arguments.value, arguments.panel);
    print(arguments.json ? report(result) : summary(result));
    if (!arguments.glass.empty())
        write_png(arguments.glass, result.chip->glass.picture());
    const std::string failure = arguments.strict ? result.strict_failure() : result.failure();
    if (!failure.empty())
        throw Error(Exit::Failure, failure);
}

void list_panels(const Arguments& /*unused*/) {
    for (const Panel& panel : panels()) {
        print(fmt::format("{:21} {:13} {}x{} {}\n", panel.name, to_string(panel.controller),
                          panel.width, panel.height, to_string(panel.inks)));
    }
}

void save_glass(const Arguments& arguments) {
    const RemotePanel panel = arguments.remote();
    if (!arguments.now)
        panel.settle({.quiet = 200ms, .power_off = true});
    write_png(arguments.value, panel.glass());
}

struct Command {
    const char* name;
    const char* argument;  ///< empty if it takes none
    std::string_view options;
    const char* summary;
    void (*run)(const Arguments&);
};

using A = const Arguments&;
constexpr auto kCommands = std::to_array<Command>({
    {"replay", "DIR", "--panel --strict --json --glass",
     "Play a recording; exit 0 only if every expected picture appears", run_replay},
    {"panels", "", "", "List the panels", list_panels},
    {"serve", "", "--foreground", "Start the server", [](A a) { serve(a.foreground); }},
    {"stop", "", "", "Detach every panel and end the server", [](A) { stop_server(); }},
    {"attach", "NAME[,KEY=VALUE...]", "", "Add a panel, and print its SPI device",
     [](A a) { print(RemotePanel::attach(a.value).device() + "\n"); }},
    {"detach", "", "--panel", "Remove a panel", [](A a) { a.remote().detach(); }},
    {"glass", "OUT.png", "--panel --now",
     "Wait until driver and panel are at rest, then save the glass", save_glass},
    {"wire", "OUT.txt", "--panel", "Save the traffic, as a recording",
     [](A a) { write_file(a.value, a.remote().wire()); }},
    {"report", "", "--panel", "Print refreshes, violations and state as JSON",
     [](A a) { print(a.remote().report()); }},
    {"clear", "", "--panel", "Empty the report's lists and the traffic",
     [](A a) { a.remote().clear(); }},
    {"set", "KEY=VALUE,...", "--panel", "Change speed, temperature, external or zone",
     [](A a) { a.remote().set(a.value); }},
    {"fault", "NAME[,KEY=VALUE...]", "--panel", "Inject a fault; none clears it",
     [](A a) { a.remote().fault(a.value); }},
});

cli::Command command_tree() {
    const auto arguments = std::make_shared<Arguments>();
    cli::Command root{"epaper-sim",
                      "Simulate SPI e-paper panels; docs/simulator.md has the details", kFooter};
    // An option may stand before or after its command.
    root.option("--panel", arguments->panel,
                "A chip select or a name (default: the first); replay: use that panel's own model")
        .value_name("PANEL");
    root.option("--strict", arguments->strict,
                "replay: also fail on a violation, unproven voltages or no picture");
    root.option("--json", arguments->json, "replay: print the report");
    root.option("--glass", arguments->glass, "replay: save the last picture").value_name("FILE");
    root.option("--now", arguments->now, "glass: do not wait");
    root.option("--foreground", arguments->foreground, "serve: stay in the foreground");

    for (const Command& entry : kCommands) {
        cli::Command& command = root.subcommand(entry.name, entry.summary);
        if (*entry.argument)
            command.option("argument", arguments->value, "").required().value_name(entry.argument);
        for (const cli::Option& option : root.options)
            if (entry.options.find(option.names) != std::string_view::npos)
                command.options.push_back(option);
        command.run = [arguments, run = entry.run] { run(*arguments); };
    }
    return root;
}

}  // namespace
}  // namespace epaper::sim

int main(int argc, char** argv) {
    return epaper::cli::run(epaper::sim::command_tree, argc, argv);
}
