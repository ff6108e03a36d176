// SPDX-License-Identifier: GPL-2.0-only
#include <epaper/error.h>
#include <epaper/file.h>
#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>
#include <array>
#include <string>

#include "board/report.h"
#include "guest/client.h"
#include "guest/server.h"
#include "recording/png.h"
#include "recording/replay.h"

namespace epaper::sim {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kHelp = R"(Usage: epaper-sim COMMAND [ARGUMENT] [OPTION]...
Simulates SPI e-paper panels. docs/simulator.md has the details.

Anywhere:
  replay DIR           play a recording; exit 0 only if every expected picture appears
      --panel NAME       on that panel's own model, not on the glass that the header describes
      --strict           also fail on a violation
      --json             print the report
      --glass OUT.png    save the last picture
  panels               list the panels

In a guest with the simulated bus (scripts/vm):
  serve [--foreground] start the server
  stop                 detach every panel and end the server
  attach NAME[,KEY=VALUE...]
                       add a panel, and print its SPI device
  detach               remove it
  glass OUT.png        wait until driver and panel are at rest, then save the glass
      --now              do not wait
  wire OUT.txt         save the traffic, as a recording
  report               print refreshes, violations and state as JSON
  clear                empty the report's lists and the traffic
  set KEY=VALUE,...    change speed, temperature, external or zone
  fault NAME[,KEY=VALUE...]
                       inject a fault; "none" clears it
      --panel PANEL      for these seven: a chip select or a name (default: the first)

Keys of attach:
  speed=N planes=keep|copy|swap|ping-pong otp=MODE+MODE picture=white|black|noise|FILE.png
  glass-offset=0|8 glass-width=N glass-height=N temperature=C external=C zone=C|broken
  glass-loop=0 busy-after-off=high|low wires=3|4 words=8|9 readable[=miso] host-3wire=0
  irq=0 supply reset-cuts-supply[=MS] limit=BYTES hz=N bare fallback omit=PROPERTY
  rotation=N and the driver's other properties; u32:NAME=N string:NAME=TEXT flag:NAME

Faults (at=refresh makes one begin during the next refresh):
  busy-stuck busy-absent busy-inverted busy-late[,us=N] busy-glitch[,us=N]
  busy-slow[,factor=N] lost-irq no-panel spi-error[,nth=N] supply-fail brown-out
  low-supply booster-fail broken-glass bad-read[,value=N]
)";

struct Arguments {
    std::string value;
    std::string panel;
    std::string glass;
    std::string given;  ///< the letters of the options that were used

    bool has(char option) const { return given.find(option) != std::string::npos; }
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
    print(arguments.has('j') ? report(result) : summary(result));
    if (arguments.has('g'))
        write_png(arguments.glass, result.chip->glass.picture());
    if (const std::string failure = result.failure(); !failure.empty())
        throw Error(Exit::Failure, failure);
    if (arguments.has('s') && result.chip->log.violation_count != 0)
        throw Error(Exit::Failure, "the recording has violations");
}

void list_panels(const Arguments& /*unused*/) {
    for (const Panel& panel : panels()) {
        print(fmt::format("{:21} {:13} {}x{} {}\n", panel.name, to_string(panel.controller),
                          panel.width, panel.height, to_string(panel.inks)));
    }
}

void save_glass(const Arguments& arguments) {
    const RemotePanel panel = arguments.remote();
    if (!arguments.has('n'))
        panel.settle({.quiet = 200ms, .power_off = true});
    write_png(arguments.value, panel.glass());
}

struct Command {
    std::string_view name;
    std::string_view argument;  ///< empty if it takes none
    std::string_view options;
    void (*run)(const Arguments&);
};

using A = const Arguments&;
constexpr auto kCommands = std::to_array<Command>({
    {"replay", "a folder", "sjgp", run_replay},
    {"panels", "", "", list_panels},
    {"serve", "", "f", [](A a) { serve(a.has('f')); }},
    {"stop", "", "", [](A) { stop_server(); }},
    {"attach", "a panel", "", [](A a) { print(RemotePanel::attach(a.value).device() + "\n"); }},
    {"detach", "", "p", [](A a) { a.remote().detach(); }},
    {"glass", "a file name", "pn", save_glass},
    {"wire", "a file name", "p", [](A a) { write_file(a.value, a.remote().wire()); }},
    {"report", "", "p", [](A a) { print(a.remote().report()); }},
    {"clear", "", "p", [](A a) { a.remote().clear(); }},
    {"set", "settings", "p", [](A a) { a.remote().set(a.value); }},
    {"fault", "a fault", "p", [](A a) { a.remote().fault(a.value); }},
});

constexpr auto kOptions = std::to_array<option>({{"panel", required_argument, nullptr, 'p'},
                                                 {"glass", required_argument, nullptr, 'g'},
                                                 {"strict", no_argument, nullptr, 's'},
                                                 {"json", no_argument, nullptr, 'j'},
                                                 {"now", no_argument, nullptr, 'n'},
                                                 {"foreground", no_argument, nullptr, 'f'},
                                                 {"help", no_argument, nullptr, 'h'},
                                                 {}});

Error usage(const std::string& problem) {
    return {Exit::Usage, problem + "; see `epaper-sim --help`"};
}

void run(int argc, char** argv) {
    Arguments arguments;
    for (int letter = 0;
         (letter = ::getopt_long(argc, argv, "h", kOptions.data(), nullptr)) != -1;) {
        if (letter == 'h')
            return print(kHelp);
        if (letter == '?')
            throw usage("bad option");
        if (letter == 'p' || letter == 'g')
            (letter == 'p' ? arguments.panel : arguments.glass) = optarg;
        arguments.given += static_cast<char>(letter);
    }
    if (optind == argc)
        throw usage("a command is needed");
    const std::string name = argv[optind++];
    const auto* command = std::ranges::find(kCommands, name, &Command::name);
    if (command == kCommands.end())
        throw usage("unknown command '" + name + "'");
    for (const char letter : arguments.given) {
        if (command->options.find(letter) == std::string_view::npos)
            throw usage(name + " has no --" +
                        std::ranges::find(kOptions, letter, &option::val)->name);
    }
    if (argc - optind != (command->argument.empty() ? 0 : 1)) {
        throw usage(fmt::format("{} takes {}", name,
                                command->argument.empty() ? "no argument" : command->argument));
    }
    if (optind < argc)
        arguments.value = argv[optind];
    command->run(arguments);
}

}  // namespace
}  // namespace epaper::sim

int main(int argc, char** argv) {
    try {
        epaper::sim::run(argc, argv);
        return 0;
    } catch (const std::exception& failure) {
        fmt::print(stderr, "epaper-sim: {}\n", failure.what());
        const auto* error = dynamic_cast<const epaper::Error*>(&failure);
        return static_cast<int>(error ? error->code() : epaper::Exit::Failure);
    }
}
