// SPDX-License-Identifier: LGPL-2.1-or-later
// The steps of install() and undo() are in such an order that, after a failure or a power cut at
// any of them, either can be run and still tells the user's files from ours.
#include "setup/boot.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/stat.h>

#include <algorithm>
#include <ctime>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"
#include "setup/conflicts.h"

namespace epaper::setup {
namespace {

const std::string config_name = "config.txt";
const std::string record_name = "epaper-setup.txt";
const std::string overlay_file = "epaper.dtbo";
const std::string usual_prefix = "overlays/";
/// For an overlay of the same name that the user had installed by hand.
const std::string backup_suffix = ".before-setup";

Folder boot_folder(const std::string& root) {
    if (struct stat status{}; stat(root.c_str(), &status) != 0 || !S_ISDIR(status.st_mode))
        throw Error(Exit::BadInput, root + " is not a folder");
    // Where the first exists, /boot/config.txt only says that it has moved.
    for (const char* place : {"boot/firmware", "boot", ""}) {
        Folder folder(root, place);
        const auto text = folder.read(config_name);
        if (text && text->find("has moved to /boot/firmware") != text->npos)
            throw Error(Exit::BadInput, "the boot partition is not mounted on " +
                                            Folder(root, "boot").path("firmware"));
        if (text)
            return folder;
    }
    return {root, "boot"};
}

std::optional<ConfigText> read_config(const Folder& folder, const std::string& name) {
    // The firmware sees nothing above its partition.
    const auto bytes = ("/" + name).find("/../") == name.npos ? folder.read(name) : std::nullopt;
    return bytes ? std::optional(ConfigText(*bytes, folder.path(name))) : std::nullopt;
}

bool save(const ConfigText& text, const Log& log) {
    if (text.bytes() == read_file(text.path()))
        return false;
    install_file(text.path(), text.bytes());
    for (const auto& change : text.changes())
        log(text.path() + ": " + change);
    return true;
}

}  // namespace

BootFiles::BootFiles(const std::string& root) : folder_(boot_folder(root)) {
    if (auto main = read_config(folder_, config_name)) {
        config_.emplace(std::move(*main), [folder = folder_](const std::string& name) {
            return read_config(folder, name);
        });
    }
    if (const auto text = folder_.read(record_name))
        record_ = Record::parse(*text);
    from_first_release_ = !record_ && config_ && config_->has_heading();
    find_overlay_names();
}

void BootFiles::find_overlay_names() {
    if (!config_) {
        overlay_names_ = {overlay_file};
        return;
    }
    const auto systems = config_->values("os_prefix", boots_mainline() ? "upstream/" : "");
    for (const auto& system : systems) {
        // Such as the folder for [tryboot] while no update is waiting.
        if (system != systems.front() && system.ends_with('/') && !folder_.has(system))
            continue;
        for (const auto& prefix : config_->values("overlay_prefix", usual_prefix)) {
            // Without a README there, the firmware takes overlays to be shared between systems.
            const bool is_own = !system.empty() && !prefix.starts_with('/') &&
                                folder_.has(system + prefix + "README");
            if (is_own && os_prefix_.empty())
                os_prefix_ = system;
            const auto name = (is_own ? system : "") + prefix + overlay_file;
            if (std::ranges::count(overlay_names_, name) == 0)
                overlay_names_.push_back(name);
        }
    }
}

bool BootFiles::boots_mainline() const {
    return config_ && config_->values("upstream_kernel", "0").front() != "0";
}

std::set<std::string> BootFiles::all_overlay_names() const {
    std::set<std::string> names(overlay_names_.begin(), overlay_names_.end());
    if (record_)
        names.insert(record_->overlays.begin(), record_->overlays.end());
    if (from_first_release_)
        names.insert(usual_prefix + overlay_file);
    return names;
}

bool BootFiles::is_ours(const std::string& name, const std::string& blob) const {
    // That release took no options, and knew no prefix.
    if (from_first_release_)
        return name == usual_prefix + overlay_file && read_back(blob).is_preset;
    return record_ && record_->checksums.contains(checksum_of(blob));
}

bool BootFiles::loaders_are_ours() const {
    return config_->has_heading() || (record_ && !record_->overlays.empty());
}

Choices BootFiles::choices() const {
    for (const auto& name : all_overlay_names()) {
        const auto blob = folder_.read(name);
        if (!blob || (record_ && is_ours(name, *blob)))
            continue;
        if (auto choices = read_back(*blob).choices; !choices.empty())
            return choices;
    }
    return record_ ? record_->choices : Choices{};
}

std::vector<std::string> BootFiles::loaded_overlays() const {
    std::vector<std::string> names;
    for (const auto& overlay : config_ ? config_->overlays() : std::vector<LoadedOverlay>{}) {
        if (!overlay.name.empty())
            names.push_back(overlay.name);
    }
    return names;
}

std::vector<std::string> BootFiles::obstacles(const overlay::Spec& spec) const {
    if (!config_)
        return {};
    Config wanted = *config_;
    wanted.load_once(true);
    auto [found, possible] = resolve_conflicts(wanted, spec);
    found.insert(found.end(), possible.begin(), possible.end());
    for (std::size_t i = 0; i < wanted.files().size(); ++i) {
        if (!wanted.files()[i].changes().empty())
            found.push_back(wanted.files()[i].path() +
                            " needs changes. Run 'sudo epaperctl setup'.");
    }
    for (const auto& name : overlay_names_) {
        if (!folder_.has(name))
            found.push_back(folder_.path(name) + " is missing. Run 'sudo epaperctl setup'.");
    }
    return found;
}

bool BootFiles::changed_since_boot() const {
    timespec uptime{};
    clock_gettime(CLOCK_BOOTTIME, &uptime);
    const auto is_new = [boot = std::time(nullptr) - uptime.tv_sec](const std::string& path) {
        struct stat status {};
        return stat(path.c_str(), &status) == 0 && status.st_mtime >= boot;
    };
    return is_new(overlay_path()) ||
           (config_ && std::ranges::any_of(config_->files(), is_new, &ConfigText::path));
}

bool BootFiles::has_disabled_lines() const {
    return config_ && std::ranges::any_of(config_->files(), &ConfigText::has_disabled_lines);
}

void BootFiles::keep_copy(const std::string& name, const std::string& blob, const Log& log) const {
    const auto backup = name + backup_suffix;
    if (const auto older = folder_.read(backup); older && *older != blob) {
        int number = 1;
        while (folder_.has(fmt::format("{}.{}", backup, number)))
            ++number;
        folder_.rename(backup, fmt::format("{}.{}", backup, number));
    }
    folder_.write(backup, blob);
    log(folder_.path(name) + ": kept the earlier one as " + folder_.path(backup));
    if (!read_back(blob).is_whole)
        log("Warning: it has settings that no option gives, and the new overlay lacks them.");
}

bool BootFiles::take_back(const std::string& name, const Log& log) const {
    const auto backup = name + backup_suffix;
    if (const auto blob = folder_.read(name); blob && !is_ours(name, *blob)) {
        log(folder_.path(name) + ": left alone, since nothing shows that setup wrote it");
        return folder_.read(backup) == blob && folder_.remove(backup);
    }
    if (folder_.has(backup)) {
        folder_.rename(backup, name);
        log(folder_.path(name) + ": restored");
        return true;
    }
    const auto path = folder_.path(name);
    const bool removed = folder_.remove(name);
    if (removed)
        log(path + ": removed");
    return removed;
}

void BootFiles::remove_drafts() const {
    remove_draft(folder_.path(record_name));
    for (const auto& name : all_overlay_names()) {
        remove_draft(folder_.path(name));
        remove_draft(folder_.path(name + backup_suffix));
    }
    for (std::size_t i = 0; config_ && i < config_->files().size(); ++i)
        remove_draft(config_->files()[i].path());
}

bool BootFiles::install(const overlay::Spec& spec, const Choices& choices, const Log& log) {
    const std::string blob = overlay::compile(overlay::source(spec));
    if (boots_mainline() && spec.bus == overlay::Spec().bus) {
        throw Error(
            Exit::Unsupported,
            "config.txt sets upstream_kernel, and the mainline device trees have no label spi0\n"
            "Add --bus spi, and on a Pi 3 or 4 also --pinctrl spi0_gpio7. See \"Other base trees\" "
            "in the manual.");
    }
    if (config_) {
        config_->load_once(loaders_are_ours());
        const auto conflicts = resolve_conflicts(*config_, spec);
        if (!conflicts.certain.empty()) {
            throw Error(
                Exit::Unsupported,
                fmt::format("the boot files give the panel's pins to other hardware, so nothing "
                            "was changed\n{}\n"
                            "Remove what you no longer use. Otherwise move the panel, as with --cs "
                            "1 or --busy 5;\n"
                            "--power none frees the power pin of a board that has no power switch.",
                            fmt::join(conflicts.certain, "\n")));
        }
        for (const auto& conflict : conflicts.possible)
            log("Warning: " + conflict);
    }

    remove_drafts();
    const Record record{
        choices, {overlay_names_.begin(), overlay_names_.end()}, {checksum_of(blob)}};
    Record meanwhile = record;
    for (const auto& name : all_overlay_names()) {
        if (const auto old = folder_.read(name); old && is_ours(name, *old)) {
            meanwhile.overlays.insert(name);
            meanwhile.checksums.insert(checksum_of(*old));
        } else if (old && record.overlays.contains(name)) {
            keep_copy(name, *old, log);
        }
    }
    // config.txt comes last, because its heading says that the user's own lines are commented out.
    bool changed = false;
    for (std::size_t i = config_ ? config_->files().size() : 0; i-- > 0;)
        changed |= save(config_->files()[i], log);
    folder_.write(record_name, meanwhile.text());
    for (const auto& name : meanwhile.overlays) {
        if (!record.overlays.contains(name)) {
            take_back(name, log);
        } else if (folder_.write(name, blob)) {
            log(folder_.path(name) + ": written");
            changed = true;
        }
    }
    folder_.write(record_name, record.text());

    if (boots_mainline()) {
        log("Debian writes config.txt anew at each kernel update. To keep the panel, put the line\n"
            "dtoverlay=epaper in /etc/default/raspi-firmware-custom.");
    } else if (!os_prefix_.empty()) {
        log(
            fmt::format("A kernel update may replace {}, as Ubuntu's do, and drop the overlay.\n"
                        "Run 'sudo epaperctl setup' after each one. It remembers your choices.",
                        os_prefix_));
    }
    return changed;
}

bool BootFiles::undo(const Log& log) {
    remove_drafts();
    // The overlay goes first, which also makes room on a full partition.
    bool changed = false;
    for (const auto& name : all_overlay_names())
        changed |= take_back(name, log);
    if (config_) {
        const bool ours = loaders_are_ours();
        // An empty record claims neither the overlay nor the lines that are the user's again.
        if (record_ || from_first_release_)
            write_file(folder_.path(record_name), "");
        config_->undo(ours);
        for (const auto& file : config_->files())
            changed |= save(file, log);
    }
    return folder_.remove(record_name) || changed;
}

}  // namespace epaper::setup
