// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/setup_choices.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "cli/parser.h"
#include "commands/commands.h"
#include "commands/overlay_options.h"
#include "panels/names.h"

namespace epaper {
namespace {

using setup::Choices;

constexpr std::size_t kLongestList = 20;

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
        list += fmt::format("{:3}  {:24}{}\n", i + 1, choices[i].first, choices[i].second);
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
        "Inky names itself if I2C can be switched on ('sudo raspi-config nonint do_i2c 0').";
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

std::string ask_for_board(const std::string& panel) {
    std::vector<std::pair<std::string_view, std::string>> choices;
    for (const auto& board : overlay::boards()) {
        if (board.pins.dc && !board.pins.first_select)
            choices.emplace_back(board.name, board.description);
    }
    return choose(choices, fmt::format("{} comes on boards whose pins conflict, so add --board\n"
                                       "'epaperctl overlay --help' lists them.",
                                       panel));
}

std::string ask_for_vcom() {
    for (;;) {
        std::string answer =
            ask("Which VCOM is printed on the panel's ribbon (such as -1.78)?",
                "this panel needs --vcom with the volts that are printed on its ribbon, as in "
                "--vcom -1.78\nThere is no default, since a wrong value harms the glass.");
        try {
            overlay::parse_vcom(answer);
            return answer;
        } catch (const Error& error) {
            say(error.what());
        }
    }
}

std::string chosen(const Choices& choices, const std::string& option) {
    const auto found = choices.find(option);
    return found == choices.end() ? "" : found->second;
}

/// Empty for glass that goes by its own part number, which may be on anyone's board.
std::string implied_board(const std::string& name) {
    const Panel* panel = find_panel(name);
    const Product* product = find_product(name);
    for (const Product& candidate : products()) {
        if (panel && !product && std::ranges::count(candidate.panel_names, panel->name) != 0 &&
            panel->vendor == candidate.seller)
            product = &candidate;
    }
    return panel && product ? std::string(product->board) : "";
}

bool is_same_glass(const std::string& a, const std::string& b) {
    return find_panel(a) == find_panel(b) && find_controller(a) == find_controller(b);
}

/// Pins that were chosen for one board could set two outputs against each other on the next.
bool is_same_board(const Choices& typed, const Choices& earlier) {
    const auto name = chosen(typed, "--panel");
    const auto earlier_name = chosen(earlier, "--panel");
    const auto implied = implied_board(name);
    const auto earlier_implied = implied_board(earlier_name);
    const auto earlier_board =
        earlier.contains("--board") ? earlier.at("--board") : earlier_implied;
    if (typed.contains("--board"))
        return typed.at("--board") == earlier_board;
    if (earlier_board == "custom" || implied.empty() || implied == earlier_implied)
        return true;
    // An overlay that was read back names the glass, and not the product.
    const auto maker = [](const std::string& board) { return board.substr(0, board.find('-')); };
    return earlier_implied.empty() && is_same_glass(name, earlier_name) &&
           maker(implied) == maker(earlier_board);
}

void inherit(Choices& typed, const Choices& earlier) {
    OverlayArgs unused;
    cli::Command glass{"", ""};
    add_glass_options(glass, unused);
    const bool same_glass = is_same_glass(typed.at("--panel"), chosen(earlier, "--panel"));
    const bool same_board = is_same_board(typed, earlier);
    // Either of such a pair takes the other's place.
    const Choices rivals{{"--dc", "--nine-bit"},
                         {"--nine-bit", "--dc"},
                         {"--can-read", "--read-miso"},
                         {"--read-miso", "--can-read"},
                         {"--external-sensor", "--thermal-zone"},
                         {"--thermal-zone", "--external-sensor"}};
    Choices kept;
    Choices dropped;
    for (const auto& [option, value] : earlier) {
        if (typed.contains(option) || typed.contains(chosen(rivals, option)))
            continue;
        const bool fits =
            option == "--rotation" || (glass.find_option(option) ? same_glass : same_board);
        (fits ? kept : dropped)[option] = value;
    }
    if (!kept.empty())
        say("Keeping the earlier " + as_options(kept) + ".");
    if (!dropped.empty())
        say("Dropping the earlier " + as_options(dropped) + ", chosen for other hardware.");
    typed.merge(kept);
}

/// Products that differ only in their pins are easily taken for each other.
void mention_twins(const std::string& name) {
    const Product* named = find_product(name);
    for (const Product& twin : products()) {
        if (named && twin.driven() && std::ranges::equal(twin.panel_names, named->panel_names) &&
            twin.seller == named->seller && twin.board != named->board)
            say(fmt::format("The {} has other pins. For that, run 'epaperctl setup {}'.",
                            twin.title, twin.name));
    }
}

std::vector<std::string> option_words(const Choices& choices) {
    std::vector<std::string> words;
    for (const auto& [option, value] : choices)
        words.push_back(fmt::format("{}={}", option, value));
    return words;
}

}  // namespace

void say(const std::string& line) {
    fmt::print("{}\n", line);
    std::fflush(stdout);
}

std::string as_options(const Choices& choices) {
    return cli::join(option_words(choices), " ");
}

Choices complete_choices(Choices typed, const Choices& earlier,
                         const std::optional<std::string>& eeprom) {
    if (eeprom)
        say("The board's EEPROM says that it is " + *eeprom + ".");
    if (!typed.contains("--panel"))
        typed["--panel"] = eeprom                        ? *eeprom
                           : earlier.contains("--panel") ? earlier.at("--panel")
                                                         : ask_for_panel();
    const std::string name = typed.at("--panel");
    if (!find_panel(name) && !find_controller(name))
        panel_named(name);
    inherit(typed, earlier);

    if (eeprom && chosen(typed, "--board") != "custom" &&
        find_panel(name) != &panel_named(*eeprom)) {
        throw Error(
            Exit::Usage,
            fmt::format("the board is {0}, and not {1}\nRun 'sudo epaperctl setup {0}'. If {1} is "
                        "wired beside it, give --board custom and its pins.",
                        *eeprom, name));
    }
    if (const Panel* panel = find_panel(name);
        panel && info(panel->controller).vcom && !typed.contains("--vcom"))
        typed["--vcom"] = ask_for_vcom();
    if (typed.contains("--board"))
        return typed;
    if (implied_board(name).empty())
        typed["--board"] = ask_for_board(name);
    else
        mention_twins(name);
    return typed;
}

overlay::Spec spec_of(const Choices& choices) {
    OverlayArgs args;
    cli::Command command{"epaperctl setup", ""};
    command.run = [] {};
    add_overlay_options(command, args);
    cli::parse(command, option_words(choices));
    if (args.board.empty())
        args.board = implied_board(args.panel);
    auto spec = spec_of(args);
    overlay::check(spec);
    return spec;
}

}  // namespace epaper
