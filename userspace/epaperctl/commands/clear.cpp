// SPDX-License-Identifier: LGPL-2.1-or-later
#include "api/option_table.h"
#include "commands/target.h"

namespace epaper {
namespace {

struct ClearArgs {
    TargetOptions target;
    std::string colour = "white";
    bool deep = false;
    int cycles = 2;
};

void run(const ClearArgs& args) {
    Target target(args.target);
    target.options.set(EPAPER_OPTION_REFRESH, "full");
    const auto plain = [&](Ink ink) { return target.panel.plain(static_cast<epaper_ink>(ink)); };
    // Made first, so that an ink which the panel lacks leaves the glass alone.
    const Ink colour = find_ink(args.colour).value();
    const auto last = plain(colour);

    std::vector<Ink> round = Inks::from_bits(target.panel.inks()).list();
    std::erase_if(round, is_grey);
    round.insert(round.end(), {Ink::Black, Ink::White});
    for (int cycle = 0; args.deep && cycle < args.cycles; ++cycle)
        for (const Ink ink : round)
            target.present(plain(ink));
    if (!args.deep || colour != round.back())
        target.present(last);
}

}  // namespace

void add_clear(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<ClearArgs>(ClearArgs{TargetOptions(device)});
    auto& command = root.subcommand("clear", "Blank the panel with a full refresh");
    offer_attached_inks(
        command.option("--colour", args->colour, "The ink to leave (default: white)")
            .choices(api::with_colours({"white", "black"})));
    command.option("--deep", args->deep, "Remove ghosts: first drive all pixels through every ink");
    command.option("--cycles", args->cycles, "Rounds of --deep (default: 2)").range(1, 20);
    add_device_option(command, device);
    args->target.add(command, "wait");
    command.footer = "Example:\n  epaperctl clear --deep";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
