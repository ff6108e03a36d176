// SPDX-License-Identifier: LGPL-2.1-or-later
#include "commands/run_always.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <grp.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <iomanip>
#include <sstream>
#include <vector>

#include "common/error.h"
#include "common/file.h"
#include "common/install.h"

namespace epaper {
namespace {

constexpr std::string_view kPlainInPaths =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:@/";

/// For the inside of quotes, in Python or in a unit: both read \xNN.
std::string hex_escaped(std::string_view text) {
    std::string result;
    for (const char byte : text)
        result += kPlainInPaths.find(byte) != text.npos
                      ? std::string(1, byte)
                      : fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    return result;
}

/// Returns whether there was one.
bool remove_hook_file(const std::string& path) {
    if (unlink(path.c_str()) == 0)
        return true;
    if (errno != ENOENT)
        throw os_error("cannot remove " + path);
    return false;
}

/// One for each Python that the folder has packages for. None if `target` names a service.
std::vector<std::filesystem::path> pth_files(const std::string& target) {
    std::vector<std::filesystem::path> files;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(target + "/lib", error))
        if (std::filesystem::is_directory(entry.path() / "site-packages", error))
            files.push_back(entry.path() / "site-packages/epaper-run.pth");
    if (files.empty() && target.find('/') != target.npos)
        throw Error(Exit::BadInput,
                    target +
                        " is not a virtualenv, as it has no lib/*/site-packages\n"
                        "Give the folder that holds bin/python, or a service's name.");
    return files;
}

/// It does nothing once the hook has been uninstalled.
std::string pth_text(const Hook& hook) {
    return fmt::format(
        "# Written by 'epaperctl run --enable', and removed by 'epaperctl run --disable'.\n"
        "import os, sys; folder = os.fsdecode(b'{}'); os.path.isdir(folder) and "
        "(sys.path.insert(0, folder), __import__('_epaper_run').install('{}'), sys.path.pop(0))\n",
        hex_escaped(hook.folder), hook.dither);
}

/// Returns its output.
std::string systemctl(std::vector<const char*> words) {
    words.insert(words.begin(), "systemctl");
    words.push_back(nullptr);
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw os_error("cannot run systemctl");
    const Fd output(ends[0]);
    Fd input(ends[1]);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input.get(), STDOUT_FILENO);
    pid_t child = 0;
    const int failure =
        posix_spawnp(&child, words[0], &files, nullptr, const_cast<char**>(words.data()), environ);
    posix_spawn_file_actions_destroy(&files);
    if (failure)
        throw os_error("cannot run systemctl", Exit::Unsupported, failure);
    input = Fd();

    std::string text;
    std::array<char, 4096> block{};
    for (ssize_t count = 0; (count = read(output.get(), block.data(), block.size())) > 0;)
        text.append(block.data(), count);
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0)
        throw Error(Exit::Failure, fmt::format("'systemctl {}' failed", words[1]));
    return text.substr(0, text.find_last_not_of('\n') + 1);
}

std::string unit_property(const std::string& unit, const char* name) {
    return systemctl({"show", "--value", "--property", name, "--", unit.c_str()});
}

/// The unit's own name, since `target` may be an alias.
std::string service_named(const std::string& target) {
    if (target.find_first_not_of(std::string(kPlainInPaths) + '\\') != target.npos)
        throw Error(Exit::BadInput,
                    "'" + target + "' is neither a virtualenv nor a service's name");
    const std::string unit = target.ends_with(".service") ? target : target + ".service";
    const std::string id = unit_property(unit, "Id");
    return id.empty() ? unit : id;
}

/// It sorts after the override.conf of 'systemctl edit'.
std::filesystem::path drop_in_of(const std::string& unit) {
    return "/etc/systemd/system/" + unit + ".d/zz-epaper-run.conf";
}

bool remove_drop_in(const std::string& unit) {
    if (!remove_hook_file(drop_in_of(unit)))
        return false;
    rmdir(drop_in_of(unit).parent_path().c_str());
    systemctl({"daemon-reload"});
    return true;
}

/// An EnvironmentFile overrules any drop-in, so the hook would be lost without a word.
void refuse_path_from_file(const std::string& unit) {
    std::istringstream files(unit_property(unit, "EnvironmentFiles"));
    for (std::string file; std::getline(files, file);) {
        file = file.substr(0, file.rfind(" (ignore_errors="));
        if (access(file.c_str(), F_OK) != 0)
            continue;
        std::istringstream lines(read_file(file));
        for (std::string line; std::getline(lines >> std::ws, line);)
            if (line.substr(0, line.find_first_of(" \t=")) == "PYTHONPATH")
                throw Error(Exit::Unsupported,
                            fmt::format("{} takes its PYTHONPATH from {}\nEnable its virtualenv, "
                                        "or put 'epaperctl run --' before its ExecStart command.",
                                        unit, file));
    }
}

std::string drop_in_text(const std::string& unit, const Hook& hook) {
    std::string own;
    std::istringstream variables(unit_property(unit, "Environment"));
    for (std::string variable; variables >> std::quoted(variable);)
        if (variable.starts_with("PYTHONPATH="))
            own = variable.substr(variable.find('=') + 1);
    // systemd looks for specifiers after it has undone the escapes.
    std::string path;
    for (const char byte : python_path(hook, own))
        path.append(byte == '%' ? 2 : 1, byte);

    std::string text = fmt::format(
        "# Written by 'epaperctl run --enable', and removed by 'epaperctl run --disable'.\n"
        "[Service]\nEnvironment=\"PYTHONPATH={}\"\n",
        hex_escaped(path));
    if (!hook.dither.empty())
        text += "Environment=EPAPER_DITHER=" + hook.dither + "\n";
    // A service that is not root's reached the panel through the groups spi and gpio.
    if (getgrnam("video"))
        text += "SupplementaryGroups=video\n";
    return text;
}

void enable_service(const std::string& target, const Hook& hook) {
    const std::string unit = service_named(target);
    if (unit_property(unit, "LoadState") != "loaded")
        throw Error(Exit::BadInput, "there is no virtualenv " + target + ", and no service " +
                                        unit + "\n'systemctl list-unit-files' lists the services.");
    refuse_path_from_file(unit);
    // The service's own PYTHONPATH shows only without ours.
    remove_drop_in(unit);
    install_file(drop_in_of(unit), drop_in_text(unit, hook));
    systemctl({"daemon-reload"});
    fmt::print("Wrote {}\nRestart the service to use the driver.\n", drop_in_of(unit).string());
}

}  // namespace

std::string python_path(const Hook& hook, const std::string& own) {
    if (hook.folder.find(':') != hook.folder.npos)
        throw Error(Exit::Unsupported, "PYTHONPATH cannot hold the colon in " + hook.folder);
    // An empty entry would stand for the current folder.
    return own.empty() ? hook.folder : hook.folder + ":" + own;
}

void enable_hook(const std::string& target, const Hook& hook) {
    const auto files = pth_files(target);
    if (files.empty())
        return enable_service(target, hook);
    for (const auto& file : files) {
        install_file(file, pth_text(hook));
        fmt::print("Wrote {}\n", file.string());
    }
    fmt::print("Its programs use the driver from their next start.\n");
}

void disable_hook(const std::string& target) {
    const auto files = pth_files(target);
    bool removed = files.empty() && remove_drop_in(service_named(target));
    for (const auto& file : files)
        removed |= remove_hook_file(file);
    if (removed)
        fmt::print("{} uses the seller's library from its next start.\n", target);
    else
        fmt::print("{} was not enabled.\n", target);
}

}  // namespace epaper
