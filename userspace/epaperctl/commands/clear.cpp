// SPDX-License-Identifier: GPL-2.0-only
#include "commands/choice.h"
#include "commands/target.h"

namespace epaper {
namespace {

struct Args {
    TargetOptions target;
    Choice<Ink> colour{{"white", Ink::White}, {"black", Ink::Black}, {"red", Ink::Red}};
    bool deep = false;
    int cycles = 2;
};

void run(const Args& args) {
    Target target(args.target);
    target.require(args.colour.value());

    std::vector<Ink> inks;
    for (int cycle = 0; args.deep && cycle < args.cycles; ++cycle) {
        if (target.palette() == inks::black_white_red)
            inks.push_back(Ink::Red);
        inks.insert(inks.end(), {Ink::Black, Ink::White});
    }
    if (inks.empty() || inks.back() != args.colour.value())
        inks.push_back(args.colour.value());
    for (const Ink ink : inks)
        target.present(Frame(target.size(), ink));
}

}  // namespace

void add_clear(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<Args>(Args{TargetOptions(device)});
    args->target.refresh = "full";
    auto& command = root.subcommand("clear", "Blank the panel with a full refresh");
    args->colour.add_to(command, "--colour", "The ink to leave");
    command.option("--deep", args->deep, "Remove ghosts: first drive all pixels through every ink");
    command.option("--cycles", args->cycles, "Rounds of --deep (default: 2)").range(1, 20);
    add_device_option(command, device);
    command.footer = "Example:\n  epaperctl clear --deep";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
