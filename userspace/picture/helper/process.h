// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "common/error.h"
#include "common/fd.h"

namespace epaper::helper {

/// A running helper program. It takes over none of the caller's descriptors, signal settings or
/// terminal signals, and ends with this object or with the calling thread.
class Process {
public:
    /// `input` names the file for its standard input, or is empty.
    Process(const std::string& program, const std::string& input);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// It has a short timeout, since a fork() elsewhere in the caller may copy the helper's end,
    /// and then the helper's death does not close it.
    int socket() const { return socket_.get(); }
    bool lives();
    /// Ends it, and says what became of it.
    Error obituary();

private:
    void reap(int flags);
    void end();
    std::string last_words() const;

    std::string name_;
    Fd socket_;
    /// What it prints.
    Fd log_;
    pid_t pid_ = 0;
    /// Unknown if the caller ignores SIGCHLD, or reaps every child.
    std::optional<int> status_;
};

}  // namespace epaper::helper
