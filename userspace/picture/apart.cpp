// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/apart.h"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <memory>
#include <optional>

#include "common/error.h"

namespace epaper {
namespace {

/// The end of a child that waits for a lock which one of the caller's threads held.
constexpr unsigned kLongestLifeS = 300;

/// In memory that both share, where the pixels follow it.
struct Outcome {
    std::optional<Exit> status;
    std::array<char, 2048> message;

    Ink* pixels() { return reinterpret_cast<Ink*>(this + 1); }
};

[[noreturn]] void make_and_exit(const std::function<Frame()>& make, Outcome& outcome) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The caller's handlers are not for this process, nor are its last words for the user.
    sigset_t signals;
    sigfillset(&signals);
    for (const int own : {SIGALRM, SIGABRT}) {
        std::signal(own, SIG_DFL);
        sigdelset(&signals, own);
    }
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    alarm(kLongestLifeS);
    close(STDERR_FILENO);
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
    try {
        std::ranges::copy(make().pixels, outcome.pixels());
        outcome.status = Exit::Ok;
    } catch (const Error& error) {
        std::snprintf(outcome.message.data(), outcome.message.size(), "%s", error.what());
        outcome.status = error.code();
    } catch (...) {
        _exit(1);
    }
    _exit(0);
}

}  // namespace

Frame made_apart(Size size, const std::function<Frame()>& make) {
    Frame frame(size, Ink::White);
    const std::size_t length = sizeof(Outcome) + frame.pixels.size();
    void* shared = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        throw std::bad_alloc();
    const auto unmap = [=](Outcome* start) { munmap(start, length); };
    const std::unique_ptr<Outcome, decltype(unmap)> outcome(new (shared) Outcome{}, unmap);

    const pid_t pid = fork();
    if (pid < 0)
        throw os_error("cannot start a process");
    if (pid == 0)
        make_and_exit(make, *outcome);
    // Even where the caller ignores or reaps its children, this lasts until the child has ended.
    while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR)
        continue;
    if (!outcome->status)
        throw std::bad_alloc();
    if (outcome->status != Exit::Ok)
        throw Error(*outcome->status, outcome->message.data());
    std::copy_n(outcome->pixels(), frame.pixels.size(), frame.pixels.begin());
    return frame;
}

}  // namespace epaper
