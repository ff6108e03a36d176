// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/target.h"
#include "common/file.h"

namespace epaper {
namespace {

// More than the largest panel holds at the smallest size.
constexpr std::size_t kMaxTextBytes = 65536;

struct TextArgs {
    TargetOptions target;
    std::vector<std::string> words = {};
};

std::string text_of(const std::vector<std::string>& words) {
    if (words.empty() || words == std::vector<std::string>{"-"})
        return read_file("-", kMaxTextBytes);
    std::string text;
    for (const std::string& word : words)
        text += word + " ";
    return text;
}

void run(const TextArgs& args) {
    Target target(args.target);
    target.tell_of_saved_faults();
    target.present(target.panel.text(text_of(args.words), target.options));
}

}  // namespace

void add_text(cli::Command& root, const DeviceName& device) {
    const auto args = std::make_shared<TextArgs>(TextArgs{TargetOptions(device)});
    auto& command = root.subcommand("text", "Show text, wrapped and as large as fits");
    command.option("words", args->words, "The text; - or nothing reads standard input")
        .value_name("TEXT");
    args->target.add(command, {"font", "size", "align", "no-wrap", "margin"});
    offer_attached_inks(args->target.add(command, "colour"));
    args->target.add(command, "invert").help = "White text on that ink";
    args->target.add(command, "rotate").choices({"0", "90", "180", "270"}).help =
        "Turn clockwise (default: 0)";
    args->target.add(command, "grey").help = "Smooth the letters with four greys, which flash";
    args->target.add(command, {"no-grey", "region", "if-changed", "no-saved"});
    args->target.add_glass(command);
    args->target.add_preview(command);
    command.footer = R"(Examples:
  epaperctl text "Back at 3"
  epaperctl text -- "-5 °C"
  date +%H:%M | epaperctl text --region 600,400,180,60
  df -h | epaperctl text --font monospace --align left --no-wrap)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
