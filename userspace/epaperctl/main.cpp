// SPDX-License-Identifier: LGPL-2.1-or-later
#include "cli/parser.h"
#include "commands/commands.h"

int main(int argc, char** argv) {
    return epaper::cli::run(epaper::command_tree, argc, argv);
}
