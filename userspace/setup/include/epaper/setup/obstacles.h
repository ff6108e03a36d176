// SPDX-License-Identifier: GPL-2.0-only
// What keeps a panel from working on a running system. Each answer is a sentence with its cure.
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
    /// Who ran sudo, or empty.
    std::string user{};

    static System running();
};

/// Empty if the running kernel has the driver.
std::string why_no_driver(const System& system);

/// Those that do not keep the driver from loading.
std::vector<std::string> obstacles(const System& system);

}  // namespace epaper::setup
