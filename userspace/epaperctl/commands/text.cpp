// SPDX-License-Identifier: GPL-2.0-only
#include "picture/text.h"

#include "commands/choice.h"
#include "commands/target.h"
#include "epaper/file.h"

namespace epaper {
namespace {

// More than the largest panel holds at the smallest size.
constexpr std::size_t kMaxTextBytes = 65536;

struct Args {
    TargetOptions target;
    std::vector<std::string> words = {};
    TextOptions text = {};
    Choice<Align> align{{"centre", Align::Centre}, {"left", Align::Left}, {"right", Align::Right}};
    Choice<Ink> colour{{"black", Ink::Black}, {"red", Ink::Red}};
    Choice<int> rotate = quarter_turns();
    bool invert = false;
    bool no_wrap = false;
};

std::string text_of(const std::vector<std::string>& words) {
    if (words.empty() || words == std::vector<std::string>{"-"})
        return read_file("-", kMaxTextBytes);
    std::string text;
    for (const std::string& word : words)
        text += word + " ";
    return text;
}

void run(const Args& args) {
    Target target(args.target);
    TextOptions options = args.text;
    options.align = args.align.value();
    options.ink = args.colour.value();
    options.wrap = !args.no_wrap;
    target.require(options.ink);
    if (args.invert)
        std::swap(options.ink, options.paper);
    const int turn = args.rotate.value();
    target.present(
        rotated(render_text(text_of(args.words), target.size().turned(turn), options), turn));
}

}  // namespace

void add_text(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<Args>(Args{TargetOptions(device)});
    auto& command = root.subcommand("text", "Show text, wrapped and as large as fits");
    command.option("words", args->words, "The text; - or nothing reads standard input")
        .value_name("TEXT");
    command.option("--font", args->text.font, "Family and style (default: sans)")
        .value_name("NAME");
    command.option("--size", args->text.size, "Size in pixels (default: the largest that fits)")
        .range(4, 1000);
    args->align.add_to(command, "--align", "Alignment of the lines");
    command.option("--no-wrap", args->no_wrap, "Break lines only where the text does");
    args->colour.add_to(command, "--colour", "The ink");
    command.option("--invert", args->invert, "White text on that ink");
    args->rotate.add_to(command, "--rotate", "Turn clockwise");
    args->target.add_glass(command);
    args->target.add_preview(command);
    command.footer = R"(Examples:
  epaperctl text "Back at 3"
  epaperctl text -- "-5 °C"
  df -h | epaperctl text --font monospace --align left --no-wrap)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
