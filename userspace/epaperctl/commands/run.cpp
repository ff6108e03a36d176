// SPDX-License-Identifier: LGPL-2.1-or-later
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <span>
#include <sstream>

#include "commands/commands.h"
#include "commands/run_always.h"

namespace epaper {
namespace {

constexpr const char* kRunFooter =
    R"(The program needs no edit, even if it has its own copy of the seller's files. Its
child processes are covered too. --enable and --disable need root for a service.

Examples:
  epaperctl run -- python3 clock.py
  sudo epaperctl run --dither auto -- venv/bin/python frame.py
  epaperctl run --enable ~/venv
  sudo epaperctl run --enable inkypi.service)";

struct RunWish {
    std::vector<std::string> command;
    std::string dither;
    std::string enable;
    std::string disable;
};

std::string hook_folder() {
    const auto programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    const auto folder = (programs / EPAPER_PYTHON_DIR / "epaper_drm/_run").lexically_normal();
    if (access(folder.c_str(), X_OK) != 0)
        throw Error(Exit::Unsupported, "'run' needs the Python package, and " + folder.string() +
                                           " is missing\nInstall python3-epaper-drm.");
    return folder;
}

/// The words after "#!" in the file that execvp() would run.
std::vector<std::string> interpreter_of(const std::string& program) {
    const char* search = std::getenv("PATH");
    std::istringstream folders(program.find('/') != program.npos || !search ? "." : search);
    for (std::string folder; std::getline(folders, folder, ':');) {
        const auto path = std::filesystem::path(folder) / program;
        if (access(path.c_str(), X_OK) != 0 || !std::filesystem::is_regular_file(path))
            continue;
        std::array<char, 256> line{};
        std::ifstream(path).getline(line.data(), line.size());
        std::istringstream words(line[0] == '#' && line[1] == '!' ? &line[2] : "");
        return {std::istream_iterator<std::string>(words), {}};
    }
    return {};
}

void refuse_isolated_python(std::span<const std::string> command) {
    const auto name = [&] { return std::filesystem::path(command[0]).filename().string(); };
    while (!command.empty() && (name() == "env" || command[0] == "-S"))
        command = command.subspan(1);
    if (command.empty() || !name().starts_with("python"))
        return;
    for (std::size_t i = 1; i < command.size() && command[i].starts_with('-'); ++i) {
        const std::string& word = command[i];
        // The first letter that is not a plain flag begins an option with a value.
        const std::string flags = word.substr(0, word.find_first_not_of("-bBdEiIOPqsSuvx"));
        if (flags.find_first_of("EIS") != flags.npos)
            throw Error(Exit::Usage, "with " + word + ", Python would not load our modules\n" +
                                         "Leave it out, or for -E or -I --enable its virtualenv.");
        i += word == flags + "W" || word == flags + "X";
    }
}

/// These would go on to the seller's library, whose complaint about pins would not name the cause.
void refuse_losing_the_hook(const std::vector<std::string>& command) {
    const std::string program = std::filesystem::path(command[0]).filename();
    if (program == "sudo" || program == "doas" || program == "pkexec")
        throw Error(Exit::Usage, program + " would clear the variable that 'run' sets\n" +
                                     "Put it first: " + program + " epaperctl run -- COMMAND");
    refuse_isolated_python(command);
    refuse_isolated_python(interpreter_of(command[0]));
}

void execute_hooked(std::vector<std::string> command, const Hook& hook) {
    refuse_losing_the_hook(command);
    const char* own = std::getenv("PYTHONPATH");
    setenv("PYTHONPATH", python_path(hook, own ? own : "").c_str(), 1);
    if (!hook.dither.empty())
        setenv("EPAPER_DITHER", hook.dither.c_str(), 1);
    std::vector<char*> words(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); i++)
        words[i] = command[i].data();
    execvp(words[0], words.data());
    throw os_error("cannot run " + command[0]);
}

}  // namespace

void add_run(cli::Command& root, const DeviceName& device) {
    const auto wish = std::make_shared<RunWish>();
    auto& command =
        root.subcommand("run", "Run a program written for Waveshare's or Inky's Python library");
    command.option("command", wish->command, "The program and its arguments, after --")
        .value_name("FILE");
    command
        .option("--dither", wish->dither, "auto mixes the inks our way, in place of the seller's")
        .choices({"seller", "auto"});
    command.option("--enable", wish->enable, "Do so always, for a virtualenv or a systemd service")
        .value_name("TARGET");
    command.option("--disable", wish->disable, "Undo --enable").value_name("TARGET");
    command.footer = kRunFooter;
    command.run = [=] {
        if (!wish->command.empty() + !wish->enable.empty() + !wish->disable.empty() != 1)
            throw Error(
                Exit::Usage,
                "give one of a command, --enable and --disable\nSee 'epaperctl run --help'.");
        if (!device->empty())
            throw Error(Exit::Usage, "--device: the program's module chooses among the panels");
        if (!wish->disable.empty())
            disable_hook(wish->disable);
        else if (!wish->enable.empty())
            enable_hook(wish->enable, {hook_folder(), wish->dither});
        else
            execute_hooked(wish->command, {hook_folder(), wish->dither});
    };
}

}  // namespace epaper
