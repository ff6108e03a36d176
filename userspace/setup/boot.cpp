// SPDX-License-Identifier: GPL-2.0-only
#include "epaper/setup/boot.h"

#include <cstdio>
#include <filesystem>
#include <vector>

#include "epaper/error.h"
#include "epaper/file.h"
#include "epaper/install.h"
#include "epaper/setup/config_text.h"

namespace epaper::setup {
namespace {

namespace fs = std::filesystem;

/// For an overlay of the same name that the user had installed by hand.
constexpr const char* backup_suffix = ".before-setup";

bool is_file(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

struct Config {
    std::string path;
    ConfigText text;

    explicit Config(const std::string& file) : path(file), text(read_file(file), file) {}

    bool save(const Log& log) const {
        if (text.bytes() == read_file(path))
            return false;
        install_file(path, text.bytes());
        for (const auto& change : text.changes())
            log(path + ": " + change);
        return true;
    }
};

/// config.txt, and then the files that it includes.
std::vector<Config> read_configs(const std::string& path) {
    std::vector<Config> configs{Config(path)};
    for (const auto& name : configs.front().text.includes()) {
        const auto included = fs::path(path).parent_path() / fs::path(name).relative_path();
        if (is_file(included) && included != path && name.find("..") == name.npos)
            configs.emplace_back(included);
    }
    return configs;
}

bool remove_overlay(const std::string& path, const Log& log) {
    const auto backup = path + backup_suffix;
    if (is_file(backup)) {
        if (std::rename(backup.c_str(), path.c_str()) != 0)
            throw os_error("cannot restore " + path);
        log(path + ": restored");
    } else if (is_file(path)) {
        if (std::remove(path.c_str()) != 0)
            throw os_error("cannot remove " + path);
        log(path + ": removed");
    } else {
        return false;
    }
    return true;
}

}  // namespace

BootFiles::BootFiles(const std::string& root) : overlay_(fs::path(root) / "boot/epaper.dtbo") {
    if (std::error_code ignored; !fs::is_directory(root, ignored))
        throw Error(Exit::BadInput, root + " is not a folder");
    // Where the first exists, /boot/config.txt only says that it has moved.
    for (const char* place : {"boot/firmware", "boot", ""}) {
        const auto folder = fs::path(root) / place;
        if (is_file(folder / "config.txt")) {
            config_ = folder / "config.txt";
            overlay_ = folder / "overlays/epaper.dtbo";
            break;
        }
    }
    if (is_raspberry_pi() && read_file(config_).find("has moved to /boot/firmware") != config_.npos)
        throw Error(Exit::BadInput, "the boot partition is not mounted on " +
                                        (fs::path(root) / "boot/firmware").string());
}

BootFiles::Outcome BootFiles::install(std::string_view overlay, const Log& log) const {
    // All is read first, so that a file which cannot be edited stops us before any change.
    auto configs = is_raspberry_pi() ? read_configs(config_) : std::vector<Config>{};
    Outcome outcome;
    const auto backup = overlay_ + backup_suffix;
    if (!configs.empty() && !configs.front().text.has_overlay() && is_file(overlay_) &&
        !is_file(backup)) {
        install_file(backup, read_file(overlay_));
        log(overlay_ + ": kept the earlier one as " + backup);
    }
    if (!is_file(overlay_) || read_file(overlay_) != overlay) {
        install_file(overlay_, overlay);
        log(overlay_ + ": written");
        outcome.changed = true;
    }
    for (auto& config : configs) {
        outcome.conflicted |= config.text.disable_conflicts();
        if (config.path == config_)
            config.text.add_overlay();
        outcome.changed |= config.save(log);
    }
    return outcome;
}

bool BootFiles::undo(const Log& log) const {
    auto configs = is_raspberry_pi() ? read_configs(config_) : std::vector<Config>{};
    const bool overlay_is_ours = configs.empty() || configs.front().text.has_overlay();
    bool changed = false;
    for (auto& config : configs) {
        config.text.undo();
        changed |= config.save(log);
    }
    return (overlay_is_ours && remove_overlay(overlay_, log)) || changed;
}

}  // namespace epaper::setup
