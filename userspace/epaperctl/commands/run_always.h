// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

namespace epaper {

/// What makes a Python program load our modules in place of a seller's.
struct Hook {
    std::string folder;  ///< holds sitecustomize.py and the package _epaper_run
    std::string dither;  ///< empty if the user has not chosen
};

/// PYTHONPATH with the hook before the program's own entries.
std::string python_path(const Hook& hook, const std::string& own);

/// `target` is a virtualenv's folder or a systemd service. Each says on standard output what it
/// did.
void enable_hook(const std::string& target, const Hook& hook);
void disable_hook(const std::string& target);

}  // namespace epaper
