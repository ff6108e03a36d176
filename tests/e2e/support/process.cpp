// SPDX-License-Identifier: GPL-2.0-only
#include "support/process.h"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <cstdlib>

#include "common/error.h"
#include "common/fd.h"
#include "common/file.h"

namespace epaper::e2e {
namespace {

std::string path_of(const Fd& fd) {
    return fmt::format("/proc/{}/fd/{}", ::getpid(), fd.get());
}

}  // namespace

Outcome run(const std::string& command) {
    const Fd out(::memfd_create("out", MFD_CLOEXEC));
    const Fd err(::memfd_create("err", MFD_CLOEXEC));
    if (!out || !err)
        throw os_error("memfd_create");
    const int status = std::system(
        fmt::format("exec </dev/null >{} 2>{}; {}", path_of(out), path_of(err), command).c_str());
    if (status < 0)
        throw os_error(command);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            read_file(path_of(out)), read_file(path_of(err))};
}

}  // namespace epaper::e2e
