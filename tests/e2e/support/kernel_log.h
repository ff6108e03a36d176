// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/fd.h"

namespace epaper::e2e {

/// The kernel's messages since this object was made.
class KernelLog {
public:
    KernelLog();

    std::vector<std::string> lines(std::string_view containing = {});
    /// Those of the level "warning" or worse.
    std::vector<std::string> complaints();
    /// All lines as one string.
    std::string text();

private:
    struct Message {
        int level;
        std::string text;
    };
    const std::vector<Message>& messages();

    Fd kmsg_;
    std::vector<Message> messages_;
};

}  // namespace epaper::e2e
