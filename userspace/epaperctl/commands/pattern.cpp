// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/target.h"

namespace epaper {
namespace {

struct PatternArgs {
    TargetOptions target;
    std::string name = "ruler";
};

void run(const PatternArgs& args) {
    Target target(args.target);
    target.present(target.panel.from_pattern(args.name, target.options));
}

}  // namespace

void add_pattern(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<PatternArgs>(PatternArgs{TargetOptions(device)});
    auto& command = root.subcommand("pattern", "Show a test pattern");
    command.option("name", args->name, "The pattern (default: ruler)")
        .choices({"ruler", "checkerboard", "bars"});
    args->target.add(command, {"cell", "grey", "no-grey"});
    args->target.add_glass(command);
    args->target.add_preview(command);
    command.footer = R"(What to look for:
  ruler         All four edges have a line, and the F reads the right way. A lost
                edge, with 8 columns of noise opposite, means the other source offset.
  checkerboard  With --cell 1, fading or streaks mean the wrong panel name, a weak
                supply or the board's switch (see 'epaperctl --help').
  bars          Black on the left, then the colours or greys, and white on the right.

Example:
  epaperctl pattern checkerboard --cell 1)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
