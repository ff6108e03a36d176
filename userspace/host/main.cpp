// SPDX-License-Identifier: LGPL-2.1-or-later
#include "cli/parser.h"
#include "commands/commands.h"

namespace {

epaper::cli::Command overlay_alone() {
    epaper::cli::Command root{"epaperctl", "Write the device-tree overlay for an image"};
    epaper::add_overlay(root);
    return root;
}

}  // namespace

int main(int argc, char** argv) {
    return epaper::cli::run(overlay_alone, argc, argv);
}
