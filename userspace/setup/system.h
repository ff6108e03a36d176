// SPDX-License-Identifier: LGPL-2.1-or-later
// A running system, and what keeps a panel from working on it. No answer names the user or the
// machine, since they go into bug reports.
#pragma once

#include <string>
#include <vector>

namespace epaper::setup {

struct System {
    /// Put before every path.
    std::string root{};
    /// As uname gives them.
    std::string release{};
    std::string machine{};
    bool programs_are_32_bit = false;
    /// Who ran sudo, or else this program.
    std::string user{};

    static System running();
};

/// A sentence with its cure, or empty if the running kernel has the driver.
std::string why_no_driver(const System& system);

/// The release of an installed kernel that has the driver and that a reboot should start, or empty.
std::string next_kernel_with_driver(const System& system);

/// Those that do not keep the driver from loading, each a sentence with its cure.
std::vector<std::string> obstacles(const System& system);

/// Whether it has a device tree, and that is not a Raspberry Pi's.
bool is_another_makers(const System& system);

}  // namespace epaper::setup
