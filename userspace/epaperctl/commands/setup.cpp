// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

#include "commands/target.h"
#include "epaper/file.h"
#include "epaper/names.h"
#include "epaper/overlay.h"
#include "epaper/setup/boot.h"
#include "epaper/setup/eeprom.h"
#include "epaper/setup/obstacles.h"

namespace epaper {
namespace {

constexpr const char* kInkyBus = "/dev/i2c-1";
/// Where the overlay puts the panel.
constexpr const char* kSpiDevice = "spi0.0";
constexpr std::size_t kLongestList = 20;

struct SetupArgs {
    std::string name;
    std::string board;
    std::string root;
    bool undo = false;
};

void say(const std::string& line) {
    fmt::print("{}\n", line);
    std::fflush(stdout);
}

/// Off a terminal, or at the end of the input, it fails with `otherwise`.
std::string ask(const std::string& question, const std::string& otherwise) {
    std::array<char, 200> line{};
    if (!isatty(STDIN_FILENO))
        throw Error(Exit::Usage, otherwise);
    fmt::print("{} ", question);
    std::fflush(stdout);
    if (!std::fgets(line.data(), line.size(), stdin))
        throw Error(Exit::Usage, otherwise);
    const std::string answer = line.data();
    return answer.substr(0, answer.find_last_not_of(" \r\n") + 1);
}

/// Each choice is a name and its description. Returns the name.
std::string choose(const std::vector<std::pair<std::string_view, std::string>>& choices,
                   const std::string& otherwise) {
    std::string list;
    for (std::size_t i = 0; i < choices.size(); ++i)
        list += fmt::format("{:3}  {:22}{}\n", i + 1, choices[i].first, choices[i].second);
    for (;;) {
        const std::string answer = ask(list + "Which number?", otherwise);
        for (std::size_t i = 0; i < choices.size(); ++i) {
            if (answer == std::to_string(i + 1))
                return std::string(choices[i].first);
        }
    }
}

std::string ask_for_panel() {
    const std::string otherwise =
        "name the panel, as in 'epaperctl setup epd7in3e'\n'epaperctl panels 7.3' searches. An "
        "Inky names itself once I2C is on (dtparam=i2c_arm=on).";
    for (;;) {
        std::string answer = ask("What does the box say (such as 7.3, or inky 4)?", otherwise);
        if (find_panel(answer))
            return answer;
        const Matches matches = search_panels({answer});
        for (const Product* product : matches.products) {
            if (matches.panels.size() <= kLongestList)
                say(describe(*product));
        }
        std::vector<std::pair<std::string_view, std::string>> choices;
        for (const Panel* panel : matches.panels) {
            choices.emplace_back(panel->name,
                                 fmt::format("{}x{} {}  {}", panel->width, panel->height,
                                             to_string(panel->inks), panel->sold_as));
        }
        if (!choices.empty() && choices.size() <= kLongestList)
            return choose(choices, otherwise);
        say(choices.empty() ? "No panel that we drive fits that." : "Many fit. Add a word.");
    }
}

std::string panel_name(const SetupArgs& args) {
    if (!args.name.empty())
        return args.name;
    if (const auto product =
            args.root.empty() ? setup::read_inky_product(kInkyBus) : std::nullopt) {
        say("The board's EEPROM says that it is " + *product + ".");
        return *product;
    }
    return ask_for_panel();
}

std::string board_name(const SetupArgs& args, const Panel& panel, const std::string& typed) {
    if (!args.board.empty())
        return args.board;
    // Glass that goes by its own part number may be on anyone's board.
    const Product* product = find_product(typed);
    for (const Product& candidate : products()) {
        if (!product && std::ranges::count(candidate.panel_names, panel.name) != 0 &&
            (panel.vendor == "waveshare" || panel.vendor == "pimoroni"))
            product = &candidate;
    }
    if (product)
        return std::string(overlay::board_of(*product).name);

    std::vector<std::pair<std::string_view, std::string>> choices;
    for (const auto& board : overlay::boards()) {
        if (board.pins.reset && !board.pins.first_select)
            choices.emplace_back(board.name, board.description);
    }
    return choose(choices, fmt::format("{} comes on boards whose pins conflict, so add --board\n"
                                       "'epaperctl overlay --help' lists them.",
                                       panel.name));
}

/// Returns false if only a reboot can load it.
bool load_overlay(const overlay::Spec& spec) {
    const std::string device = std::string("/sys/bus/spi/devices/") + kSpiDevice;
    // A running bus keeps its chip selects, and a bound panel its description.
    if (access((device + "/epaper").c_str(), F_OK) == 0 ||
        (!spec.cs_gpios.empty() && access(device.c_str(), F_OK) == 0))
        return false;
    return std::system("dtoverlay epaper") == 0;
}

void show_test_picture() {
    const Target target(TargetOptions(std::make_shared<std::string>(kSpiDevice)));
    say("Drawing a test picture.");
    target.present(api::owned(epaper_frame_from_pattern(target.panel(), "bars", target.options())));
    say("The panel should now show bars. Next: epaperctl show photo.jpg");
}

void start_panel(const overlay::Spec& spec, bool changed, bool conflicted) {
    const auto system = setup::System::running();
    for (const auto& obstacle : setup::obstacles(system))
        say(obstacle);
    if (const auto why = setup::why_no_driver(system); !why.empty())
        throw Error(Exit::Unsupported, "the boot files are ready, but the driver is not\n" + why);

    const api::Owned<epaper_panel> attached(changed ? nullptr : epaper_panel_open(kSpiDevice));
    if (attached && spec.panel->name == api::checked(epaper_panel_get(attached.get(), "panel")))
        say("The panel is ready, and keeps its picture.");
    else if (conflicted || !load_overlay(spec))
        say("Reboot, and then try: epaperctl pattern bars");
    else
        show_test_picture();
}

void install(const SetupArgs& args, const setup::BootFiles& boot) {
    const std::string name = panel_name(args);
    overlay::Spec spec{.panel = &panel_named(name)};
    const std::string board = board_name(args, *spec.panel, name);
    if (board == "custom")
        throw Error(Exit::Usage, "a board wired by hand needs its pins: use 'epaperctl overlay'");
    overlay::apply_board(spec, board);
    const std::string blob = overlay::compile(overlay::source(spec));
    say(fmt::format("Setting up {} on the {}.", spec.panel->name, spec.board));

    const auto outcome = boot.install(blob, say);
    if (!outcome.changed)
        say("The boot files were already right.");
    if (!boot.is_raspberry_pi()) {
        say(fmt::format(
            "There is no config.txt, so this is not a Raspberry Pi. What is left to do:\n"
            "1. The overlay has a Pi's pins and labels. If yours differ, write it again with\n"
            "   'epaperctl overlay --bus ... --gpio ... -o {}'.\n"
            "2. Have the boot loader apply it, and reboot.",
            boot.overlay_path()));
    } else if (!args.root.empty()) {
        say("The image also needs the packages epaper-dkms and epaper-tools.");
    } else {
        start_panel(spec, outcome.changed, outcome.conflicted);
    }
}

void run(const SetupArgs& args) {
    if (args.undo && !(args.name.empty() && args.board.empty()))
        throw Error(Exit::Usage, "--undo takes no panel and no board");
    const setup::BootFiles boot(args.root.empty() ? "/" : args.root);
    try {
        if (!args.undo)
            install(args, boot);
        else if (!boot.undo(say))
            say("There is nothing to undo.");
        else if (args.root.empty())
            say("The panel stays until the next boot.");
    } catch (const Error& error) {
        if (error.code() != Exit::Permission)
            throw;
        throw Error(Exit::Permission, std::string(error.what()) + "\nRun this with sudo.");
    }
}

}  // namespace

void add_setup(cli::Command& root) {
    const auto args = std::make_shared<SetupArgs>();
    auto& command = root.subcommand("setup", "Set a Raspberry Pi up for a panel");
    command.option("name", args->name, "The name on the box, or the panel's")
        .value_name("NAME")
        .suggest(panel_names());
    auto& board = command.option("--board", args->board, "The board, if the name does not tell");
    for (const auto& known : overlay::boards())
        board.value_name("BOARD").values.emplace_back(known.name);
    command.option("--root", args->root, "Set this mounted image up, and load nothing")
        .value_name("FOLDER");
    command.option("--undo", args->undo, "Put the boot files back as they were");
    command.footer =
        R"(It installs the overlay, enables it in config.txt, loads it and draws a test picture.
Without a name, it asks an Inky's EEPROM, and then you.

Examples:
  sudo epaperctl setup epd7in3e
  sudo epaperctl setup gdey0213b74 --board adafruit-bonnet
  sudo epaperctl setup inky-22 --root /media/bootfs)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
