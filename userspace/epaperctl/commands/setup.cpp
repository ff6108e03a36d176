// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "api/settings_file.h"
#include "commands/overlay_options.h"
#include "commands/setup_choices.h"
#include "commands/setup_tables.h"
#include "commands/target.h"
#include "common/fd.h"
#include "common/state.h"
#include "setup/boot.h"
#include "setup/eeprom.h"
#include "setup/system.h"

namespace epaper {
namespace {

/// Is there while the panel that is bound has an older overlay than the boot files.
constexpr const char* kStaleMark = "/run/epaper-setup-needs-reboot";
constexpr const char* kThen = "and then try: sudo epaperctl verify";

struct SetupArgs {
    /// Only for the parser to check the values with.
    OverlayArgs overlay;
    setup::Choices typed;
    std::string name;
    std::string root;
    TableOptions tables;
    bool undo = false;
};

bool exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

const Panel* panel_in(const setup::Choices& choices) {
    const auto name = choices.find("--panel");
    return name == choices.end() ? nullptr : find_panel(name->second);
}

std::optional<std::string> ask_eeprom(const setup::Choices& typed) {
    // I2C takes two pins, so it is not switched on for a board that is said to be no Inky.
    const auto name = typed.find("--panel");
    const Panel* panel = panel_in(typed);
    if (name == typed.end() || name->second.starts_with("inky") ||
        (panel && panel->vendor == "pimoroni"))
        setup::switch_i2c_on(setup::inky_bus);
    return setup::read_inky_product(setup::inky_bus);
}

/// Linux numbers a Raspberry Pi's buses as their labels do, and mainline's "spi" is the first.
std::string spi_device(const overlay::Spec& spec) {
    const auto number = spec.bus.substr(spec.bus.find_last_not_of("0123456789") + 1);
    return fmt::format("spi{}.{}", number.empty() ? "0" : number, spec.chip_select);
}

std::string sysfs_folder(const overlay::Spec& spec) {
    return "/sys/bus/spi/devices/" + spi_device(spec);
}

bool is_bound(const overlay::Spec& spec) {
    return exists(sysfs_folder(spec) + "/epaper");
}

void mark_stale(const overlay::Spec& spec) {
    if (is_bound(spec))
        Fd(open(kStaleMark, O_WRONLY | O_CREAT | O_CLOEXEC, 0644));
}

/// Greys flash, so pictures that were drawn without them go on that way, unless the user has
/// chosen.
void keep_without_greys(const overlay::Spec& spec, const std::string& root) {
    const std::string path =
        api::SettingsFile::path_for(panel_key(spec.panel->name, spi_device(spec)));
    const api::SettingsFile file(root.empty() ? path : setup::Folder(root, "").path(path));
    if (std::ranges::count(file.read(), "no-grey", &api::SettingsFile::Line::name) != 0)
        return;
    file.change({{"no-grey", "1"}});
    say("Saved no-grey=1, since greys flash. 'show --grey' uses them once, and 'sudo epaperctl "
        "saved --forget no-grey' for every picture.");
}

void show_test_picture(const std::string& device) {
    Target target(TargetOptions(std::make_shared<std::string>(device)));
    say("Drawing a test picture.");
    target.present(target.panel.from_pattern("bars"));
    say("The panel should now show bars. Next: sudo epaperctl verify, which switches on the quick "
        "refreshes that your glass has, and then: epaperctl show photo.jpg");
}

bool is_attached(const overlay::Spec& spec) {
    try {
        const auto panel = libepaper::Panel::open(spi_device(spec));
        return !spec.panel || spec.panel->name == panel.get("panel");
    } catch (const libepaper::Error&) {
        return false;
    }
}

void start_panel(const overlay::Spec& spec, const setup::BootFiles& boot, bool changed) {
    const auto system = setup::System::running();
    for (const auto& obstacle : setup::obstacles(system))
        say(obstacle);
    if (const auto why = setup::why_no_driver(system); !why.empty()) {
        const auto next = setup::next_kernel_with_driver(system);
        if (next.empty())
            throw Error(Exit::Unsupported,
                        "the boot files are ready, but the driver is not\n" + why);
        say(fmt::format("The driver is built for Linux {}, which is not running. Reboot, {}", next,
                        kThen));
        return;
    }

    // A panel that was described before the driver was installed is still waiting for it.
    if (!exists("/sys/module/epaper") && std::system("modprobe epaper") != 0)
        say("The driver could not be loaded. 'sudo epaperctl report' may show why.");

    const bool bound = is_bound(spec);
    if (!changed && !(bound && exists(kStaleMark)) && is_attached(spec)) {
        say("The panel is ready, and keeps its picture.");
        return;
    }
    // A running bus keeps its chip selects, and a bound panel its description.
    const bool unread = changed || boot.changed_since_boot();
    const bool can_load = !bound && (spec.cs_gpios.empty() || !exists(sysfs_folder(spec))) &&
                          !boot.has_disabled_lines();
    if (!unread) {
        throw Error(Exit::NoPanel,
                    "the boot files are older than this boot, and yet the panel is not there\n"
                    "'sudo epaperctl report' shows what the kernel found, and 'sudo vclog -m' what "
                    "the firmware loaded.");
    }
    if (can_load && std::system("command -v dtoverlay >/dev/null && dtoverlay epaper") == 0)
        show_test_picture(spi_device(spec));
    else
        say(fmt::format("Reboot, {}", kThen));
}

void install(const SetupArgs& args, setup::BootFiles& boot) {
    const bool is_live = args.root.empty();
    const auto earlier = boot.choices();
    const auto choices =
        complete_choices(args.typed, earlier,
                         is_live && boot.is_raspberry_pi() ? ask_eeprom(args.typed) : std::nullopt);
    const auto spec = spec_of(choices);
    if (is_live && !boot.is_raspberry_pi() && spec.on_pi() &&
        setup::is_another_makers(setup::System::running())) {
        throw Error(Exit::Usage,
                    "this is not a Raspberry Pi, so the board's pin numbers do not hold\n"
                    "Name the bus and each pin, as in --bus spi3 --dc gpio3:17. See \"Other "
                    "makers' boards\" in the manual.");
    }
    say(fmt::format("Setting up {} ({}).",
                    spec.panel ? spec.panel->name : to_string(spec.controller()), spec.board));

    TableStep tables(spec, args.root, args.tables);
    const bool changed = boot.install(spec, choices, say);
    if (!changed)
        say("The boot files were already right.");
    for (const auto& caution : overlay::cautions(spec))
        say("Note: " + caution + ".");
    // At once, since the later steps may fail and be repeated.
    if (changed && is_live)
        mark_stale(spec);
    if (tables.volunteers_greys() && panel_in(earlier) == spec.panel)
        keep_without_greys(spec, args.root);
    const bool has_new_tables = tables.install();
    if (has_new_tables && is_live)
        mark_stale(spec);
    if (!tables.lack().empty() && is_live && boot.is_raspberry_pi())
        throw Error(Exit::Unsupported, "the boot files are ready, but " + tables.lack());
    if (!tables.lack().empty())
        say("Note: " + tables.lack());
    if (!boot.is_raspberry_pi()) {
        say("There is no config.txt, so this is not a Raspberry Pi.");
        if (spec.on_pi())
            say("The overlay has a Pi's pins and labels. If yours differ, name --bus and each "
                "pin.");
        say(fmt::format("Have the boot loader apply {}, and reboot.", boot.overlay_path()));
    } else if (is_live) {
        start_panel(spec, boot, changed || has_new_tables);
    } else if (!exists(args.root + "/usr/bin/epaperctl")) {
        say("The image also needs the packages epaper-dkms and epaper-tools.");
    }
}

void run(SetupArgs& args) {
    if (!args.name.empty() && !args.typed.emplace("--panel", args.name).second)
        throw Error(Exit::Usage, "the panel is named twice: leave out --panel");
    if (args.undo && !(args.typed.empty() && args.tables.folder.empty()))
        throw Error(Exit::Usage, "--undo takes no panel, and no option but --root");
    try {
        setup::BootFiles boot(args.root.empty() ? "/" : args.root);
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
    command.option("--root", args->root, "Set this mounted image up, and load nothing")
        .value_name("FOLDER");
    command.option("--tables", args->tables.folder, "A copy of the seller's library, for waveforms")
        .value_name("FOLDER");
    command.option("--trust-tables", args->tables.trust, "Also take tables of an unknown digest");
    command.option("--offer-download", args->tables.offer_download,
                   "Ask whether to download tables that this machine lacks");
    command.option("--undo", args->undo, "Put the boot files back as they were");

    cli::Command shared{"", ""};
    add_overlay_options(shared, args->overlay);
    for (auto& option : shared.options)
        option.noted = [args, name = option.names](const std::string& text) {
            args->typed[name] = text;
        };
    command.options.splice(command.options.end(), shared.options);

    command.footer =
        R"(It installs the overlay, enables it in config.txt, loads it and draws a test picture.
A later run keeps the options of the one before, and --undo forgets them. Without a
name, it asks an Inky's EEPROM, takes the earlier name, or asks you. Waveform tables
that the panel lacks come from a copy of the seller's library on this machine.

Examples:
  sudo epaperctl setup epd7in3e
  sudo epaperctl setup --rotation 90
  sudo epaperctl setup gdey0213b74 --board adafruit-bonnet
  sudo epaperctl setup inky-22 --root /media/bootfs)";
    command.run = [args] { run(*args); };
}

}  // namespace epaper
