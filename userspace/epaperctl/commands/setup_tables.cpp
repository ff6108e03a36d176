// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/setup_tables.h"

#include <fmt/format.h>
#include <poll.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "commands/setup_choices.h"
#include "setup/folder.h"
#include "waveform/check.h"
#include "waveform/file.h"
#include "waveform/import.h"
#include "waveform/search.h"

namespace epaper {
namespace {

using waveform::Import;

constexpr const char* kDownloadFolder = "epaper-tables";

setup::Folder firmware_folder(const FirmwareName& file) {
    return {file.root, "lib/firmware"};
}

/// Off a terminal only an answer that is already there counts, so that no script waits.
bool agrees(const std::string& question) {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
    const bool is_terminal = isatty(STDIN_FILENO) != 0;
    constexpr int pipe_ms = 100;
    if (!is_terminal && poll(&input, 1, pipe_ms) != 1)
        return false;
    fmt::print("{} [y/N]{}", question, is_terminal ? " " : "\n");
    std::fflush(stdout);
    std::string answer;
    for (char c = 0; answer.size() < 100 && read(STDIN_FILENO, &c, 1) == 1 && c != '\n';) {
        if (c != ' ' && c != '\r')
            answer += static_cast<char>(c | 0x20);
    }
    return answer == "y" || answer == "yes";
}

/// Where people keep a clone, and where pip puts a library.
std::vector<std::string> usual_places(const std::string& root) {
    std::vector<std::string> places;
    std::error_code error;
    if (const auto here = std::filesystem::current_path(error); !error && here != "/")
        places.push_back(here);
    if (const char* home = std::getenv("HOME"))
        places.emplace_back(home);
    if (const passwd* user =
            std::getenv("SUDO_USER") ? getpwnam(std::getenv("SUDO_USER")) : nullptr)
        places.emplace_back(user->pw_dir);
    for (const char* place : {"home", "root", "opt", "srv", "usr/local", "usr/lib/python3"}) {
        const auto path = std::filesystem::path(root.empty() ? "/" : root) / place;
        // In an image, such a link would lead to this machine.
        if (root.empty() || !std::filesystem::is_symlink(path, error))
            places.push_back(path);
    }
    return places;
}

/// It gets only the files with the tables, as they were when their digests were taken.
std::string download_command(const Import& tables) {
    std::set<const waveform::Recipe*> needed;
    for (const Mode mode : all_modes) {
        const auto first = std::ranges::find_if(
            tables.recipes(), [mode](const waveform::Recipe* recipe) { return recipe->has(mode); });
        if (first != tables.recipes().end())
            needed.insert(*first);
    }
    auto command = fmt::format("curl -fsSL --create-dirs --output-dir {}", kDownloadFolder);
    for (const auto* recipe : needed)
        command += fmt::format(" -O {}{}", recipe->address, recipe->path);
    return command;
}

/// "fast and partial refresh", and the library that has the first of them.
std::string missing_tables(const Import& tables) {
    const auto modes = tables.missing();
    std::string list;
    for (const Mode& mode : modes) {
        list += list.empty() ? "" : &mode == &modes.back() ? " and " : ", ";
        list += to_string(mode);
    }
    const auto* recipe = *std::ranges::find_if(
        tables.recipes(), [&](const waveform::Recipe* r) { return r->has(modes.front()); });
    return fmt::format("the tables for {} refresh, from {} of {}", list, recipe->file(),
                       recipe->library);
}

void download(Import& tables) {
    std::string folder = "/tmp/epaper-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr)
        throw os_error("cannot make a folder in /tmp");
    if (std::system(fmt::format("cd {} && {}", folder, download_command(tables)).c_str()) != 0)
        say("The download failed.");
    tables.look_around({folder});
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
}

bool all_known(const Import& tables) {
    return std::ranges::all_of(tables.found(),
                               [](const auto& entry) { return entry.second.is_known; });
}

}  // namespace

std::string sources_of(const Import& tables) {
    std::string text;
    for (const auto& [mode, finding] : tables.found()) {
        const auto& recipe = *finding.recipe;
        text += fmt::format("Took {} refresh from {}.\n", to_string(mode), finding.path);
        if (!finding.is_known)
            text += fmt::format("Its table differs from the one known in {}.\n", recipe.library);
        if (!recipe.twin.empty()) {
            text += fmt::format(
                "This table is a twin's: it was written for {}, and is unproven on {}.\n",
                recipe.twin, recipe.panel);
        }
    }
    for (const Mode mode : tables.missing())
        text += fmt::format("Found no table for {} refresh.\n", to_string(mode));
    return text;
}

bool install_waveform(const FirmwareName& file, const std::string& bytes, std::string& report) {
    const auto folder = firmware_folder(file);
    const auto path = folder.path(file.name);
    const auto old = folder.read(file.name);
    if (old == bytes) {
        report += path + " already has these tables.\n";
        return false;
    }
    if (old) {
        folder.write(file.name + ".old", *old);
        report += fmt::format("Kept the earlier file as {}.old.\n", path);
    }
    folder.write(file.name, bytes);
    report += fmt::format("Installed {}.\n", path);
    return true;
}

TableStep::TableStep(const overlay::Spec& spec, const std::string& root, TableOptions options)
    : panel_(spec.panel), file_{root, spec.firmware_name}, options_(std::move(options)) {
    const bool is_told = !options_.folder.empty();
    if (panel_ == nullptr || Import(*panel_, waveform::Scope::proven).recipes().empty()) {
        if (is_told)
            say("This panel needs no tables from a library, so --tables is not used.");
        return;
    }
    // A file that the user has named is theirs to provide.
    if (!file_.name.empty() && !is_told)
        return;
    if (file_.name.empty())
        file_.name = fmt::format("epaper/{}.bin", panel_->name);

    Import tables(*panel_, waveform::Scope::proven);
    if (!root.empty() && setup::Folder(root, "").has("config.txt")) {
        const auto advice = fmt::format(
            "{} is only the boot partition, so it has no place for {}. Give --root the whole "
            "image, "
            "or run 'sudo epaperctl setup' on the board.",
            root, missing_tables(tables));
        if (is_told)
            throw Error(Exit::Usage, advice);
        report_ = advice + "\n";
    } else if (is_told) {
        tables.read_place(options_.folder);
        if (!has_users_word(tables)) {
            throw Error(Exit::BadInput,
                        "nothing was changed, since the tables are not the known ones\n"
                        "If they are for this very glass, add --trust-tables.");
        }
        take(tables);
    } else if (!has_usable_file()) {
        take_from_machine(tables);
    }
}

bool TableStep::has_usable_file() const {
    const auto folder = firmware_folder(file_);
    const auto bytes = folder.read(file_.name);
    try {
        if (bytes)
            check_panel(waveform::decode(waveform::Bytes(bytes->begin(), bytes->end())), *panel_);
        return bytes.has_value();
    } catch (const waveform::Refused& error) {
        say(fmt::format("{} is of no use: {}.", folder.path(file_.name), error.what()));
        return false;
    }
}

void TableStep::look_around(Import& tables) const {
    const bool is_whole = tables.look_around(usual_places(file_.root));
    if (tables.missing().empty())
        return;
    for (const auto& refusal : tables.refusals())
        say("Passed over " + refusal);
    if (!is_whole) {
        say(fmt::format("The search for tables stopped after {} s. --tables FOLDER names a copy.",
                        waveform::search_time.count()));
    }
}

bool TableStep::has_users_word(const Import& tables) const {
    if (options_.trust || all_known(tables))
        return true;
    for (const auto& [mode, finding] : tables.found()) {
        if (!finding.is_known) {
            say(fmt::format("The table for {} refresh in {} has another digest than the known one.",
                            to_string(mode), finding.path));
        }
    }
    return agrees("A table for other glass can wear out the ink. Use it all the same?");
}

void TableStep::take_from_machine(Import& tables) {
    look_around(tables);
    const bool has_rival = std::ranges::any_of(
        tables.found(), [](const auto& entry) { return !entry.second.rival.empty(); });
    if (has_rival || !has_users_word(tables)) {
        say("Tables with another digest are left alone. '--tables FOLDER --trust-tables' takes "
            "them.");
        tables.forget_unknown();
    }

    if (!tables.missing().empty() && options_.offer_download) {
        say(fmt::format("This machine lacks {}. This gets them:\n  {}", missing_tables(tables),
                        download_command(tables)));
        if (agrees("Run it now?")) {
            Import fetched(*panel_, waveform::Scope::proven);
            download(fetched);
            if (fetched.missing().empty() && has_users_word(fetched)) {
                take(fetched);
                return;
            }
            say("That did not bring the known tables.");
        }
    }

    const bool can_draw = !panel_->full.from_file || tables.found().contains(Mode::full);
    if (can_draw && !tables.found().empty())
        take(tables);
    if (tables.missing().empty())
        return;
    const auto advice = fmt::format(
        "{}\nGet them with this command, and then run setup again with --tables {}:\n  {}",
        missing_tables(tables), kDownloadFolder, download_command(tables));
    if (can_draw)
        report_ += "The panel works, but lacks " + advice + "\n";
    else
        lack_ = "the panel cannot draw without " + advice;
}

void TableStep::take(const Import& tables) {
    const auto encoded = waveform::encode(tables.file());
    bytes_.emplace(encoded.begin(), encoded.end());
    report_ = sources_of(tables);
    volunteers_greys_ =
        options_.folder.empty() && !panel_->full.from_file && tables.found().contains(Mode::grey);
}

bool TableStep::install() {
    // Without a first file of its own, the driver is still looking for one.
    const bool is_awaited =
        bytes_ && panel_->full.from_file && !firmware_folder(file_).has(file_.name);
    const bool changed = bytes_ && install_waveform(file_, *bytes_, report_);
    if (!report_.empty())
        say(report_.substr(0, report_.size() - 1));
    return changed && !is_awaited;
}

}  // namespace epaper
