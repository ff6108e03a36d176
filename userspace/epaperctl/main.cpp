// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>

#include <cstdio>

#include "cli/complete.h"
#include "cli/parser.h"
#include "commands/commands.h"
#include "epaper/error.h"

namespace epaper {
namespace {

void run(int argc, const char* const* argv) {
    const cli::Command root = command_tree();
    const std::vector<std::string> words(argv, argv + argc);
    if (argc > 1 && words[1] == "__complete") {
        for (const std::string& word : cli::complete(root, std::span(words).subspan(2)))
            fmt::print("{}\n", word);
    } else if (const cli::Command* command = cli::parse(root, EPAPER_VERSION, argc, argv)) {
        command->run();
    }
    if (std::fflush(stdout))
        throw os_error("cannot write standard output");
}

}  // namespace
}  // namespace epaper

int main(int argc, char** argv) {
    try {
        epaper::run(argc, argv);
        return 0;
    } catch (const std::exception& failure) {
        std::fflush(stdout);
        std::fprintf(stderr, "epaperctl: %s\n", failure.what());
        const auto* error = dynamic_cast<const epaper::Error*>(&failure);
        return static_cast<int>(error ? error->code() : epaper::Exit::Failure);
    }
}
