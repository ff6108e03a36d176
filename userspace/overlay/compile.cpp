// SPDX-License-Identifier: LGPL-2.1-or-later
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "common/error.h"
#include "common/file.h"
#include "overlay/overlay.h"

namespace epaper::overlay {
namespace {

Fd memory_file() {
    Fd fd(memfd_create("overlay", MFD_CLOEXEC));
    if (!fd)
        throw os_error("cannot create a file in memory");
    return fd;
}

/// The standard input and output of a child process.
class Redirection {
public:
    Redirection(const Fd& input, const Fd& output) {
        posix_spawn_file_actions_init(&actions_);
        posix_spawn_file_actions_adddup2(&actions_, input.get(), STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions_, output.get(), STDOUT_FILENO);
    }
    ~Redirection() { posix_spawn_file_actions_destroy(&actions_); }
    Redirection(const Redirection&) = delete;
    Redirection& operator=(const Redirection&) = delete;

    [[nodiscard]] const posix_spawn_file_actions_t* get() const { return &actions_; }

private:
    posix_spawn_file_actions_t actions_{};
};

void run_dtc(const Redirection& redirection) {
    // The disabled spidev shares the panel's address on purpose.
    std::array<std::string, 4> words{"dtc", "-Wno-unique_unit_address", "-Idts", "-Odtb"};
    const std::array<char*, 5> argv{words[0].data(), words[1].data(), words[2].data(),
                                    words[3].data(), nullptr};
    pid_t child = 0;
    const int error =
        posix_spawnp(&child, argv[0], redirection.get(), nullptr, argv.data(), environ);
    if (error != 0)
        throw os_error("cannot run dtc (package device-tree-compiler)", Exit::Failure, error);
    int status = 0;
    if (waitpid(child, &status, 0) < 0)
        throw os_error("cannot wait for dtc");
    if (status != 0)
        throw Error(Exit::Failure, "dtc could not compile the overlay");
}

}  // namespace

std::string compile(std::string_view source) {
    const auto input = memory_file();
    const auto output = memory_file();
    write_all(input.get(), source, "the overlay");
    lseek(input.get(), 0, SEEK_SET);
    run_dtc(Redirection(input, output));

    // The child shared the file position, and left it at the end.
    const auto size = lseek(output.get(), 0, SEEK_CUR);
    std::string blob(static_cast<std::size_t>(size), '\0');
    if (pread(output.get(), blob.data(), blob.size(), 0) != size)
        throw os_error("cannot read dtc's output");
    return blob;
}

}  // namespace epaper::overlay
