// SPDX-License-Identifier: LGPL-2.1-or-later
#include "picture/helper/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>
#include <memory>

#include "common/file.h"
#include "picture/helper/channel.h"
#include "picture/limits.h"

namespace epaper::helper {
namespace {

constexpr timeval kLookEvery{0, 200'000};
constexpr int kLoaderFailed = 127;
constexpr off_t kMostWords = 200;
/// The address space that a helper's libraries, threads and plug-ins may take.
constexpr std::int64_t kFootprint = 400 << 20;

/// `number` is an errno, or 0 for success.
void check_start(int number, const std::string& program) {
    if (number == ENOMEM)
        throw std::bad_alloc();
    if (number)
        throw os_error("cannot start " + program, Exit::Unsupported, number);
}

}  // namespace

Process::Process(const std::string& program, const std::string& input)
    : name_(program.substr(program.rfind('/') + 1)) {
    const auto check = [&](int number) { check_start(number, program); };
    // A caller that has closed its standard streams is given the very numbers that we assign.
    const auto raised = [&](const Fd& fd) {
        Fd high(fd ? fcntl(fd.get(), F_DUPFD_CLOEXEC, kSocket + 1) : -1);
        check(high ? 0 : errno);
        return high;
    };
    std::array<int, 2> ends{};
    check(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) ? errno : 0);
    Fd far(ends[1]);
    socket_ = raised(Fd(ends[0]));
    far = raised(far);
    for (const int direction : {SO_RCVTIMEO, SO_SNDTIMEO})
        setsockopt(socket(), SOL_SOCKET, direction, &kLookEvery, sizeof kLookEvery);
    log_ = raised(Fd(memfd_create("epaper-helper", MFD_CLOEXEC)));
    const Fd file = input.empty() ? Fd() : raised(open_file(input, O_RDONLY));

    posix_spawn_file_actions_t files;
    check(posix_spawn_file_actions_init(&files));
    const std::unique_ptr<posix_spawn_file_actions_t, int (*)(posix_spawn_file_actions_t*)>
        free_files(&files, posix_spawn_file_actions_destroy);
    int number = 0;
    for (const int fd : {file ? file.get() : log_.get(), log_.get(), log_.get(), far.get()})
        check(posix_spawn_file_actions_adddup2(&files, fd, number++));

    posix_spawnattr_t settings;
    check(posix_spawnattr_init(&settings));
    const std::unique_ptr<posix_spawnattr_t, int (*)(posix_spawnattr_t*)> free_settings(
        &settings, posix_spawnattr_destroy);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&settings, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&settings, &signals);
    // In a group of its own, so that it outlives a Ctrl-C or a hang-up that the caller outlives.
    posix_spawnattr_setflags(
        &settings, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);

    const std::array<char*, 2> arguments{const_cast<char*>(program.c_str()), nullptr};
    check(posix_spawn(&pid_, program.c_str(), &files, &settings, arguments.data(), environ));
}

Process::~Process() {
    end();
}

void Process::reap(int flags) {
    int status = 0;
    pid_t result = 0;
    while (pid_ && (result = waitpid(pid_, &status, flags)) < 0 && errno == EINTR)
        continue;
    if (result > 0)
        status_ = status;
    if (result)
        pid_ = 0;
}

bool Process::lives() {
    reap(WNOHANG);
    return pid_ != 0;
}

void Process::end() {
    // A process that is already dying keeps its own status.
    if (lives())
        kill(pid_, SIGKILL);
    reap(0);
}

std::string Process::last_words() const {
    const off_t start = std::max<off_t>(lseek(log_.get(), 0, SEEK_END) - kMostWords, 0);
    std::array<char, kMostWords> tail{};
    const ssize_t count = pread(log_.get(), tail.data(), tail.size(), start);
    std::string words;
    for (const char letter : std::string_view(tail.data(), std::max<ssize_t>(count, 0)))
        if (letter > ' ' && letter <= '~')
            words += letter;
        else if (!words.empty() && words.back() != ' ')
            words += ' ';
    return words.substr(0, words.find_last_not_of(' ') + 1);
}

Error Process::obituary() {
    end();
    const int signal = status_ && WIFSIGNALED(*status_) ? WTERMSIG(*status_) : 0;
    const std::string words = last_words();
    const std::string story = name_ + " stopped" +
                              (signal ? std::string(": ") + strsignal(signal) : "") +
                              (words.empty() ? "" : ": " + words);
    blame_memory_if_short(kFootprint, story);
    if (status_ && WIFEXITED(*status_) && WEXITSTATUS(*status_) == kLoaderFailed)
        return {Exit::Unsupported, story};
    // The kernel kills it first when memory runs out.
    if (signal == SIGKILL || words.find("alloc") != std::string::npos)
        return {Exit::BadInput, "there is probably not enough memory (" + story + ")"};
    return {Exit::BadInput, "it could not be decoded (" + story + ")"};
}

}  // namespace epaper::helper
