// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/helper/server.h"

#include <fcntl.h>
#include <malloc.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <csignal>
#include <cstdlib>

#include "common/file.h"
#include "picture/helper/channel.h"
#include "picture/limits.h"
#include "picture/parts.h"

namespace epaper::helper {
namespace {

const char* own_path;

class Sender : public Rows {
public:
    explicit Sender(Channel& channel) : channel_(channel) {}

    void begin(Size size) override {
        channel_.send(Reply::Begin);
        channel_.send(size);
    }
    void put(std::span<const Rgb> row) override {
        channel_.send(Reply::Row);
        channel_.send_bytes(row.data(), row.size_bytes());
    }

private:
    Channel& channel_;
};

void stand_apart() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The caller may have descriptors that stay open across exec.
    syscall(SYS_close_range, kSocket + 1, ~0U, 0);
    // When memory runs out, the kernel is to end this process and not the caller.
    if (const Fd score{open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC)})
        dprintf(score.get(), "1000");
#ifdef M_ARENA_MAX
    // Or each thread may reserve 64 MiB of what ulimit allows.
    mallopt(M_ARENA_MAX, 1);
#endif
}

/// A path such as /proc/self/fd/5 means another file here. The right one is our standard input.
Input receive_input(Channel& channel) {
    Input input{.path = channel.receive_text(), .bytes = channel.receive_text()};
    struct stat named {};
    struct stat given {};
    if (input.path.empty() ||
        (stat(input.path.c_str(), &named) == 0 && fstat(STDIN_FILENO, &given) == 0 &&
         named.st_dev == given.st_dev && named.st_ino == given.st_ino))
        return input;
    return {.bytes = read_file("-", Input::kMaxBytes)};
}

void serve(Channel& channel) {
    const bool salvage = channel.receive<bool>();
    const Input input = receive_input(channel);
    require_memory(kWorkingMemory);
    const std::unique_ptr<Decoder> decoder = open_served(input, salvage);
    const Header& header = decoder->header();
    channel.send(Reply::Header);
    channel.send(Description{header.size, header.shape.value_or(Size{}), header.orientation,
                             header.transparent});
    channel.flush();

    const auto wanted = channel.receive<Placement>();
    decoder->backdrop = channel.receive<std::uint8_t>();
    Sender rows(channel);
    decoder->decode(wanted, rows);
    channel.send(Reply::End);
    channel.send_text(header.profile);
    channel.flush();
}

void serve_or_refuse(Channel& channel) {
    try {
        serve(channel);
    } catch (const std::bad_alloc&) {
        channel.send(Reply::NoMemory);
    } catch (const Error& error) {
        channel.send(Reply::Refusal);
        channel.send(error.code());
        channel.send_text(error.what());
    }
    channel.flush();
}

}  // namespace
}  // namespace epaper::helper

std::string epaper::parts_folder() {
    const std::string path = helper::own_path;
    return path.substr(0, path.rfind('/') + 1);
}

int main(int /*argc*/, char** argv) {
    using namespace epaper::helper;
    own_path = argv[0];
    stand_apart();
    try {
        Channel channel(kSocket);
        serve_or_refuse(channel);
        std::_Exit(EXIT_SUCCESS);  // the libraries' threads need no tidying up
    } catch (const Broken&) {
        std::fputs("This program is a part of libepaper-picture. Use 'epaperctl show'.\n", stderr);
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
    }
    std::_Exit(EXIT_FAILURE);
}
