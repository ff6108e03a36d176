// SPDX-License-Identifier: GPL-2.0-only
#include "frame/pattern.h"

#include "commands/choice.h"
#include "commands/target.h"

namespace epaper {
namespace {

enum class Pattern : std::uint8_t { Ruler, Checkerboard, Bars };

struct Args {
    TargetOptions target;
    Choice<Pattern> pattern{{"ruler", Pattern::Ruler},
                            {"checkerboard", Pattern::Checkerboard},
                            {"bars", Pattern::Bars}};
    int cell = 8;
};

void run(const Args& args) {
    Target target(args.target);
    switch (args.pattern.value()) {
    case Pattern::Ruler:
        return target.present(ruler_pattern(target.size()));
    case Pattern::Checkerboard:
        return target.present(checkerboard_pattern(target.size(), args.cell));
    case Pattern::Bars:
        return target.present(bars_pattern(target.size(), target.palette()));
    }
}

}  // namespace

void add_pattern(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<Args>(Args{TargetOptions(device)});
    auto& command = root.subcommand("pattern", "Show a test pattern");
    args->pattern.add_to(command, "name", "The pattern");
    command.option("--cell", args->cell, "Side of the checkerboard's squares (default: 8)")
        .range(1, 1000);
    args->target.add_grey(command);
    args->target.add_glass(command);
    args->target.add_preview(command);
    command.footer = R"(What to look for:
  ruler         All four edges have a line, and the F reads the right way. A lost
                edge, with 8 columns of noise opposite, means the other source offset.
  checkerboard  With --cell 1, fading or streaks mean the wrong panel name, a weak
                supply or the board's switch (see 'epaperctl --help').
  bars          Black on the left, then red or the greys, and white on the right.

Example:
  epaperctl pattern checkerboard --cell 1)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
