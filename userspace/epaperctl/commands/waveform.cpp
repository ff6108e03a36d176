// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "commands/commands.h"
#include "commands/setup_tables.h"
#include "common/file.h"
#include "waveform/assemble.h"
#include "waveform/check.h"
#include "waveform/describe.h"
#include "waveform/duration.h"
#include "waveform/file.h"
#include "waveform/import.h"
#include "waveform/voltages.h"

namespace epaper {
namespace {

using waveform::Refused;
using waveform::split_at_commas;

struct BuildArgs {
    std::string panel;
    std::array<std::string, all_modes.size()> sources;
    std::array<std::string, all_modes.size()> registers;
    std::string grey_map;
    std::optional<int> grey_display_mode;
    std::optional<int> display_mode;
    std::optional<int> vcom_mv;
    std::optional<int> gate_mv;
    std::optional<int> source_mv;
    std::optional<int> frame_rate;
    std::string output;

    [[nodiscard]] const std::string& source(Mode mode) const {
        return sources.at(static_cast<std::size_t>(mode));
    }
};

/// What a waveform is for: a listed panel, or black/white glass on a bare controller.
struct Target {
    Controller controller;
    const Panel* panel = nullptr;

    void check(const waveform::File& file) const {
        if (panel != nullptr)
            waveform::check_panel(file, *panel);
        else
            waveform::check_panel(file, controller, false);
    }
};

Target target_named(const std::string& name) {
    if (const auto controller = find_controller(name))
        return {*controller};
    const auto& panel = panel_named(name);
    return {panel.controller, &panel};
}

/// Passes the file's content to `use`, and puts the file's name before any refusal.
template <typename Use>
auto with_file(const std::string& path, Use use) {
    try {
        return use(read_file(path, waveform::source_limit));
    } catch (const Refused& error) {
        throw Refused(fmt::format("{}: {}", path, error.what()));
    }
}

/// Takes FILE or FILE:ARRAY,ARRAY...
waveform::Record read_record(Controller controller, Mode mode, std::string path) {
    std::vector<std::string> wanted;
    const auto colon = path.rfind(':');
    if (colon != std::string::npos && access(path.c_str(), F_OK) != 0) {
        wanted = split_at_commas(path.substr(colon + 1));
        path.resize(colon);
    }
    return with_file(path, [&](const std::string& text) {
        return waveform::assemble(controller, mode, waveform::read_tables(text), wanted);
    });
}

void apply_grey_options(waveform::Record& record, const BuildArgs& args) {
    if (args.grey_display_mode)
        record.display_mode_2 = args.grey_display_mode == 2;
    if (args.grey_map.empty())
        return;
    const auto codes = split_at_commas(args.grey_map);
    const std::array<std::string, 4> digits{"0", "1", "2", "3"};
    if (!std::ranges::is_permutation(codes, digits))
        throw Error(Exit::Usage, "--grey-map takes each of 0, 1, 2 and 3 once, as in 3,2,1,0");
    for (std::size_t level = 0; level < codes.size(); ++level)
        record.grey_map.at(level) = static_cast<std::uint8_t>(std::stoi(codes[level]));
}

void apply_display_mode(waveform::Record& record, Controller controller, const BuildArgs& args) {
    record.display_mode_2 = args.display_mode == 2;
    if (!args.display_mode && waveform::seems_made_for_mode_2(controller, record)) {
        throw Refused(fmt::format(
            "the {} table seems to be laid out for display mode 2. Add --display-mode 2 if the "
            "vendor's code runs it with 22 CF, or --display-mode 1 if with 22 C7",
            to_string(record.mode)));
    }
}

void apply_voltage_options(waveform::Record& record, Controller controller, const BuildArgs& args) {
    if (!waveform::format_of(controller).needs_settings || !record.registers.empty()) {
        if (args.vcom_mv || args.gate_mv || args.source_mv || args.frame_rate) {
            throw Error(
                Exit::Usage,
                "voltages and frame rate are options only for uc8179 tables that lack them");
        }
        return;
    }
    if (!args.vcom_mv) {
        throw Error(Exit::Usage,
                    "the uc8179 needs the glass's VCOM, as in --vcom-mv 2000: see "
                    "command 82 in the vendor's code, or epaperctl diagnose");
    }
    auto voltages = waveform::usual_voltages;
    voltages.gate = args.gate_mv.value_or(voltages.gate);
    voltages.high = args.source_mv.value_or(voltages.high);
    voltages.low = -voltages.high;
    voltages.vcom = -std::abs(*args.vcom_mv);
    if (args.frame_rate)
        voltages.frame_rate = 1000 * *args.frame_rate;
    record.registers = waveform::encode_voltages(controller, voltages);
}

void require_file_or_pipe(const std::string& output) {
    if (output == "-" && isatty(STDOUT_FILENO) != 0)
        throw Error(Exit::Usage, "a waveform file is not for the terminal: give -o a file");
}

void build(const BuildArgs& args) {
    const auto target = target_named(args.panel);
    if (args.source(Mode::grey).empty() && (!args.grey_map.empty() || args.grey_display_mode))
        throw Error(Exit::Usage, "--grey-map and --grey-display-mode need --grey");
    if (args.display_mode && args.source(Mode::full).empty() && args.source(Mode::fast).empty())
        throw Error(Exit::Usage, "--display-mode needs --full or --fast");
    require_file_or_pipe(args.output);

    waveform::File file{target.controller};
    for (const auto mode : all_modes) {
        const auto& registers = args.registers.at(static_cast<std::size_t>(mode));
        if (args.source(mode).empty() && !registers.empty())
            throw Error(Exit::Usage, fmt::format("--{0}-registers needs --{0}", to_string(mode)));
        if (args.source(mode).empty())
            continue;
        auto& record =
            file.records.emplace_back(read_record(target.controller, mode, args.source(mode)));
        for (auto& [command, parameters] : waveform::parse_registers(registers))
            record.registers[command] = std::move(parameters);
        apply_voltage_options(record, target.controller, args);
        if (mode == Mode::grey)
            apply_grey_options(record, args);
        else if (mode != Mode::partial)
            apply_display_mode(record, target.controller, args);
    }
    if (file.records.empty())
        throw Error(Exit::Usage, "give a table with --full, --fast, --partial or --grey");

    target.check(file);
    waveform::state_durations(file,
                              target.panel ? target.panel->height : info(target.controller).gates);
    const auto bytes = waveform::encode(file);
    write_file(args.output, std::string(bytes.begin(), bytes.end()));
}

void add_build(cli::Command& parent) {
    constexpr int max_mv = 100'000;
    auto args = std::make_shared<BuildArgs>();
    auto& c = parent.subcommand("build", "Make a waveform file from a vendor's tables");
    c.option("--panel", args->panel, "The panel, or its controller")
        .required()
        .value_name("NAME")
        .suggest(panel_names());
    for (const auto mode : all_modes) {
        c.option(fmt::format("--{}", to_string(mode)),
                 args->sources.at(static_cast<std::size_t>(mode)),
                 fmt::format("The table for {} refresh", to_string(mode)))
            .value_name("FILE");
    }
    for (const auto mode : all_modes) {
        c.option(fmt::format("--{}-registers", to_string(mode)),
                 args->registers.at(static_cast<std::size_t>(mode)),
                 "Registers for that table, as in 2c=55,04=41a832")
            .value_name("LIST");
    }
    c.option("--grey-map", args->grey_map, "The RAM bits of black, dark, light and white")
        .value_name("N,N,N,N");
    c.option("--grey-display-mode", args->grey_display_mode, "Solomon: 1 or 2")
        .value_name("N")
        .range(1, 2);
    c.option("--display-mode", args->display_mode, "SSD1683: 1 or 2, for --full and --fast")
        .value_name("N")
        .range(1, 2);
    c.option("--vcom-mv", args->vcom_mv, "UC8179: the glass's VCOM, with or without its minus")
        .value_name("N")
        .range(-max_mv, max_mv);
    c.option("--gate-mv", args->gate_mv, "UC8179: VGH (default 20000)").value_name("N");
    c.option("--source-mv", args->source_mv, "UC8179: VDH and -VDL (default 15000)")
        .value_name("N")
        .range(0, max_mv);
    c.option("--frame-rate", args->frame_rate, "UC8179: frames a second (default 50)")
        .value_name("HZ")
        .range(0, 1'000'000);
    c.option("-o,--output", args->output, "The file to write").required().value_name("FILE");
    c.footer =
        R"(FILE is C, Python or Rust source, or hexadecimal bytes. If it holds several arrays,
write FILE:ARRAY, by name or by number; FILE:A,B joins two. For the UC8179, name the tables
of commands 20 to 25 in that order. The driver loads /lib/firmware/epaper/NAME.bin.

Examples:
  epaperctl waveform build --panel mde0213b1s-bw --partial demo.cpp:lut_partial \
      -o /lib/firmware/epaper/mde0213b1s-bw.bin
  epaperctl waveform build --panel gdew075t7 --partial lut.h:vcom,ww,kw,wk,kk,border \
      --vcom-mv 2000 -o gdew075t7.bin)";
    c.run = [args] { build(*args); };
}

struct ImportArgs {
    std::string panel;
    std::string folder;
    std::string root;
    std::string output;
    bool every_mode = false;
};

const Panel& panel_with_recipes(const ImportArgs& args, waveform::Scope scope) {
    const auto& panel = panel_named(args.panel);
    if (!waveform::Import(panel, scope).recipes().empty())
        return panel;
    if (std::ranges::count(waveform::recipes(), panel.name, &waveform::Recipe::panel) != 0) {
        throw Error(Exit::Unsupported,
                    fmt::format("{} has these modes in its own memory; --all replaces them with "
                                "the vendor's tables",
                                panel.name));
    }
    throw Error(Exit::Unsupported,
                fmt::format("no library is known to hold tables for {}, whose own modes are: {}\n"
                            "'epaperctl waveform import --help' lists the panels.",
                            panel.name, panel.modes()));
}

void run_import(const ImportArgs& args) {
    if (!args.output.empty() && !args.root.empty())
        throw Error(Exit::Usage, "choose one of --output and --root");
    require_file_or_pipe(args.output);
    const auto scope = args.every_mode ? waveform::Scope::every_mode : waveform::Scope::lacking;
    const auto& panel = panel_with_recipes(args, scope);
    waveform::Import tables(panel, scope);
    tables.read_place(args.folder);

    std::string report = sources_of(tables);
    const auto encoded = waveform::encode(tables.file());
    const std::string bytes(encoded.begin(), encoded.end());
    const FirmwareName name{args.root, fmt::format("epaper/{}.bin", panel.name)};
    if (!args.output.empty())
        write_file(args.output, bytes);
    else if (install_waveform(name, bytes, report) && !panel.full.from_file)
        report += "The driver reads it at the next boot.\n";
    fmt::print(args.output == "-" ? stderr : stdout, "{}", report);
}

void add_import(cli::Command& parent) {
    auto args = std::make_shared<ImportArgs>();
    auto& c = parent.subcommand("import", "Install a panel's tables from a vendor's library");
    c.option("folder", args->folder, "Your copy of the seller's library or of GxEPD2")
        .required()
        .value_name("FOLDER");
    c.option("--panel", args->panel, "The panel")
        .required()
        .value_name("NAME")
        .suggest(panel_names());
    c.option("--all", args->every_mode, "Also replace the modes that the panel has itself");
    c.option("--root", args->root, "Install into this mounted image").value_name("FOLDER");
    c.option("-o,--output", args->output, "Write this file instead of installing")
        .value_name("FILE");

    c.footer = "Panels, and the files that hold their tables:\n";
    for (const auto& recipe : waveform::recipes()) {
        c.footer += fmt::format("  {:15}{:29}", recipe.panel, recipe.file());
        for (const Mode mode : all_modes)
            c.footer += recipe.has(mode) ? fmt::format(" {}", to_string(mode)) : "";
        c.footer += recipe.twin.empty() ? "\n" : " (a twin's)\n";
    }
    c.footer += "\nExamples:\n  sudo epaperctl waveform import --panel depg0213bn ~/e-Paper";
    c.run = [args] { run_import(*args); };
}

void add_list(cli::Command& parent) {
    auto path = std::make_shared<std::string>();
    auto digests = std::make_shared<bool>();
    auto& c = parent.subcommand("list", "List the arrays in a vendor's source file");
    c.option("file", *path, "The source file").required().value_name("FILE");
    c.option("--digests", *digests, "Also give each array's SHA-256");
    c.footer = "Examples:\n  epaperctl waveform list demo.cpp";
    c.run = [path, digests] {
        write_file("-", waveform::list_tables(with_file(*path, waveform::read_tables), *digests));
    };
}

void add_describe(cli::Command& parent) {
    struct Args {
        std::string path;
        std::string panel;
    };
    auto args = std::make_shared<Args>();
    auto& c =
        parent.subcommand("describe", "Show a file's phases, duration, voltages and DC balance");
    c.option("file", args->path, "The waveform file").required().value_name("FILE");
    c.option("--panel", args->panel, "Also check that the file suits this panel")
        .value_name("NAME")
        .suggest(panel_names());
    c.footer = "Examples:\n  epaperctl waveform describe /lib/firmware/epaper/mde0213b1s-bw.bin";
    c.run = [args] {
        with_file(args->path, [&](const std::string& bytes) {
            const auto file = waveform::decode(waveform::Bytes(bytes.begin(), bytes.end()));
            if (!args->panel.empty())
                target_named(args->panel).check(file);
            write_file("-", waveform::describe(file));
        });
    };
}

}  // namespace

void add_waveform(cli::Command& root) {
    auto& c = root.subcommand("waveform", "Import, build or describe a waveform file");
    c.footer = "Examples:\n  epaperctl waveform import --help";
    add_import(c);
    add_build(c);
    add_list(c);
    add_describe(c);
}

}  // namespace epaper
