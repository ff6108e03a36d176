// SPDX-License-Identifier: GPL-2.0-only
#include "cli/parser.h"
#include "commands/commands.h"

int main(int argc, char** argv) {
    return epaper::cli::run(epaper::command_tree, argc, argv);
}
